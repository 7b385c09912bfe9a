import { INTEGRATIONS } from '../integrations';
import { withConventions } from '../schema/conventions';
import { withLoadedTypes, type LoadSettings } from '../load/load-types';
import { withStandIns } from '../load/stand-ins';
import { runSync, type Task } from '../platform/task';
import { hintsFrom } from '../schema/source-literals';
import { Space, type Subject } from '../schema/space';
import { withFields } from '../generate/fields';
import { withoutTypesOf, withProps, withPropSchemas, withTypes } from '../generate/supply';
import { importedText } from '../read/imported-text';
import type { Origin } from '../read/origin';
import { withUndeclaredDefaults } from '../read/prop-types/undeclared-defaults';
import { readProps } from '../read/read-props';
import { realFs } from '../platform/built-in-modules';
import { ownNameOf, tagNameFrom } from '../values/component-name';
import type { Props } from '../values/value';
import type { SubjectSettings } from './settings';

const MAX_SOURCE_LENGTH = 200_000;

/** The props that a search gives a component. */
export function* searchSubjectOf(
  component: unknown,
  origin: Origin | undefined,
  options: SubjectSettings,
  synchronous: boolean,
  ignored?: readonly string[],
): Task<Subject> {
  return yield* load(component, origin, options, { synchronous, ignored, hasHooks: true });
}

/** The same for props that others render: no hook can be called for them, and every part has to be real. */
export function subjectOf(component: unknown, origin: Origin | undefined, options: SubjectSettings): Subject {
  return runSync(load(component, origin, options, { synchronous: true, hasHooks: false }));
}

function* load(
  component: unknown,
  origin: Origin | undefined,
  { types = {}, props = {}, fields, examples, scenarios }: SubjectSettings,
  settings: Pick<LoadSettings, 'synchronous' | 'hasHooks' | 'ignored'>,
): Task<Subject> {
  const read = INTEGRATIONS.reduce((model, it) => it.narrowProps?.(model) ?? model, readProps(component, origin));
  const declared = settings.hasHooks ? withUndeclaredDefaults(read, component) : read;
  // The file is preferred to the running code, which `--coverage` changes, and the samples with it.
  const text = fileText(declared.file);
  const source = (text ?? codeOf(component)).slice(0, MAX_SOURCE_LENGTH);
  const hints = hintsFrom(source, declared.file && text ? importedText(declared.file, source) : undefined);
  const [held, given] = withPropSchemas(withTypes(declared, types), props);
  const loaded = yield* withLoadedTypes(withoutTypesOf(held, given), {
    ...settings,
    near: declared.file ?? origin?.file,
    source,
  });
  const model = withFields(withProps(loaded, given), fields);
  const space = new Space(
    settings.hasHooks
      ? withStandIns(model, origin?.kind === 'export' || Boolean(examples?.length || scenarios?.length))
      : model,
    hints,
  );
  return { name: tagNameFrom(declared.name, ownNameOf(component)), space: withConventions(space, codeOf(component)) };
}

function fileText(file: string | undefined): string | undefined {
  try {
    return file && !/\.d\.[cm]?ts$/.test(file) ? realFs.readFileSync(file, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

export function codeOf(component: unknown): string {
  if (typeof component !== 'function') {
    const inner = (component as Props).render ?? (component as Props).type;
    return inner ? codeOf(inner) : '';
  }
  // A class that was compiled to a function keeps its methods on the prototype.
  const text = Function.prototype.toString.call(component);
  const members = text.startsWith('class') ? {} : Object.getOwnPropertyDescriptors(component.prototype ?? {});
  const methods = Object.values(members).filter(({ value }) => typeof value === 'function' && value !== component);
  return [text, ...methods.map(({ value }) => Function.prototype.toString.call(value))].join('\n');
}
