import { type Signature, type Symbol as TsSymbol, type Type, TypeFlags } from 'typescript/sync';
import type { FunctionShape, Schema } from '../../../schema/schema';
import { isFromCatalogue, marksVoidElement, SMALLEST_CATALOGUE } from './catalogue';
import { isRequired } from './fields';
import { homeOfFile, identityOf, nameIn } from './homes';
import { tagOfInterface } from './known-types';
import { NEVER, schemaAt, UNDEFINED } from './primitives';
import { each, type Step } from './step';
import { placeOf, type TypeSite, type Walk } from './walk';
import { annotationOf } from './written';

const PARAMETERS_EXAMINED = 3;

/** How far into a render prop's arguments a ref or a bag of attributes is sought, and through how wide an object. */
const MAX_FORWARD_DEPTH = 3;
const MAX_FORWARD_WIDTH = 40;

const PRIMITIVE = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike | TypeFlags.BigIntLike;

export function* describeFunction(walk: Walk, signatures: readonly Signature[], site: TypeSite): Step<Schema> {
  const { checker } = walk;
  const results = yield* each(signatures, (signature) => signature.getReturnType.gen());
  const demanding = results.filter(({ flags }) => !(flags & TypeFlags.Void));
  if (demanding.length === 0) return { kind: 'function', returns: UNDEFINED };
  const result = yield* narrowestOf(walk, demanding);
  const isGeneric = signatures.some(({ typeParameters }) => typeParameters?.length);
  const place = { ...placeOf(site), bindings: site.bindings ?? (isGeneric ? new Map() : undefined) };
  if (!result) {
    // Which overload the component calls is not known.
    const members = demanding.map((type) => schemaAt(walk, type, place));
    return { kind: 'function', returns: { kind: 'union', members, guess: true, standIn: true } };
  }
  if (result.flags & TypeFlags.Never) return { kind: 'unbuildable', reason: 'it is a function that never returns' };

  const signature = signatures[results.indexOf(result)] as Signature;
  const count =
    signatures.length > 1
      ? 0
      : Math.min(signature.parameters.length - Number(signature.hasRestParameter), PARAMETERS_EXAMINED);
  const parameters = yield* each([...Array(count).keys()], (index) => checker.getParameterType.gen(signature, index));
  const echoes = yield* each(parameters, function* (parameter) {
    if (result.flags & (TypeFlags.Any | TypeFlags.Unknown)) return false;
    return (
      parameter === result ||
      Boolean(parameter.flags & PRIMITIVE && (yield* checker.isTypeAssignableTo.gen(parameter, result)))
    );
  });
  const echo = echoes.includes(true) ? echoes.indexOf(true) : undefined;
  const { declaration } = signature;
  const node =
    declaration && homeOfFile(declaration.path) === 'project' ? annotationOf(declaration.resolve()) : undefined;
  const isRenderProp = site.depth <= 1 && !site.inherited && (yield* isContent(result));
  return {
    kind: 'function',
    returns: result.isTypeParameter() && echo !== undefined ? NEVER : schemaAt(walk, result, { ...place, node }),
    echo,
    forwards: isRenderProp ? yield* forwardsOf(walk, parameters) : undefined,
  };
}

/** One function must serve for every overload. */
function* narrowestOf({ checker }: Walk, types: Type[]): Step<Type | undefined> {
  for (const type of types) {
    const others = types.filter((other) => other !== type);
    if (!(yield* each(others, (other) => checker.isTypeAssignableTo.gen(type, other))).includes(false)) return type;
  }
  return undefined;
}

function* reactNamesIn(type: Type): Step<string[]> {
  const identities = yield* each([type, ...(type.isUnionType() ? yield* type.getTypes.gen() : [])], identityOf);
  return identities.flatMap(({ alias, symbol }) =>
    [nameIn('react', alias), nameIn('react', symbol)].filter((name) => name !== undefined),
  );
}

/** Whether a type is, or may be, a React element. */
export function* isContent(type: Type): Step<boolean> {
  return (yield* reactNamesIn(type)).some((name) =>
    /^(?:ReactNode|ReactElement|Element|ReactPortal|\w+ComponentElement|DetailedReactHTMLElement)$/.test(name),
  );
}

interface Bag {
  isInput: boolean;
  tag: string;
}

/** Of several bags of attributes, the component depends on the input's, and never on the label's. */
function* bagOf({ checker }: Walk, properties: readonly TsSymbol[], name = ''): Step<Bag | undefined> {
  const onFocus = properties.find((property) => property.name === 'onFocus');
  if (!onFocus || /label/i.test(name)) return undefined;
  // A handler's type names the element that the bag is meant for. Failing that, the bag's own name may.
  const handler = yield* checker.typeToString.gen(yield* checker.getTypeOfSymbol.gen(onFocus));
  const stem = /\bHTML(\w+)Element\b/.exec(handler)?.[1] ?? (/input/i.test(name) ? 'Input' : '');
  return { isInput: properties.some(marksVoidElement), tag: tagOfInterface(stem) };
}

/** A render prop that drops the ref it is given breaks its component's contract, and the crash would be no bug. */
function* forwardsOf(walk: Walk, parameters: Type[]): Step<FunctionShape['forwards']> {
  const { checker } = walk;
  const forwards: NonNullable<FunctionShape['forwards']> = {};
  const bags: { path: string[]; bag?: Bag }[] = [];
  let level = parameters.map((type, index) => ({ type, path: [String(index)] }));
  for (let depth = 0; depth <= MAX_FORWARD_DEPTH && level.length > 0; depth++) {
    const seen = yield* each(level, function* ({ type, path }) {
      const isRef = (yield* reactNamesIn(type)).some((name) =>
        /^(?:(?:Legacy|Forwarded)?Ref|(?:Mutable)?RefObject|RefCallback)$/.test(name),
      );
      const isNamedRef = /^(?:inner|set)?ref$/i.test(path.at(-1) ?? '');
      if (isRef || isNamedRef) {
        const text = yield* checker.typeToString.gen(type);
        return { path, isRef: /\bany\b|Element\b/.test(text), inner: [] };
      }
      const properties =
        type.flags & (TypeFlags.Object | TypeFlags.Intersection) ? yield* type.getProperties.gen() : [];
      if (properties.filter(isFromCatalogue).length >= SMALLEST_CATALOGUE) {
        return { path, bag: yield* bagOf(walk, properties, path.at(-1)), inner: [] };
      }
      const holders =
        properties.length > MAX_FORWARD_WIDTH
          ? []
          : properties.filter(
              (it) => /ref$|props$|^provided$|input$/i.test(it.name) && (isRequired(it) || /ref$/i.test(it.name)),
            );
      const inner = yield* each(holders, function* (property) {
        return { type: yield* checker.getTypeOfSymbol.gen(property), path: [...path, property.name] };
      });
      return { path, inner };
    });
    forwards.ref ??= seen.find(({ isRef }) => isRef)?.path;
    bags.push(...seen.filter(({ bag }) => bag));
    level = seen.flatMap(({ inner }) => inner);
  }
  const chosen = bags.find(({ bag }) => bag?.isInput) ?? bags[0];
  forwards.attributes = chosen?.path;
  forwards.tag = chosen?.bag?.tag;
  return forwards.ref || forwards.attributes ? forwards : undefined;
}
