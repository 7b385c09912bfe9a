import * as ast from 'typescript/ast';
import { declaredName, isFunctionNode } from '../component/syntax';
import { ancestors, type CallSite } from './call-sites';
import { traceArgument } from './calls';
import { conditionsAround, isTruthy } from './guards';
import { traceItems, traceMembers, valueOfMember } from './literals';
import { below, type Condition, isLive, omitted, type Provenance, supply, type Tracer, type Want } from './source';

/** What routers give the components of their routes. */
const ROUTER_PROPS = /^(?:match|location|history|params|route|navigation|error|reset|info|loaderData|actionData)$/;

export type Call = Exclude<CallSite, { kind: 'value' }>;

function childrenOf(site: Call): readonly ast.Node[] {
  if (site.kind !== 'jsx') return (site.kind === 'call' && site.children) || [];
  const element = site.node.parent;
  if (!ast.isJsxOpeningElement(site.node) || !ast.isJsxElement(element)) return [];
  return element.children.filter((child) =>
    ast.isJsxText(child) ? !child.containsOnlyTriviaWhiteSpaces : !ast.isJsxExpression(child) || child.expression,
  );
}

/** The guards around a call, and the flags that the crash needs: `open={!!user}` and `user={user}` go together. */
export function conditionsAt(site: Call, wants: readonly Want[]): Condition[] {
  const attributes = site.kind === 'jsx' ? site.node.attributes.properties : [];
  const flags = wants.flatMap(({ path, values, open }) => {
    const last = attributes.findLast((it) => ast.isJsxSpreadAttribute(it) || declaredName(it) === path[0]);
    const attribute = path.length === 1 && !open && last && ast.isJsxAttribute(last) ? last : undefined;
    const [holds, ...others] = new Set(values.map(isTruthy));
    return attribute && holds !== undefined && others.length === 0 ? [{ node: valueOfMember(attribute), holds }] : [];
  });
  return [...conditionsAround(site.node), ...flags];
}

function traceWritten(tracer: Tracer, site: Call, index: number, want: Want): Provenance[] {
  const { node } = site;
  const isElement = site.kind !== 'call' || site.children !== undefined;
  if (!isElement) return traceArgument(tracer, node, site.args, { index, want });
  // The second parameter of a component is a ref.
  if (index > 0) return supply('data', node);
  const children = want.path[0] === 'children' ? childrenOf(site) : [];
  if (children.length > 1) return traceItems(tracer, node, children, below(want));
  if (children[0]) return tracer.trace(children[0], below(want));
  if (site.kind === 'jsx') return traceMembers(tracer, node, site.node.attributes.properties, want);
  if (site.kind === 'route' && ROUTER_PROPS.test(want.path[0] ?? '')) return supply('data', node);
  const props = site.kind === 'call' ? site.args[0] : undefined;
  return props && !ast.isNullLiteral(props) ? tracer.trace(props, want) : omitted(node, below(want));
}

/** Looks in what a call gives for one parameter. */
export function traceAtCall(tracer: Tracer, site: Call, index: number, want: Want): Provenance[] {
  const clone = index === 0 && !want.origin ? site.cloneOf?.(want.path[0]) : undefined;
  const doubt = ancestors(site.node).findLast((it) => isFunctionNode(it) || ast.isClassLikeDeclaration(it));
  const cloned: Provenance[] = clone ? [{ is: 'supply', kind: 'computed', node: clone, doubt }] : [];
  const sources = [...traceWritten(tracer, site, index, want), ...cloned];
  if (!site.wrapper || index > 0 || want.path.length === 0) return sources;
  // A prop that the call leaves out is the wrapper's to give.
  const isLeftOut = traceWritten(tracer, site, index, { path: want.path.slice(0, 1), values: ['undefined'] }).some(
    isLive,
  );
  if (!isLeftOut) return sources;
  return want.strict || want.excludedAt
    ? [{ is: 'obstacle', kind: 'trusted', node: site.wrapper }]
    : supply('data', site.wrapper);
}
