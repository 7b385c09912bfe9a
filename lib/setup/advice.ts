import path from 'node:path';
import { seenFrom } from '../platform/paths';
import { banText } from '../read/typescript/imports/ban-text';
import type { Note } from '../values/note';
import { messageOf } from '../values/print/thrown';
import { contextFactsOf } from './candidates';
import { Refused } from './project-code';
import type { Unmet } from './resolver';

function problemOf(error: unknown): string {
  if (error instanceof Refused) return `was not run, since ${banText(error.refusal)}`;
  return error === undefined ? 'did not give it here' : `threw "${messageOf(error).split('\n')[0]}"`;
}

/** Names what could not be supplied, with a wrapper to paste. */
export function adviceOn({ need, seen }: Unmet, wasTried: boolean): Note {
  const name = contextFactsOf(need)?.context?.name ?? need.context?.displayName;
  const [owner] = need.packages;
  const subject = name ? `the context ${name}` : `a provider${owner ? ` of ${owner}` : ''}`;
  const stated = /\b\p{Lu}\w*Provider\b/u.exec(need.message)?.[0];
  const tag = seen?.usage.name ?? stated ?? (name ? `${name}.Provider` : 'Provider');
  const [binding] = tag.split('.');
  const module = seen?.usage.module ?? (contextFactsOf(need)?.context?.id.split('#')[0] || owner);
  const specifier =
    module && path.isAbsolute(module)
      ? `./${seenFrom(process.cwd(), module).replace(/(?:\/index)?\.\w+$/, '')}`
      : module;
  const lines = [
    `It needs ${subject}${wasTried ? ', which could not be supplied' : ''}.${seen ? ` ${tag} (${seenFrom(process.cwd(), seen.usage.from)}) ${problemOf(seen.error)}.` : ''}`,
    'Complete this, and pass it as the wrapper option, or save it and pass --wrapper FILE:',
    ...(specifier
      ? [`  import ${seen?.usage.isDefault ? binding : `{ ${binding} }`} from ${JSON.stringify(specifier)};`]
      : []),
    `  export default function Wrapper({ children }) {`,
    `    return <${tag}${tag.endsWith('.Provider') ? ' value={{}}' : ''}>{children}</${tag}>;`,
    '  }',
  ];
  return { code: 'provider-missing', message: lines.join('\n') };
}
