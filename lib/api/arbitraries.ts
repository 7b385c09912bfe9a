import type { Arbitrary } from 'fast-check';
import { arbitraryFor } from './arbitrary';
import { withLoadedTypesSync } from '../load/load-types';
import { Space } from '../schema/space';
import { assertBuildable, unbuildableNotes } from '../schema/unbuildable';
import { callOrigin, readTypeArgument } from '../read/typescript/index';
import { formatNote } from '../report/text';
import { buildValue } from '../values/build';
import { adopt, withTypes } from '../generate/supply';
import { describeValue } from '../values/describe';
import { labelled } from '../values/print/label';
import type { Props, Value } from '../values/value';
import { printOnce } from './conclude';
import { withConfigured } from './options/configure';
import type { AnyComponent, ArbitraryOfOptions, FuzzOptions, PropsOf, PropsOfOptions } from './options/options';
import { passesFilter } from '../search/sample';
import { subjectOf } from '../engine/subject';
import { assertComponent, validOptions } from './options/validate';

function built<Type>(name: string, space: Space, options: ArbitraryOfOptions<Type>): Arbitrary<Type> {
  const { input, filter } = options;
  for (const note of [...space.model.notes, ...unbuildableNotes(space)]) printOnce(formatNote(name, note));
  const accepts = filter && ((value: Value): boolean => passesFilter(space, filter, value));
  return arbitraryFor(space, input, accepts).map(
    (value) => labelled(buildValue(value), value) as Type,
    (example) => adopt(space, describeValue(example)),
  );
}

/**
 * A fast-check arbitrary of a component's props, for properties of your own.
 *
 * @example test.prop([propsOf(PriceList)])('shows every item', (props) => { … });
 */
export function propsOf<Component extends AnyComponent>(
  component: Component,
  options?: PropsOfOptions<PropsOf<Component>>,
): Arbitrary<PropsOf<Component>> {
  const origin = callOrigin('propsOf', propsOf);
  assertComponent(component, 'propsOf');
  const { input = 'ordinary', ...given } = validOptions<PropsOfOptions<Props>>(options, [
    'input',
    'props',
    'fields',
    'types',
    'filter',
  ]);
  const settings = withConfigured(given);
  const { name, space } = subjectOf(component, origin, settings);
  assertBuildable(space, name);
  return built(name, space, { input, filter: settings.filter }) as Arbitrary<PropsOf<Component>>;
}

/**
 * A fast-check arbitrary of any type, read from the type argument.
 *
 * @example const orders = arbitraryOf<Order>();
 */
export function arbitraryOf<Type>(options?: ArbitraryOfOptions<Type>): Arbitrary<Type> {
  const origin = callOrigin('arbitraryOf', arbitraryOf);
  const given = validOptions<ArbitraryOfOptions<Type> & FuzzOptions>(options, ['input', 'types', 'filter']);
  if (!origin) throw new Error('arbitraryOf could not tell where it was called. Call it from a TypeScript file.');
  const model = withTypes(readTypeArgument(origin), withConfigured({ types: given.types }).types ?? {});
  const space = new Space(withLoadedTypesSync(model, { near: origin.file }));
  assertBuildable(space, undefined);
  return built<Type>('arbitraryOf', space, given);
}
