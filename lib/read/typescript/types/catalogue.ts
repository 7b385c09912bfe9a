// Props that come by the hundred from React's DOM types, from csstype or from a kit's list of style props.
import { SymbolFlags, type Symbol as TsSymbol } from 'typescript/sync';
import type { Schema } from '../../../schema/schema';
import { homeOf, homeOfFile } from './homes';
import { inFlatLayout } from '../../../platform/package-name';

const STRING: Schema = { kind: 'string' };
const NUMBER: Schema = { kind: 'number' };
const LENGTH: Schema = { kind: 'union', members: [NUMBER, STRING] };

const choice = (...values: string[]): Schema => ({
  kind: 'union',
  members: values.map((value) => ({ kind: 'literal', value })),
});

const STYLES: Record<string, Schema> = {
  color: STRING,
  backgroundColor: STRING,
  width: LENGTH,
  height: LENGTH,
  margin: LENGTH,
  padding: LENGTH,
  fontSize: LENGTH,
  opacity: NUMBER,
  zIndex: NUMBER,
  display: choice('block', 'flex', 'none'),
  position: choice('relative', 'absolute', 'fixed'),
};

/** `CSSProperties`, by the properties that components most often read. */
export const STYLE: Schema = {
  kind: 'object',
  fields: Object.entries(STYLES).map(([name, schema]) => ({
    name,
    schema,
    optional: true,
    exact: true,
    inherited: true,
  })),
};

/** A library's type of styles, which would cost more to read than all of a component's other props. */
export const SX: Schema = {
  kind: 'union',
  members: [STYLE, { kind: 'array', item: STYLE }, { kind: 'function', returns: STYLE }],
};

/** Below the props themselves, only these stand for a catalogue. */
const TYPICAL = new Set([
  ...Object.keys(STYLES),
  'id',
  'className',
  'style',
  'title',
  'tabIndex',
  'children',
  'disabled',
  'value',
  'onClick',
  'onChange',
  'aria-label',
]);

/** So few are the author's own pick. */
export const SMALLEST_CATALOGUE = 20;

/** Tags that take any children. Among the others are void elements, which make React throw. */
export const SAFE_TAGS: readonly string[] = 'div span a button p li ul section nav label h1 h2 h3 b'.split(' ');

/** The attributes and element types that mark the props of an element that refuses children. */
const VOID_ATTRIBUTES = ['capture', 'cols', 'srcSet', 'srcLang'];
export const VOID_ELEMENT: RegExp =
  /\bHTML(?:Area|Base|BR|Embed|HR|Image|Input|Link|Meta|Param|Source|TextArea|Track)Element\b/;

export function isFromCatalogue({ declarations }: TsSymbol): boolean {
  return (
    declarations.length > 0 &&
    declarations.every(({ path }) => ['react', 'catalogue', 'language'].includes(homeOfFile(path)))
  );
}

/** A kit's prop that takes any CSS. */
export function isStyleSystem(property: TsSymbol): boolean {
  return (
    /^(?:sx|css)$/.test(property.name) &&
    homeOf(property) === 'package' &&
    Boolean(property.flags & SymbolFlags.Optional)
  );
}

/** Styled components take their theme from a provider. A made-up one would only take the real one's place. */
export function isInjectedTheme({ name, flags, declarations }: TsSymbol): boolean {
  const isOfStyling = declarations.some(({ path }) =>
    /\/node_modules\/[^]*(?:styled|\/system\/)/i.test(inFlatLayout(path)),
  );
  return name === 'theme' && isOfStyling && Boolean(flags & SymbolFlags.Optional);
}

export function isTypical({ name }: TsSymbol): boolean {
  return TYPICAL.has(name);
}

export function marksVoidElement({ name }: TsSymbol): boolean {
  return VOID_ATTRIBUTES.includes(name);
}
