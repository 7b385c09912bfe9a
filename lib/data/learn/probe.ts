// A probe is a reply that has whatever the project's code asks of it where no type says otherwise, and keeps a trail of that.
import { fieldPlace, itemPlace, type Place, ROOT } from '../../generate/plausible/place';
import { PlausibleValues } from '../../generate/plausible/plausible';
import type { ObjectShape, Schema } from '../../schema/schema';
import { fieldNamed, type Space } from '../../schema/space';
import { buildValue } from '../../values/build';
import { seededRandom } from '../../values/random';
import {
  containerIn,
  entriesOf,
  followed,
  isLearnable,
  literalsOf,
  positionsOf,
  restOf,
  signOf,
  UNKNOWN,
  type Wrapper,
  wrapperOf,
} from './guesses';
import { namesForCopy } from './copies';
import { readerOf, type Trail } from './trail';

/** It ends a walk along `node.next`. */
const MAX_DEPTH = 10;

/** A deep copy would go on for ever. */
const MAX_COPIES = 40;

const TEXT = 'a';
/** The one key that it shows to `Object.entries` and its kin. */
const KEY = 'any key';

/** Those whose names are not also usual for a field, as `link`, `search` and `values` are. */
const METHODS = {
  array:
    /^(?:map|flatMap|filter|forEach|reduce|some|every|find(?:Last)?(?:Index)?|sort|toSorted|join|reverse|toReversed|flat|push)$/,
  string:
    /^(?:to(?:Locale)?(?:Upper|Lower)Case|trim(?:Start|End)?|split|replace(?:All)?|charAt|(?:starts|ends)With|substr(?:ing)?|pad(?:Start|End)|localeCompare)$/,
  number: /^to(?:Fixed|Precision)$/,
  either: /^(?:slice|includes|indexOf|concat)$/,
};

/** What a promise, a module or React's element would have. */
const isProtocol = (key: string): boolean =>
  /^(?:then|toJSON|__esModule|\$\$typeof)$/.test(key) || key in Object.prototype;

const isMethod = (key: string): boolean => key === 'length' || Object.values(METHODS).some((names) => names.test(key));

export class Probe {
  private readonly plausibles: PlausibleValues;
  /**
   * Every other pass takes the branches that the last could not: what is only tested is absent, text and numbers are
   * real ones, and what is still unknown is a list.
   */
  private readonly isContrary: boolean;
  private copiesLeft = MAX_COPIES;

  constructor(
    private readonly space: Space,
    private readonly pass: number,
    /** The project's files in which an earlier pass crashed. */
    private readonly crashedIn: Iterable<string>,
  ) {
    this.plausibles = new PlausibleValues(space, seededRandom(pass), { fill: 1, flags: 0.3 });
    this.isContrary = pass % 2 === 1;
  }

  value(schema: Schema, trail: Trail, place: Place = ROOT): unknown {
    const { space, pass } = this;
    if (!space.canBuild(schema)) return undefined;
    const plain = (of = schema): unknown => buildValue(this.plausibles.value(of, place));
    if (trail.depth > MAX_DEPTH) return space.isGuess(schema) ? undefined : plain();
    if (!isLearnable(space, schema)) return plain();
    const container = containerIn(space, schema, pass);
    if (container?.kind === 'array') return [this.value(container.item, trail.items(), itemPlace(place, 0))];
    if (container?.kind === 'object') return this.object(container, plain(container) as object, trail, place);
    const wrapper = container && wrapperOf(space, container);
    if (wrapper) return this.instance(wrapper, trail, place) ?? plain();
    const parts = container && positionsOf(container)?.map((it, at) => this.value(it, trail.member(String(at)), place));
    if (parts) return parts;
    const guess = followed(space, schema);
    const literals = literalsOf(guess);
    if (guess.guess && literals.length > 0) return literals[(pass - 1 + literals.length) % literals.length]?.value;
    const sign = signOf(guess);
    const isOpen = sign === 'unknown' || (!this.isContrary && (sign === 'string' || sign === 'boolean'));
    if (!guess.guess || !isOpen) return plain();
    // Only a real list gets past `Array.isArray`.
    return this.isContrary && schema !== UNKNOWN ? [this.anything(trail.items())] : this.anything(trail);
  }

  /** Nothing if the constructor refuses the probe. */
  private instance({ call, parameters, data }: Wrapper, trail: Trail, place: Place): unknown {
    const others = parameters.items
      .slice(1, parameters.required)
      .map((it) => buildValue(this.plausibles.value(it, place)));
    try {
      return call.maker.make([this.value(data, trail, place), ...others]);
    } catch {
      return undefined;
    }
  }

