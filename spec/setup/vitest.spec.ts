import { readFileSync } from 'node:fs';
import path from 'node:path';
import { projectWith, scan } from '../cli/project';

const shop = (name: string) => readFileSync(path.join(__dirname, 'shop', name), 'utf8');

it('imports providers and answers queries under Vitest, without running the entry file', async () => {
  const folder = projectWith(['vitest', 'jsdom', '@tanstack/react-query'], {
    'tsconfig.json': shop('tsconfig.json'),
    'src/contexts.tsx': shop('contexts.tsx'),
    'src/Orders.tsx': readFileSync(path.join(__dirname, '../../examples/shop/Orders.tsx'), 'utf8'),
    'src/Owner.tsx': `import { useCart } from './contexts';
      export const Owner = () => <p>{useCart().owner}</p>;`,
    'src/main.tsx': `import { createRoot } from 'react-dom/client';
      import { CartProvider, SessionProvider } from './contexts';
      import { Owner } from './Owner';
      process.exit(3);
      const name = import.meta.env.MODE;
      createRoot(document.body).render(<SessionProvider name={name}><CartProvider><Owner /></CartProvider></SessionProvider>);`,
  });
  const { outcomes, resultOf, stdout } = await scan(folder, [
    'src/Orders.tsx',
    'src/Owner.tsx',
    '--seed=1',
    '--workers=1',
  ]);
  expect(outcomes).toEqual({ Orders: 'failed', Owner: 'passed' });
  expect(resultOf('Owner').setup).toEqual([
    { jsx: '<SessionProvider name={name}>', from: 'src/main.tsx:6' },
    { jsx: '<CartProvider>', from: 'src/main.tsx:6' },
  ]);
  expect(stdout).toContain('with useOrders() → [{ id: "", shipment: null }]');
}, 120_000);
