import { createElement } from 'react';
import { withLoadedTypesSync } from '../../load/load-types';
import type { Origin } from '../../read/origin';
import { type BuiltInType, recognise } from '../../read/prop-types/inspect/built-in';
import type { AnyFunction } from '../../read/prop-types/inspect/closure';
import { looksLikeValidator } from '../../read/prop-types/inspect/hints';
import { withPropTypes } from '../../read/prop-types/index';
import { layersOf } from '../../read/prop-types/inspect/layers';
import { presentSchemaOf, ValidatorReader } from '../../read/prop-types/reader';
import { isNullishSchema } from '../../read/prop-types/shapes';
import { readProps } from '../../read/read-props';
import type { Model, Schema } from '../../schema/schema';
import { buildValue } from '../../values/build';
import { ownNameOf } from '../../values/component-name';
import { describeValue } from '../../values/describe';
import { seededRandom } from '../../values/random';
import { isPlainObject, type Props } from '../../values/value';
import { rejectedProps } from '../../schema/fit/assess';
import { Conventions, type Settings } from './conventional-values';
import type { GeneratePropsOptions } from './options';
import { repair } from '../../generate/repair';
import { Space } from '../../schema/space';
import { withProps } from '../../generate/supply';
import { assertBuildable } from '../../schema/unbuildable';

const UNTYPED: Model = { source: 'none', root: { kind: 'object', fields: [] }, definitions: {}, notes: [] };
const OPTION_NAMES = ['required', 'optional', 'generators', 'props'];
const ABSENT = Symbol('absent');

/** What `generateProps` returns. */
export function conventionalProps(
  subject: unknown,
  options: GeneratePropsOptions,
  origin: Origin | undefined,
): unknown {
  const settings = settingsFrom(options);
  const held = (subject as { propTypes?: unknown } | null | undefined)?.propTypes;
  const isComponent = typeof subject === 'function' || (isPlainObject(subject) && '$$typeof' in subject);
  if (typeof held === 'function') return new Walk(settings).single(held);
  if (!held && looksLikeValidator(subject)) return new Walk(settings).single(subject);
  if (!isComponent && !isPlainObject(subject)) {
    throw new TypeError('generateProps expected a React component, an object of PropTypes or a single PropType.');
  }

  const declared = isPlainObject(held) ? held : (subject as Props);
  const layers = isComponent ? layersOf(subject) : [{ propTypes: declared, defaults: {} }];
  const read = isComponent ? readProps(subject, origin) : withPropTypes(UNTYPED, layers);
  const model = withLoadedTypesSync(read, { near: read.file ?? origin?.file, source: '' });
  const space = new Space(withProps(model, settings.props));
  const name = model.name ?? ownNameOf(subject) ?? 'the component';
  if (model.source === 'prop-types') {
    const propTypes = Object.assign({}, ...layers.map((layer) => layer.propTypes)) as Props;
    return accepted(space, settings, new Walk(settings, name).props(propTypes, space));
  }
  if (model.source === 'none' && model.notes[0] && isComponent) {
    throw new Error(`generateProps found no types for ${name}. ${model.notes[0].message}`);
  }
  assertGeneratable(space, name);
  return accepted(space, settings, buildValue(new Conventions(space, settings).value(model.root, undefined)) as Props);
}

function settingsFrom(options: GeneratePropsOptions): Settings {
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown) throw new TypeError(`generateProps has no option "${unknown}". It has ${OPTION_NAMES.join(', ')}.`);
  const { required = true, optional = false, generators = {}, props = {} } = options;
  const wrong = Object.keys(generators).find((name) => typeof (generators[name] ?? Object) !== 'function');
  if (wrong) throw new TypeError(`generators.${wrong} must be a function that returns the value.`);
  return { required, optional, generators, props };
}

/** Changes the props only where a rule between them needs it. */
function accepted(space: Space, { required }: Settings, props: Props): Props {
  const dependent = Object.keys(space.model.dependencies ?? {});
  if (!required || dependent.length === 0) return props;
  const described = describeValue(props);
  if (!rejectedProps(space, described).some((name) => dependent.includes(name))) return props;
  return buildValue(repair(space, seededRandom(0), described, true) ?? described) as Props;
}

/** Goes through validators themselves, since `generators` are keyed by their kinds and given their arguments. */
class Walk {
  private readonly reader = new ValidatorReader();
  private readonly entered = new Set<unknown>();

  constructor(
    private readonly settings: Settings,
    private readonly subject?: string,
  ) {}

  single(validator: unknown): unknown {
    return orUndefined(this.reader.closures.briefly(() => this.ifWanted(validator, undefined)));
  }