  private object(shape: ObjectShape, plain: object, trail: Trail, place: Place): object {
    const rest = restOf(this.space, shape);
    const settled = new Map<string, unknown>();
    const get = (target: object, key: string | symbol): unknown => {
      if (typeof key === 'symbol' || isProtocol(key) || (trail.offered.has(key) && key in target))
        return Reflect.get(target, key);
      const { owner, site } = readerOf(get);
      const field = fieldNamed(shape, key);
      const schema = field?.schema ?? (owner === 'project' || key in target ? rest : undefined);
      if (owner === 'project' && !field && !(key in target) && entriesOf(this.space, shape)) trail.missed.add(key);
      // Any read of an object that is open to more may show its class.
      if (owner === 'project' && site && (rest || (schema && this.space.isGuess(schema)))) trail.note(key, site);
      if (schema && !settled.has(key) && isLearnable(this.space, schema)) {
        const isWithheld = this.isContrary && field?.optional && /^(?:boolean|string)$/.test(signOf(schema));
        const at = fieldPlace(place, field ?? { name: key });
        const own = field || owner === 'project' ? trail.member(key) : trail.items();
        settled.set(key, isWithheld ? undefined : this.value(schema, own, at));
        Reflect.set(target, key, settled.get(key));
      }
      // A store may have frozen it.
      return key in target ? Reflect.get(target, key) : settled.get(key);
    };
    return new Proxy(plain, {
      ...(rest && followed(this.space, rest).guess && this.listing(trail, false)),
      get,
      set: (target, key, value) => (settled.set(String(key), undefined), Reflect.set(target, key, value)),
      deleteProperty: (target, key) => (settled.set(String(key), undefined), Reflect.deleteProperty(target, key)),
    });
  }

  private anything(trail: Trail): object {
    const made = new Map<string, unknown>();
    const once = (key: string, own: () => Trail): unknown => {
      if (!made.has(key)) made.set(key, this.value(UNKNOWN, own()));
      return made.get(key);
    };
    const list = (): unknown[] => [once('0', () => trail.items())];
    const method = (kind: 'array' | 'string' | 'number', key: string | symbol): unknown => {
      trail.kinds.add(kind);
      const real = kind === 'array' ? list() : kind === 'string' ? TEXT : 1;
      return (Reflect.get(Object(real), key) as Function).bind(real);
    };
    const get = (target: object, key: string | symbol): unknown => {
      const { owner, site } = readerOf(get);
      if (key === Symbol.toPrimitive) return (hint: string) => (hint === 'number' ? 1 : TEXT);
      // React shows a list of one text where it would refuse an object.
      if (key === Symbol.iterator && owner === 'framework') return (trail.kinds.add('shown'), () => [TEXT].values());
      if (key === Symbol.iterator) return owner === 'project' ? method('array', key) : () => list().values();
      if (typeof key === 'symbol' || isProtocol(key) || Object.hasOwn(target, key) || owner === 'framework')
        return Reflect.get(target, key);
      if (owner === 'project' && site) trail.note(key, site);
      if (METHODS.array.test(key)) return method('array', key);
      if (key === 'length') return 1;
      if (key === '0' || key === KEY) return list()[0];
      if (owner !== 'project' || /^\d+$/.test(key)) return Reflect.get(target, key);
      if (METHODS.either.test(key)) return (...args: unknown[]) => Reflect.apply(Reflect.get([], key), list(), args);
      if (METHODS.string.test(key)) return method('string', key);
      return METHODS.number.test(key) ? method('number', key) : once(key, () => trail.member(key));
    };
    return new Proxy({}, { get, ...this.listing(trail, true) });
  }

  /** The traps for what asks for all members. `Object.entries` and its kin see one key, if it `mayBeRecord`. */
  private listing(trail: Trail, mayBeRecord: boolean): ProxyHandler<object> {
    const ownKeys = (target: object): (string | symbol)[] => {
      const own = Reflect.ownKeys(target);
      if (!Reflect.isExtensible(target)) return own;
      const names = this.copiesLeft > 0 && namesForCopy(ownKeys, this.crashedIn);
      if (names) {
        const isNew = (name: string): boolean => !(name in target) && !isProtocol(name) && !isMethod(name);
        if (names.some(isNew)) this.copiesLeft--;
        for (const name of names.filter(isNew)) Reflect.set(target, name, this.anything(trail.offer(name)));
        return Reflect.ownKeys(target);
      }
      if (!mayBeRecord || own.length > 0 || readerOf(ownKeys).site?.getFileName()) return own;
      trail.kinds.add('record');
      return [KEY];
    };
    const getOwnPropertyDescriptor = (target: object, key: string | symbol): PropertyDescriptor | undefined =>
      key === KEY && Reflect.isExtensible(target)
        ? { enumerable: true, configurable: true, writable: true }
        : Reflect.getOwnPropertyDescriptor(target, key);
    return { ownKeys, getOwnPropertyDescriptor };
  }
}
