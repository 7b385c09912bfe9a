import { SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from 'typescript/sync';
import type { Field } from '../../../schema/schema';
import {
  isFromCatalogue,
  isInjectedTheme,
  isStyleSystem,
  isTypical,
  marksVoidElement,
  SMALLEST_CATALOGUE,
  VOID_ELEMENT,
} from './catalogue';
import { constraintsIn } from './constraints';
import { type DocComment, docCommentOf, parseDocComment, primitiveIn } from './doc-comment';
import { homeOf, homeOfFile } from './homes';
import { NEVER, schemaAt } from './primitives';
import { each, type Step } from './step';
import { placeOf, type TypeSite, type Walk } from './walk';
import { annotationOf } from './written';

export function isRequired({ flags }: TsSymbol): boolean {
  return !(flags & SymbolFlags.Optional);
}

export function* describeFields(walk: Walk, properties: readonly TsSymbol[], site: TypeSite): Step<Field[]> {
  const listed = properties.filter((property) => !isRequired(property) && isFromCatalogue(property));
  const isCatalogue = listed.length >= SMALLEST_CATALOGUE;
  const inherited = new Set(isCatalogue ? listed : listed.filter(({ name }) => name === 'ref'));
  for (const property of properties) if (isStyleSystem(property)) inherited.add(property);
  const refusesChildren = yield* isForVoidElement(walk, listed);
  const allowed = properties.filter((property) => {
    const { name, escapedName } = property;
    if (String(escapedName).startsWith('__@') || (site.isProps && name === 'key' && !isRequired(property)))
      return false;
    if (listed.includes(property) && /^(?:key|dangerouslySetInnerHTML)$/.test(name)) return false;
    if (isInjectedTheme(property)) return false;
    if (!inherited.has(property)) return true;
    return name === 'children' ? !refusesChildren : site.isProps || !isCatalogue || isTypical(property);
  });
  const kept = walk.isOutOfReach(site)
    ? allowed.filter((it) => isRequired(it) || homeOf(it) === 'project')
    : site.inherited
      ? withFewOptional(allowed)
      : allowed;
  if (kept.length === 0) return [];

  const { checker, view } = walk;
  const types = yield* checker.getTypeOfSymbol.gen(kept);
  const isExact = view.program.getCompilerOptions().exactOptionalPropertyTypes;
  return yield* each([...kept.entries()], function* ([index, property]): Step<Field> {
    const { name } = property;
    const isOptional = !isRequired(property);
    const type =
      isOptional && isExact ? yield* checker.getNonMissingTypeOfSymbol.gen(property) : (types[index] as Type);
    const isUsed = name === 'children' || (site.isProps && walk.usedProps.has(name));
    const isInherited = inherited.has(property) && !isUsed;
    const place = {
      ...placeOf(site),
      prop: site.prop ?? name,
      depth: site.depth + 1,
      inherited: site.inherited || inherited.has(property),
    };
    const { node, doc, declared } = yield* writingOf(walk, property, place.inherited);
    const constraints = constraintsIn(walk, doc, place);
    const isAbsent = isOptional && type.flags & TypeFlags.Undefined;
    const schema = isAbsent ? NEVER : schemaAt(walk, type, { ...place, node, constraints, isOptional });
    walk.tags.expect(schema, constraints, { prop: place.prop });
    return {
      name,
      schema,
      optional: isOptional || undefined,
      exact: (isOptional && isExact && !(yield* allowsUndefined(walk, type))) || undefined,
      inherited: isInherited || undefined,
      default: primitiveIn(doc?.tags.get('default') ?? doc?.tags.get('defaultValue')),
      doc: doc?.text || undefined,
      declared: isOptional ? undefined : declared,
    };
  });
}

/** Such as the 150 pseudo-selectors of `sx`. */
function withFewOptional(properties: TsSymbol[]): TsSymbol[] {
  const optional = properties.filter((property) => !isRequired(property));
  if (optional.length < SMALLEST_CATALOGUE) return properties;
  const kept = new Set(optional.filter(({ name }) => !/^:+-/.test(name)).slice(0, 4));
  return properties.filter((property) => isRequired(property) || kept.has(property));
}

function* allowsUndefined({ checker }: Walk, type: Type): Step<boolean> {
  return yield* checker.isTypeAssignableTo.gen(yield* checker.getUndefinedType.gen(), type);
}

/** The annotation and comment of the declaration that its author wrote, rather than React's of the same prop. */
function* writingOf(
  { checker }: Walk,
  property: TsSymbol,
  isInherited: boolean,
): Step<Pick<TypeSite, 'node'> & Pick<Field, 'declared'> & { doc?: DocComment }> {
  const handle = isInherited
    ? undefined
    : property.declarations.find(({ path }) => ['project', 'package'].includes(homeOfFile(path)));
  const declaration = handle?.resolve();
  if (!handle || !declaration) return {};
  const node = annotationOf(declaration);
  const isOwn = homeOfFile(handle.path) === 'project';
  const declared = isOwn ? { file: declaration.getSourceFile().fileName, at: declaration.pos } : undefined;
  if (!/\.[cm]?jsx?$/.test(handle.path)) return { node, declared, doc: docCommentOf(declaration) };
  // In JSDoc a property's comment follows it.
  return { node, doc: parseDocComment(yield* checker.getDocumentationCommentOfSymbol.gen(property)) };
}

/** An event handler's type names the element that the attributes are for. */
function* isForVoidElement({ checker }: Walk, inherited: TsSymbol[]): Step<boolean> {
  if (!inherited.some(({ name }) => name === 'children')) return false;
  const handler = inherited.find(({ name }) => /^on[A-Z].*Capture$/.test(name));
  if (!handler) return false;
  const text = yield* checker.typeToString.gen(yield* checker.getTypeOfSymbol.gen(handler));
  return VOID_ELEMENT.test(text) || inherited.some(marksVoidElement);
}
