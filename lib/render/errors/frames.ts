import path from 'node:path';
import { messageOf, stackOf } from '../../values/print/thrown';
import { realFs } from '../../platform/built-in-modules';
import { packageRoot } from '../../platform/package-root';
import { slashed } from '../../platform/paths';
import { parseFrame, pathOf, type CallSite, type Frame } from '../../platform/stack';
import { inFlatLayout, packageOf } from '../../platform/package-name';

const FRAMEWORK_PACKAGES =
  'react|react-dom|scheduler|react-test-renderer|jsdom|happy-dom|jest-[\\w-]+|@jest|@vitest|@testing-library|@sinonjs';
const FRAMEWORK = new RegExp(`^node:|[\\\\/]node_modules[\\\\/](${FRAMEWORK_PACKAGES})[\\\\/]`);
const OUR_FOLDERS = ['dist', 'lib'].map((folder) => path.join(packageRoot, folder) + path.sep);
const DECLARATION = /^(?:export )?(?:default )?(?:async )?(?:function\*?|class|const|let|var) ([\p{ID_Continue}$]+)/u;

function isOurs({ file }: Pick<Frame, 'file'>): boolean {
  return OUR_FOLDERS.some((folder) => file.startsWith(folder));
}

export function isFramework(frame: Pick<Frame, 'file'>): boolean {
  return FRAMEWORK.test(inFlatLayout(frame.file)) || isOurs(frame) || !/[\\/]/.test(frame.file);
}

/** A package's broken source map may lead out of it, to a file that is nobody's. Such a frame keeps its real place. */
function keptInPackages(stack: unknown, sites: CallSite[]): unknown {
  if (typeof stack !== 'string') return stack;
  const lines = stack.split('\n').map((line, index, all) => {
    const site = sites[index - all.length + sites.length];
    const file = pathOf(site?.getFileName() ?? '');
    const owner = packageOf(file);
    const mapped = owner && parseFrame(line);
    if (
      !mapped ||
      slashed(inFlatLayout(mapped.file)).includes(`/node_modules/${owner}/`) ||
      realFs.existsSync(mapped.file)
    )
      return line;
    const place = `${file}:${site?.getLineNumber()}:${site?.getColumnNumber()}`;
    return `    at ${mapped.name ? `${mapped.name} (${place})` : place}`;
  });
  return lines.join('\n');
}

/**
 * A stack is formatted when it is first read, and the runner then looks up a source map for each frame. Most frames are
 * those of React's work loop and of our search, so it is not shown those.
 */
function shortStackOf(error: unknown): string | undefined {
  const format = Error.prepareStackTrace;
  if (!format) return stackOf(error);
  Error.prepareStackTrace = (thrown, sites) => {
    const length = tellingLength(sites.map((site) => ({ file: pathOf(site.getFileName() ?? '') })));
    const telling = length > 0 ? sites.slice(0, length) : sites;
    return keptInPackages(format(thrown, telling), telling);
  };
  try {
    return stackOf(error);
  } finally {
    Error.prepareStackTrace = format;
  }
}

/** How many of the first frames reach from the throw to the component's outermost one. */
function tellingLength(frames: (Pick<Frame, 'file'> | undefined)[]): number {
  const start = frames.findIndex((frame) => frame?.file && !isOurs(frame) && !frame.file.startsWith('node:'));
  const entry = frames.findIndex((frame, index) => index > start && frame && isOurs(frame));
  const theirs = frames.slice(0, entry < 0 ? undefined : entry);
  const last = theirs.findLastIndex((frame) => frame && !isFramework(frame));
  return Math.max(start, last) + 1;
}

/** A stack's first lines, and its frames. The message may quote a prop that looks like a frame. */
function split(error: unknown): [head: string, frames: string] {
  const stack = shortStackOf(error) ?? '';
  const message = messageOf(error);
  const start = message && stack.includes(message) ? stack.indexOf(message) + message.length : 0;
  const end = start + Math.max(0, stack.slice(start).search(/\n\s+at |$/));
  return [stack.slice(0, end), stack.slice(end)];
}

/** The frames from the throw out to where we called in. What lies beyond differs between searching and shrinking. */
export function framesOf(error: unknown): Frame[] {
  const frames: Frame[] = [];
  for (const line of split(error)[1].split('\n')) {
    const frame = parseFrame(line);
    if (frame && !isOurs(frame)) frames.push(frame);
    else if (frame && frames.length > 0) break;
  }
  return frames;
}

/** The frames of the component and of what it called, without React's. */
export function componentFrames(error: unknown): Frame[] {
  return framesOf(error)
    .filter((frame) => !isFramework(frame))
    .map(renamed);
}

/** The line at fault: the innermost frame in the project's own code, else the innermost of a package. */
export function locationOf(error: unknown): Frame | undefined {
  const frames = framesOf(error).filter((frame) => !isFramework(frame));
  const frame = frames.find(({ file }) => !isInstalled(file)) ?? frames[0];
  return frame && renamed(frame);
}

function isInstalled(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

/** Some compilers count a byte-order mark as a column and some do not. A position is the start of a word, which tells. */
function countsMark(text: string, { line, column }: Frame): boolean {
  return (
    line === 1 &&
    text.startsWith('\uFEFF') &&
    /^[^\p{ID_Continue}$][\p{ID_Continue}$]$/u.test(text.slice(column - 2, column))
  );
}

/** Jest's source maps often name a frame after the word at its position. The declaration around it is the better name. */
function renamed(given: Frame): Frame {
  if (isInstalled(given.file)) return given;
  try {
    const text = realFs.readFileSync(given.file, 'utf8');
    const frame = countsMark(text, given) ? { ...given, column: given.column - 1 } : given;
    const lines = text
      .replace(/^\uFEFF/, '')
      .split(/\r\n?|\n/)
      .slice(0, frame.line);
    if (frame.name && !lines.at(-1)?.startsWith(frame.name, frame.column - 1)) return frame;
    const name = DECLARATION.exec(lines.findLast((line) => /^\w/.test(line)) ?? '')?.[1];
    return { ...(name ? { name } : {}), file: frame.file, line: frame.line, column: frame.column };
  } catch {
    return given;
  }
}

/** Drops the dozens of frames of React's work loop and of our search, which a test runner would print. */
export function trimStack(error: unknown): void {
  const [head, rest] = split(error);
  const lines = rest.split('\n').slice(1);
  const kept = lines.slice(0, tellingLength(lines.map(parseFrame)));
  if (lines.length > 0) Reflect.set(error as object, 'stack', [head, ...kept].join('\n'));
}
