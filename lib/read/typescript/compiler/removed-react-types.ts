/** What `@types/react` 18 and 19 dropped, and packages made for older versions still name. */
const REMOVED: Record<string, string> = {
  ReactText: '= string | number',
  ReactChild: '= ReactElement | string | number',
  ReactFragment: '= Iterable<ReactNode>',
  ReactNodeArray: '= ReactNode[]',
  ReactType: '<P = any> = ElementType<P>',
  SFC: '<P = {}> = FunctionComponent<P>',
  StatelessComponent: '<P = {}> = FunctionComponent<P>',
  VFC: '<P = {}> = FunctionComponent<P>',
  VoidFunctionComponent: '<P = {}> = FunctionComponent<P>',
  RefForwardingComponent: '<T, P = {}> = FunctionComponent<P>',
  ClassicComponentClass: '<P = {}> = ComponentClass<P>',
  Props: '<T> = { children?: ReactNode }',
  ReactHTML: '= { div: unknown; span: unknown; section: unknown; p: unknown }',
};

const GLOBAL_JSX = `declare global {
  namespace JSX {
    interface Element extends React.JSX.Element {}
    interface IntrinsicElements extends React.JSX.IntrinsicElements {}
    type LibraryManagedAttributes<C, P> = React.JSX.LibraryManagedAttributes<C, P>;
  }
}`;

/** A declaration file that restores whatever the installed declarations, given as text, lack. */
export function removedReactTypes(installed: string): string {
  const declared = new Set(installed.match(/(?<=\b(?:type|interface) )\w+/g));
  const aliases = Object.entries(REMOVED).flatMap(([name, body]) => (declared.has(name) ? [] : `type ${name}${body};`));
  const jsx = installed.includes('declare global') ? '' : GLOBAL_JSX;
  return `import * as React from 'react';\ndeclare module 'react' {\n${aliases.join('\n')}\n}\n${jsx}\n`;
}
