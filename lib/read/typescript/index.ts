import path from 'node:path';
import type { DeclaredRoute } from '../../values/route';
import type { Model } from '../../schema/schema';
import { cacheFolder } from '../../platform/cache';
import { memoizedText } from '../../platform/memoize';
import type { WrittenExamples } from '../../values/recorded';
import { realFs } from '../../platform/built-in-modules';
import { slashed } from '../../platform/paths';
import type { Frame } from '../../platform/stack';
import type { CallOrigin, Origin } from '../origin';
import { inferFromValue, withDefaultProps } from './from-value';
import { ignoredIn } from './imports/ignored';
import { LoadOrder } from './imports/load-order';
import { Loadable } from './imports/loadable';
import type { GlobalFacts, PageScript } from './imports/module-facts';
import { matchValue } from './match-value';
import { ask, askAhead, host } from './outside';
import type {
  FaultFacts,
  MemberRead,
  Operand,
  ProjectFacts,
  ReadFacts,
  ReadKind,
  ReadSetting,
  Snippet,
  UseFacts,
} from './project/facts';
import type { Call, FoundComponents, Position } from './protocol';
import { unreadType, untyped } from './unread';

export { callOrigin } from './call-origin';

/** The test file, as the adapter announced it. A helper's callback may run when that file is not on the stack. */
let announced: string | undefined;

function isBefore([line, column]: Position, [otherLine, otherColumn]: Position): boolean {
  return line === otherLine ? column <= otherColumn : line < otherLine;
}

/** The innermost call around the position. Source maps that give only lines still find a line's only call. */
function callAt({ callee, file, line, column }: CallOrigin): Call | undefined {
  if (!realFs.existsSync(file)) return undefined;
  const calls = ask({ about: 'calls', file }).filter((call) => call.callee === callee.split('.')[0]);
  const around = calls.findLast(({ start, end }) => isBefore(start, [line, column]) && isBefore([line, column], end));
  const onLine = calls.filter(({ start }) => start[0] === line);
  return around ?? (onLine.length === 1 ? onLine[0] : undefined);
}

function modelOf(call: Call, file: string): Model {
  return call.model ?? ask({ about: 'model', file, subject: call.subject });
}

/** The props that a component's source declares. It throws only if the compiler dies. */
export function readDeclaredProps(component: unknown, origin: Origin | undefined): Model {
  const declared = declaredModel(component, origin);
  const model = declared.source === 'none' ? inferFromValue(declared, component, origin?.file) : declared;
  return withDefaultProps(declared.receiver ? { ...model, receiver: declared.receiver } : model, component);
}

function declaredModel(component: unknown, origin: Origin | undefined): Model {
  if (origin?.kind === 'export') {
    return ask({ about: 'model', file: origin.file, subject: { kind: 'export', name: origin.name, members: [] } });
  }
  const call = origin && callAt(origin);
  const written = origin && call?.binding === 'fixed' ? modelOf(call, origin.file) : undefined;
  // An alias that only the runner knows hides the declaration from the compiler, but not the loaded module from us.
  if (written && written.source !== 'none') return written;

  const files = [origin?.file, ...(origin?.callers.map(({ file }) => file) ?? []), announced];
  const matched = matchValue(
    component,
    files.filter((file) => file !== undefined),
  );
  if (written) return matched ? { ...matched, name: written.name ?? matched.name } : written;
  if (matched) return matched;
  if (origin && call?.binding === 'annotated') return { ...modelOf(call, origin.file), name: undefined };
  return untyped(
    'unmatched-component',
    'The declaration of this component was not found, so its types were not read. ' +
      'Pass it directly, as in fuzzProp(Button), or export it from its module.',
  );
}

/** The props of a component's static member, such as `Menu.Item`. */
export function readMemberProps(origin: Origin, member: string): Model | undefined {
  const subject =
    origin.kind === 'export' ? { kind: origin.kind, name: origin.name, members: [] } : callAt(origin)?.subject;
  if (!subject || subject.kind === 'type') return undefined;
  return ask({ about: 'model', file: origin.file, subject: { ...subject, members: [...subject.members, member] } });
}

