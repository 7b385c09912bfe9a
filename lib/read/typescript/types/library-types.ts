import { isTypeReferenceNode, type TypeNode } from 'typescript/ast';
import type { Symbol as TsSymbol, Type } from 'typescript/sync';
import { objectsOf } from '../../../integrations';
import type { Provenance, Schema } from '../../../schema/schema';
import { packageOf } from '../../../platform/package-name';
import { homeOf, type Identity } from './homes';
import { schemaAt } from './primitives';
import { each, type Step } from './step';
import { placeOf, type TypeSite, type Walk } from './walk';
import { annotationOf, declarationOf, symbolNamed } from './written';

/** The later ones only repeat these, in other forms. */
const MAX_ARGUMENTS = 2;

interface LibraryType {
  provenance: Provenance;
  /** What stands in its place, unless plain data can. */
  otherwise?: Schema;
}

function libraryOf(symbol: TsSymbol | undefined): { library: string; type: string; file: string } | undefined {
  const file = symbol?.declarations[0]?.path;
  if (!symbol || !file) return undefined;
  // The compiler declares a global library in a file of its name.
  const library = /\blib\.\w+\.(\w+)\.d\.ts$/.exec(file)?.[1] ?? packageOf(file) ?? '';
  return Object.hasOwn(objectsOf(library)?.types ?? {}, symbol.name) ? { library, type: symbol.name, file } : undefined;
}

/** The name and the type arguments that a library knows the type by. */
function* usageOf(
  { checker }: Walk,
  type: Type,
  { alias, symbol }: Identity,
): Step<[TsSymbol | undefined, readonly Type[]]> {
  if (libraryOf(alias)) return [alias, yield* type.getAliasTypeArguments.gen()];
  if (libraryOf(symbol)) return [symbol, type.isTypeReference() ? yield* checker.getTypeArguments.gen(type) : []];
  // After `type Form = UseFormReturn<Values>`, only the source has the library's name.
  const node = homeOf(alias) === 'project' ? annotationOf(declarationOf(alias)) : undefined;
  const target = node && isTypeReferenceNode(node) ? yield* symbolNamed(checker, node.typeName) : undefined;
  if (!node || !isTypeReferenceNode(node) || !libraryOf(target)) return [undefined, []];
  return [
    target,
    yield* each([...(node.typeArguments ?? [])], (it) => checker.getTypeFromTypeNode.gen(it as TypeNode)),
  ];
}

/** Nothing unless it is a type whose real objects a known library makes. */
export function* libraryType(
  walk: Walk,
  type: Type,
  identity: Identity,
  site: TypeSite,
): Step<LibraryType | undefined> {
  const [symbol, types] = site.isProps ? [] : yield* usageOf(walk, type, identity);
  const known = libraryOf(symbol);
  if (!known || !types) return undefined;
  const place = { ...placeOf(site), bindings: site.bindings ?? new Map() };
  // An instance of a class has itself as a last argument.
  const args = types.slice(0, MAX_ARGUMENTS).flatMap((it) => (it === type ? [] : schemaAt(walk, it, place)));
  const isPlain = objectsOf(known.library)?.plain?.includes(known.type);
  return {
    provenance: { kind: 'library', ...known, args },
    otherwise: isPlain ? undefined : { kind: 'unbuildable', reason: `${known.type} is made by ${known.library}` },
  };
}
