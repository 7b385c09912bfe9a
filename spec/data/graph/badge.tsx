import { createRoot } from 'react-dom/client';

export const Badge = (props: Record<string, unknown>) => <b>{Object.keys(props)}</b>;

const tones = { calm: 'blue' };
const shared = { size: 2 };
const made = () => 'made';
let count = 0;

createRoot(document.body).render(
  <Badge
    {...shared}
    isOn
    tone={tones.calm}
    title={`${tones.calm}!`}
    whole={[1, 2, 3, 4, 5]}
    gappy={[1, made()]}
    count={count}
    className="wide"
    onClick={() => count++}
  />,
);