  /** `space` describes the same object, as its validators were read among their siblings. */
  props(dictionary: Props, space: Space): Props {
    return this.reader.closures.briefly(() => this.object(dictionary, space));
  }

  private object(dictionary: Props, known?: Space): Props {
    const supplied = known ? this.settings.props : {};
    const isCustom = (name: string) => Object.hasOwn(supplied, name) || !this.builtIn(dictionary[name]);
    const names = Object.keys({ ...dictionary, ...supplied });
    const space =
      known ?? (names.some(isCustom) ? this.spaceOf(() => this.reader.readAll(dictionary).shape) : undefined);
    const fields = space
      ?.alternatives(space.model.root)
      .flatMap((shape) => (shape.kind === 'object' ? shape.fields : []));
    const entries = names.map((name) => {
      if (!space || !isCustom(name)) return [name, this.ifWanted(dictionary[name], name)];
      const field = fields?.find((it) => it.name === name);
      const isWanted =
        field &&
        (field.optional
          ? this.settings.optional && hasValue(space, field.schema)
          : this.settings.required || Object.hasOwn(supplied, name));
      return [name, isWanted ? this.fromSchema(space, field.schema, name) : ABSENT];
    });
    return Object.fromEntries(entries.filter(([, value]) => value !== ABSENT)) as Props;
  }

  private ifWanted(validator: unknown, name: string | undefined): unknown {
    const builtIn = this.builtIn(validator);
    const isRequired = builtIn
      ? builtIn.required
      : !this.reader.session(() => this.reader.read(validator)).allowsAbsent;
    if (!(isRequired ? this.settings.required : this.settings.optional) || this.entered.has(builtIn?.identity))
      return ABSENT;
    const generator = builtIn && this.settings.generators[builtIn.type];
    return generator ? generator(name as string, builtIn.argument) : this.value(validator, name);
  }

  private value(validator: unknown, name: string | undefined): unknown {
    const builtIn = this.builtIn(validator);
    if (!builtIn) return this.fromReading(validator, name);
    this.entered.add(builtIn.identity);
    const value = this.ofBuiltIn(builtIn.type, builtIn.argument, name);
    this.entered.delete(builtIn.identity);
    return value === ABSENT ? this.fromReading(validator, name) : value;
  }

  private ofBuiltIn(type: BuiltInType, argument: unknown, name: string | undefined): unknown {
    switch (type) {
      case 'string':
      case 'any':
      case 'node':
        return name || type;
      case 'number':
        return 1;
      case 'bigint':
        return 1n;
      case 'bool':
        return true;
      case 'symbol':
        return Symbol(name);
      case 'func':
        return () => {};
      case 'array':
        return name ? [name] : [];
      case 'object':
        return name ? { [name]: name } : {};
      case 'element':
        return createElement('div');
      case 'oneOf':
        return (argument as unknown[])[0];
      case 'oneOfType':
        return this.value((argument as unknown[])[0], name);
      case 'arrayOf': {
        const item = orUndefined(this.ifWanted(argument, name));
        return item ? [item] : [];
      }
      case 'objectOf':
        return { key: orUndefined(this.ifWanted(argument, name)) };
      case 'shape':
      case 'exact':
        return this.object((argument ?? {}) as Props);
      case 'elementType':
      case 'instanceOf':
        return ABSENT;
    }
  }

  private builtIn(validator: unknown) {
    return typeof validator === 'function' ? recognise(validator as AnyFunction, this.reader.closures) : undefined;
  }

  private spaceOf(read: () => Schema): Space {
    return new Space({ ...UNTYPED, root: this.reader.session(read), definitions: this.reader.definitions });
  }

  private fromReading(validator: unknown, name: string | undefined): unknown {
    const space = this.spaceOf(() => presentSchemaOf(this.reader.read(validator)));
    return this.fromSchema(space, space.model.root, name);
  }

  private fromSchema(space: Space, schema: Schema, name: string | undefined): unknown {
    const root: Schema = name === undefined ? schema : { kind: 'object', fields: [{ name, schema }] };
    assertGeneratable(new Space({ ...space.model, root }), name === undefined ? undefined : this.subject);
    return buildValue(new Conventions(space, this.settings).value(schema, name));
  }
}

function assertGeneratable(space: Space, subject: string | undefined): void {
  try {
    assertBuildable(space, subject);
  } catch (error) {
    // `generateProps` has no `types` option to suggest.
    throw Object.assign(error as Error, { message: (error as Error).message.replace(/types: \{.*?\} or /, '') });
  }
}

function orUndefined(value: unknown): unknown {
  return value === ABSENT ? undefined : value;
}

function hasValue(space: Space, schema: Schema): boolean {
  return space.members(schema).some((member) => !isNullishSchema(member));
}
