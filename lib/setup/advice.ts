import { createRequire } from 'node:module';
import path from 'node:path';
import { packageOf } from '../platform/package-name';
import { readProjectFacts } from '../read/typescript/index';
import { seenFrom } from '../platform/paths';
import { banText } from '../read/typescript/imports/ban-text';
import type { Note } from '../values/note';
import { messageOf } from '../values/print/thrown';
import { contextFactsOf } from './candidates';
import { Refused } from './project-code';
import type { Unmet } from './resolver';
import type { Suspicion } from './suspicion';

function problemOf(error: unknown): string {
  if (error instanceof Refused) return `was not run, since ${banText(error.refusal)}`;
  return error === undefined ? 'did not give it here' : `threw "${messageOf(error).split('\n')[0]}"`;
}

export const contextNameOf = (need: Suspicion): string | undefined =>
  contextFactsOf(need)?.context?.name ?? need.context?.displayName;

export function providerOf(need: Suspicion): string {
  const [name, owner] = [contextNameOf(need), need.packages[0]];
  return `a provider${name ? ` of ${name}` : ''}${owner ? ` ${name ? 'from' : 'of'} ${owner}` : ''}`;
}

/** The import of `module#Name`, if the module really exports a component or a context by that name. */
function importOf(id: string, { frames }: Suspicion): string | undefined {
  const [module = '', tag = ''] = id.split(/#(?=[^#]*$)/);
  const [binding = ''] = tag.split('.');
  if (path.isAbsolute(module)) {
    const { exported } = readProjectFacts(module)[`${module}#${binding}`] ?? {};
    const specifier = `./${seenFrom(process.cwd(), module).replace(/(?:\/index)?\.\w+$/, '')}`;
    const named = exported?.name === binding ? binding : `${exported?.name} as ${binding}`;
    return (
      exported && `import ${exported.name === 'default' ? binding : `{ ${named} }`} from ${JSON.stringify(specifier)};`
    );
  }
  try {
    const importer = frames.find(({ file }) => !packageOf(file))?.file ?? path.resolve('package.json');
    const found = tag.split('.').reduce((holder, key) => holder?.[key], createRequire(importer)(module));
    return found && `import { ${binding} } from ${JSON.stringify(module)};`;
  } catch {
    return undefined;
  }
}

/** Names what could not be supplied, with a wrapper to paste if there is a provider to import. */
export function adviceOn({ need, seen }: Unmet, wasTried: boolean): Note {
  const name = contextNameOf(need);
  const stated = /\b\p{Lu}\w*Provider\b/u.exec(need.message)?.[0];
  const context = contextFactsOf(need)?.context?.id;
  const homes = [...(context?.split('#', 1) ?? []), ...need.packages];
  const ids = [
    ...(seen ? [`${seen.usage.module}#${seen.usage.name}`] : []),
    ...(stated ? homes.map((home) => `${home}#${stated}`) : []),
    ...(context ? [`${context}.Provider`] : []),
  ];
  const id = ids.find((it) => importOf(it, need));
  const tag = id?.slice(id.lastIndexOf('#') + 1);
  const reader = need.frames.find(({ file }) => !packageOf(file));
  const lines = [
    `It needs ${name ? `the context ${name}` : providerOf(need)}${wasTried ? ', which could not be supplied' : ''}.${seen ? ` ${seen.usage.name} (${seenFrom(process.cwd(), seen.usage.from)}) ${problemOf(seen.error)}.` : ''}`,
    ...(id && tag
      ? [
          'Complete this, and pass it as the wrapper option, or save it and pass --wrapper FILE:',
          `  ${importOf(id, need)}`,
          `  export default function Wrapper({ children }) {`,
          `    return <${tag}${tag.endsWith('.Provider') ? ' value={{}}' : ''}>{children}</${tag}>;`,
          '  }',
        ]
      : [
          `${reader ? `It is asked for at ${seenFrom(process.cwd(), reader.file)}:${reader.line}. ` : ''}No provider was found that can be imported. ` +
            'Pass what the application has around it as the wrapper option, or with --wrapper FILE.',
        ]),
  ];
  return { code: 'provider-missing', message: lines.join('\n') };
}
