import { memberFor } from '../schema/fit/deviation';
import { simplestValue } from '../generate/simplest';
import type { Space } from '../schema/space';
import { adopt } from '../generate/supply';
import { describeValue } from '../values/describe';
import { entryOf, objectOf, withEntry, type ObjectValue, type Props } from '../values/value';
import type { SearchSettings } from './settings';
import type { Sample } from './sample';

/** The user's `examples` and `scenarios` as samples. The `props` option fills in what they leave out. */
export function exampleSamples(
  space: Space,
  { examples = [], scenarios = [], props: given = {} }: SearchSettings,
): Sample[] {
  const described = (props: Props): ObjectValue => {
    let object = objectOf(Object.entries(props).map(([name, value]) => [name, describeValue(value)]));
    const shape = memberFor(space, space.model.root, object);
    for (const { name, schema } of shape?.kind === 'object' ? shape.fields : []) {
      if (Object.hasOwn(given, name) && !entryOf(object, name)) {
        object = withEntry(
          object,
          name,
          schema.kind === 'supplied' ? schema.supply([0]) : simplestValue(space, schema),
        );
      }
    }
    return adopt(space, object);
  };
  return [
    ...examples.map((props) => ({ props: described(props) })),
    ...scenarios.map(({ props, update, steps }) => ({
      props: described(props),
      update: update && described(update),
      steps,
    })),
  ];
}