/** The type argument of a call of `arbitraryOf`. */
export function readTypeArgument(origin: CallOrigin): Model {
  const call = callAt(origin);
  if (call) return modelOf(call, origin.file);
  return unreadType(
    `no call with a type argument, such as ${origin.callee}<Order>(), stands at ${origin.file}:${origin.line}:${origin.column}`,
  );
}

/** Starts the compiler on a test file, unless the cache has the answer. It neither throws nor waits for the compiler. */
export function prefetch(file: string): void {
  announced = file;
  try {
    askAhead({ about: 'calls', file });
  } catch {
    // The read that needs the answer meets the same fault, and reports it inside a test.
  }
}

/** The exported components of each file, in one program per tsconfig. Their props are left in the cache. */
export function findComponents(files: string[], onScanned?: (files: number) => void): FoundComponents[] {
  return JSON.parse(
    host().scan(
      files.map((file) => ({ file, cache: cacheFolder(file) })),
      onScanned,
    ),
  );
}

const PROJECT_MARKERS = ['tsconfig.json', 'jsconfig.json', 'package.json'];

export function projectMarkerOf(near: string): string | undefined {
  for (let folder = path.dirname(near); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const file = PROJECT_MARKERS.map((name) => path.join(folder, name)).find((it) => realFs.existsSync(it));
    if (file) return file;
  }
  return undefined;
}

/** How the project that holds a file mounts its components. Nothing is known of a file outside any project. */
export function readProjectFacts(near: string): ProjectFacts {
  const file = projectMarkerOf(near);
  return file ? ask({ about: 'project', file }) : {};
}

export function readRoutes(near: string): DeclaredRoute[] {
  const file = projectMarkerOf(near);
  return file ? ask({ about: 'routes', file }) : [];
}

const writtenExamples = memoizedText((file): WrittenExamples =>
  file ? ask({ about: 'examples', file }) : { replies: [], fixtures: [] },
);

/** What the stories, tests and mocks of a file's project write out. */
export function readWrittenExamples(near: string | undefined): WrittenExamples {
  return writtenExamples((near && projectMarkerOf(near)) ?? '');
}

/** Which files of its project may be imported, once this one has been. `ignored` adds to the project's .gitignore. */
export function readLoadable(loaded: string, ignored: readonly string[], near = loaded): Loadable {
  const file = projectMarkerOf(near);
  const graph = file ? ask({ about: 'modules', file }) : {};
  return new Loadable(graph, slashed(loaded), ignoredIn(path.dirname(file ?? loaded), ignored));
}

export function readLoadOrder(marker: string, ignored: readonly string[]): LoadOrder {
  return new LoadOrder(ask({ about: 'modules', file: marker }), ignoredIn(path.dirname(marker), ignored));
}

export function readGlobalFacts(marker: string, scripts: PageScript[]): GlobalFacts {
  return ask({ about: 'globals', file: marker, scripts });
}

/** These exports of a file in the project of `near`, unless one of them cannot be cut out. */
export function readSlice(near: string, file: string, names: string[]): Snippet | undefined {
  const project = projectMarkerOf(near);
  return (project && ask({ about: 'slice', project, file, names })) || undefined;
}

/** What the project says of the value that the call in this frame brings in. */
export function readCallFacts(
  { file, line, column }: Frame,
  kind: ReadKind,
  setting: ReadSetting = {},
): ReadFacts | undefined {
  const project = realFs.existsSync(file) && projectMarkerOf(file);
  return (project && ask({ about: 'read', project, file, line, column, kind, ...setting })) || undefined;
}

/** What the project takes a value for, where it made these reads of it. */
export function readUseFacts(reads: MemberRead[]): UseFacts {
  const file = reads[0]?.file;
  const project = file && realFs.existsSync(file) && projectMarkerOf(file);
  return project ? ask({ about: 'uses', project, file, reads }) : { used: [] };
}

/** What the project's code does at a frame of a crash. */
export function readFaultFacts({ file, line, column }: Frame, operand: Operand): FaultFacts | undefined {
  const project = realFs.existsSync(file) && projectMarkerOf(file);
  return (project && ask({ about: 'fault', project, file, line, column, operand })) || undefined;
}
