// A copy such as `{ ...reply }` is no probe, and asks for nothing by name. So it is offered every member that the code
// nearby mentions, and only those that are then used count.
import { realFs } from '../../platform/built-in-modules';
import { memoizedText } from '../../platform/memoize';
import { callSites } from '../../platform/stack';
import { rawFrames } from '../calls';
import { readerOf } from './trail';

const MAX_NAMES = 300;

/** What compilers turn a spread or a rest into. */
const COPIER = /assign|ownKeys|spread|extends|rest|without_?properties/i;

/** React gives these a meaning, if the copy is an element's props. */
const RESERVED = new Set(['key', 'ref', 'children', 'style']);

const namesIn = memoizedText((file): string[] => {
  const text = realFs.existsSync(file) ? realFs.readFileSync(file, 'utf8') : '';
  const mentions = [...text.matchAll(/[\w)\]?]\.([a-z]\w*)\b(?!\()|[{,]\s*([a-z]\w*)(?=\s*[,}=])/g)];
  return mentions.map(([, member, binding]) => member ?? binding ?? '');
});

/** The names to offer, if the project's code has set off this trap by making a copy. `crashedIn` are further files to take them from. */
export function namesForCopy(trap: Function, crashedIn: Iterable<string>): string[] | undefined {
  const isCopy =
    readerOf(trap).owner === 'project' || callSites(3, trap).some((site) => COPIER.test(site.getFunctionName() ?? ''));
  const frames = isCopy ? rawFrames() : [];
  if (!frames.slice(0, 3).some(({ owner }) => owner === 'project')) return undefined;
  const files = [...crashedIn, ...frames.filter(({ owner }) => owner === 'project').map(({ file }) => file)];
  return [...new Set(files.flatMap((file) => namesIn(file)))].filter((name) => !RESERVED.has(name)).slice(0, MAX_NAMES);
}
