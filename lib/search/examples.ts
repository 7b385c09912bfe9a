import { memberFor } from '../schema/fit/deviation';
import { simplestValue } from '../generate/simplest';
import type { Space } from '../schema/space';
import { wholeOf } from '../schema/whole';
import { adopt } from '../generate/supply';
import { describeValue } from '../values/describe';
import { entryOf, objectOf, withEntry, type ObjectValue, type Props } from '../values/value';
import type { SearchSettings } from './settings';
import { type Sample, sampleOf } from './sample';

const objectFrom = (values: Props): ObjectValue =>
  objectOf(Object.entries(values).map(([name, value]) => [name, describeValue(value)]));

/** The user's `examples` and `scenarios` as samples. The `props` option fills in what they leave out. */
export function exampleSamples(
  space: Space,
  { examples = [], scenarios = [], props: given = {} }: SearchSettings,
): Sample[] {
  const described = (props: Props, data?: Props): ObjectValue => {
    let object = wholeOf({ props: objectFrom(props), data: data && objectFrom(data) });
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
    ...scenarios.map(({ props, update, data, steps }) => ({
      ...sampleOf(described(props, data), update && described(update, data)),
      steps,
    })),
  ];
}
