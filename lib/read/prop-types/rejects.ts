import type { Props } from '../../values/value';
import { type BuiltInValidator, recognise } from './inspect/built-in';
import type { AnyFunction } from './inspect/closure';
import { type Layer, withDefaults } from './inspect/layers';
import { withOldTags } from './validate/react-19-elements';
import type { ValidatorReader } from './reader';

interface Rule {
  name: string;
  validator: AnyFunction;
  defaults: Props;
  builtIn: BuiltInValidator | undefined;
}

/** `Model.rejects`: runs every validator but those of the `ignored` props. */
export function rejectsFor(layers: Layer[], ignored: Set<string>, reader: ValidatorReader): (props: Props) => string[] {
  const rules = layers.flatMap(({ propTypes, defaults }) =>
    (Object.entries(propTypes) as [string, AnyFunction][])
      .filter(([name]) => !ignored.has(name))
      .map(([name, validator]): Rule => ({
        name,
        validator,
        defaults,
        builtIn: recognise(validator, reader.closures),
      })),
  );
  return (props) => reader.oracle.quietly(() => rejected(rules, props, reader));
}

function rejected(rules: Rule[], props: Props, { oracle }: ValidatorReader): string[] {
  const names: string[] = [];
  let applied: Props | undefined;
  let resolved = props;
  for (const { name, validator, defaults, builtIn } of rules) {
    if (applied !== defaults) resolved = withDefaults(props, (applied = defaults));
    // A default is the component's own business, even where its validator rejects it.
    if (builtIn && props[name] === undefined && (!builtIn.required || resolved[name] != null)) continue;
    const isContent = builtIn?.type === 'node' || builtIn?.type === 'element';
    const container = isContent ? { [name]: withOldTags(resolved[name], true) } : resolved;
    if (oracle.complaint(validator, container, name) !== undefined && !names.includes(name)) names.push(name);
  }
  return names;
}
