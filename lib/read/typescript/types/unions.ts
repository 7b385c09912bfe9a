import { type Type, TypeFlags, type UnionType } from 'typescript/sync';
import type { Schema } from '../../../schema/schema';
import { SAFE_TAGS } from './catalogue';
import { identityOf, nameIn } from './homes';
import { schemaAt } from './primitives';
import { each, type Step } from './step';
import { placeOf, type TypeSite, type Walk } from './walk';
import { inWrittenOrder } from './written';

/** Of an inherited prop's literals, such as the 150 names of colours. */
const MAX_INHERITED_LITERALS = 8;

/** Where such a prop takes a component or a string, the string is a tag, and React throws on one that is no name. */
const TAG_PROP = /^(?:as|component|tag|tagName|elementType)$|[a-z](?:As|Component|Tag|TagName|ElementType)$/;
/** `ElementType<Props>` lists only the tags that take those props, so no one tag is sure to be among them. */
const TELLING_TAGS = ['blockquote', 'figcaption', 'noscript', 'bdi', 'kbd', 'samp', 'wbr', 'colgroup'];
const ANY_TAG: Schema = { kind: 'union', members: SAFE_TAGS.map((value) => ({ kind: 'literal', value })) };

export function* describeUnion(walk: Walk, union: UnionType, site: TypeSite): Step<Schema> {
  const flat = yield* union.getTypes.gen();
  const origin = yield* union.getOrigin.gen();
  // The origin keeps the unions that were joined, each under its name.
  let types = origin?.isUnionType() ? yield* origin.getTypes.gen() : flat;
  if (site.isOptional) types = types.filter(({ flags }) => !(flags & TypeFlags.Undefined));
  types = yield* withoutHazards(types, site);

  const ordered = yield* inWrittenOrder(walk.checker, types, site.inherited ? undefined : site.node);
  const hasBoth = types.filter((type) => type.isBooleanLiteralType()).length === 2;
  const { constraints, isProps, isOptional } = site;
  const takesTag = TAG_PROP.test(site.prop ?? '') && site.depth === 1 && flat.some((type) => type.isObjectType());
  const members = yield* each(ordered, function* ({ type, node }): Step<Schema> {
    const [plain = type] = takesTag && type.isIntersectionType() ? yield* type.getTypes.gen() : [];
    if (takesTag && plain.flags & TypeFlags.String) return ANY_TAG;
    if (hasBoth && type.isBooleanLiteralType()) return { kind: 'boolean' };
    return schemaAt(walk, type, { ...placeOf(site), node, constraints, isProps, isOptional });
  });
  return { kind: 'union', members };
}

/** Leaves out what the types allow and React itself cannot take. */
function* withoutHazards(types: readonly Type[], { inherited, prop }: TypeSite): Step<readonly Type[]> {
  const texts = new Set(types.flatMap((type) => (type.isStringLiteralType() ? type.value : [])));
  const isTagList = texts.size > 50 && TELLING_TAGS.filter((tag) => texts.has(tag)).length >= 3;
  const objects = types.filter((type) => type.isObjectType());
  const identities = yield* each(objects, identityOf);
  const reactNames = identities.map(({ symbol }) => nameIn('react', symbol));
  // A `ReactNode` that has lost its name. A promise there would only suspend, and a portal cannot be made up.
  const isNode = reactNames.includes('ReactPortal') && types.some(({ flags }) => flags & TypeFlags.String);
  const dropped = new Set<Type>(
    objects.filter((_, index) => {
      const { symbol } = identities[index] ?? {};
      if (reactNames[index] === 'ComponentClass') return reactNames.includes('FunctionComponent');
      return (
        isNode &&
        (reactNames[index] === 'ReactPortal' ||
          nameIn('language', symbol) === 'Promise' ||
          !symbol ||
          reactNames[index] === '__type')
      );
    }),
  );
  let literals = 0;
  const kept = types.filter((type) => {
    if (type.flags & TypeFlags.String) return !(inherited && prop === 'ref');
    if (!type.isStringLiteralType()) return !dropped.has(type);
    if (isTagList) return SAFE_TAGS.includes(type.value);
    if (!inherited) return true;
    // The DOM throws when a file input is given a value.
    if (texts.has('datetime-local')) return type.value !== 'file';
    return !/^-(?:moz|ms|webkit)-/.test(type.value) && literals++ < MAX_INHERITED_LITERALS;
  });
  const rankOf = (type: Type): number =>
    type.isStringLiteralType() ? SAFE_TAGS.indexOf(type.value) : SAFE_TAGS.length;
  return isTagList ? kept.sort((a, b) => rankOf(a) - rankOf(b)) : kept;
}
