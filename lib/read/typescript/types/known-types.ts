// The types of React, the language and the DOM. They are known by identity, as walking them would never end.
import { SyntaxKind } from 'typescript/ast';
import { SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from 'typescript/sync';
import { isKnownAs } from '../../../integrations';
import type { Schema } from '../../../schema/schema';
import { BUILT_INS, type BuiltIn } from '../../../values/value';
import { STYLE, SX } from './catalogue';
import { homeOf, homeOfFile, type Identity, nameIn } from './homes';
import { ANY, NEVER, schemaAt, UNDEFINED } from './primitives';
import type { Step } from './step';
import { placeOf, type TypeSite, type Walk } from './walk';
import { argumentAt } from './written';

const NODE: Schema = { kind: 'node' };
const ELEMENT: Schema = { kind: 'element' };
const COMPONENT: Schema = { kind: 'component' };

const REACT_TYPES = new Map<string, Schema>([
  ['ReactNode', NODE],
  ['ReactNodeArray', { kind: 'array', item: NODE }],
  ['ReactFragment', { kind: 'array', item: NODE }],
  ['CSSProperties', STYLE],
  ...['ReactElement', 'Element', 'FunctionComponentElement', 'DOMElement'].map((name) => [name, ELEMENT] as const),
  ...[
    'ComponentType',
    'JSXElementConstructor',
    'FC',
    'FunctionComponent',
    'VoidFunctionComponent',
    'ExoticComponent',
    'NamedExoticComponent',
    'ForwardRefExoticComponent',
    'MemoExoticComponent',
    'LazyExoticComponent',
  ].map((name) => [name, COMPONENT] as const),
]);
const MADE_BY_REACT = /^(?:ReactPortal|ComponentClass|Component|Context|Provider|ProviderExoticComponent|Consumer)$/;

const LANGUAGE_TYPES = new Map<string, Schema>([
  ['Object', { kind: 'open', allows: 'non-nullish' }],
  ['String', { kind: 'string' }],
  ['Number', { kind: 'number' }],
  ['Boolean', { kind: 'boolean' }],
  ['Symbol', { kind: 'symbol' }],
  ['Function', { kind: 'function', returns: ANY }],
  ['CallableFunction', { kind: 'function', returns: ANY }],
  ['ArrayBufferView', { kind: 'built-in', of: 'Uint8Array' }],
  ...BUILT_INS.map((of): [BuiltIn, Schema] => [of, { kind: 'built-in', of }]),
]);
const ERROR_CLASS = /^(?:Type|Range|Syntax|Reference|URI|Eval)Error$/;
const LISTS = /^(?:(?:Readonly|Concat)?Array|ArrayLike|Iterable)$/;

/** Where the tag is not the interface's own name in lower case. */
const TAGS: Record<string, string> = {
  '': 'div',
  Anchor: 'a',
  DList: 'dl',
  Heading: 'h1',
  Image: 'img',
  Media: 'video',
  Mod: 'ins',
  OList: 'ol',
  Paragraph: 'p',
  Quote: 'q',
  TableCaption: 'caption',
  TableCell: 'td',
  TableCol: 'col',
  TableRow: 'tr',
  TableSection: 'tbody',
  UList: 'ul',
};

/** The tag of the DOM interface `HTML${stem}Element`. */
export function tagOfInterface(stem = ''): string {
  return TAGS[stem] ?? stem.toLowerCase();
}

export function* knownType(
  walk: Walk,
  type: Type,
  { alias, symbol }: Identity,
  site: TypeSite,
): Step<Schema | undefined> {
  const ofReact = REACT_TYPES.get(nameIn('react', alias) ?? '') ?? REACT_TYPES.get(reactName(symbol) ?? '');
  if (ofReact) return ofReact;
  if (type.isMappedType() && (yield* isMappedElement(type))) return ELEMENT;
  if (isKnownAs('styleType', nameIn('catalogue', alias) ?? '')) return SX;
  if (reactName(symbol) === 'bivarianceHack') return { kind: 'function', returns: UNDEFINED };
  if (MADE_BY_REACT.test(reactName(symbol) ?? ''))
    return { kind: 'unbuildable', reason: `a ${symbol?.name} cannot be made up` };
  // React throws on a ref that is a string, unless a class renders it.
  if (nameIn('react', alias) === 'LegacyRef' && type.isUnionType()) {
    const kept = (yield* type.getTypes.gen()).filter(({ flags }) => !(flags & TypeFlags.String));
    return { kind: 'union', members: kept.map((member) => schemaAt(walk, member, placeOf(site))) };
  }
  return symbol && isLanguages(symbol) ? yield* languageType(walk, type, symbol, site) : undefined;
}

/** `Required<ReactNode>` and the like make an element's type anew, and a plain object of that shape is no element. */
function* isMappedElement(type: Type): Step<boolean> {
  const ofReact = (yield* type.getProperties.gen()).filter((it) => homeOf(it) === 'react');
  return ['type', 'props', 'key'].every((name) => ofReact.some((it) => it.name === name));
}

/** The language has a `Proxy` that is only a value, which leaves that name free for a global type of the project's. */
function isLanguages(symbol: TsSymbol): boolean {
  const firstType = symbol.declarations.find(({ kind }) => kind !== SyntaxKind.VariableDeclaration);
  return homeOf(symbol) === 'language' && (!firstType || homeOfFile(firstType.path) === 'language');
}

/** Other libraries' JSX namespaces have an `Element` that extends React's. */
function reactName(symbol: TsSymbol | undefined): string | undefined {
  const isJsxElement = symbol?.name === 'Element' && /\/node_modules\/.*jsx/i.test(symbol.declarations[0]?.path ?? '');
  return isJsxElement ? symbol.name : nameIn('react', symbol);
}

function* languageType(walk: Walk, type: Type, { name, flags }: TsSymbol, site: TypeSite): Step<Schema | undefined> {
  const simple = LANGUAGE_TYPES.get(ERROR_CLASS.test(name) ? 'Error' : name);
  if (simple) return simple;
  const element = /^(?:HTML(\w*))?Element$|^(?:Node|ParentNode|ChildNode|EventTarget)$/.exec(name);
  if (element) return { kind: 'dom-element', tag: tagOfInterface(element[1]) };

  const types = type.isTypeReference() ? yield* walk.checker.getTypeArguments.gen(type) : [];
  const argument = (index: number): Schema => {
    const inner = { ...placeOf(site), node: argumentAt(site.node, index), constraints: itemConstraints(site) };
    return types[index] ? schemaAt(walk, types[index], inner) : NEVER;
  };
  if (LISTS.test(name))
    return {
      kind: 'array',
      item: argument(0),
      minItems: site.constraints?.minItems,
      maxItems: site.constraints?.maxItems,
      uniqueItems: site.constraints?.uniqueItems,
    };
  if (/^(?:Readonly)?Map$/.test(name)) return { kind: 'map', key: argument(0), value: argument(1) };
  if (/^(?:Readonly)?Set$/.test(name)) return { kind: 'set', item: argument(0) };
  if (/^Promise(?:Like)?$/.test(name)) return { kind: 'promise', value: argument(0) };
  // A rectangle is read and never tested for its class.
  const isClass = flags & SymbolFlags.Variable && !name.startsWith('DOMRect');
  return isClass ? { kind: 'unbuildable', reason: `${name} is a class` } : undefined;
}

/** The tags for strings and numbers pass from a list to its items. */
function itemConstraints({ constraints }: TypeSite): TypeSite['constraints'] {
  const { minItems: _min, maxItems: _max, uniqueItems: _unique, ...others } = constraints ?? {};
  return Object.keys(others).length > 0 ? others : undefined;
}
