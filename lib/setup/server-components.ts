import * as React from 'react';
import { types } from 'node:util';
import { isKnownAs } from '../integrations';
import { realFs } from '../platform/built-in-modules';
import { ownNameOf } from '../values/component-name';
import type { Props } from '../values/value';

type ServerComponent = (props: Props) => React.ReactNode | Promise<React.ReactNode>;

const standIns = new WeakMap<object, React.ElementType>();

/** The same tree, with each async component in it made fit for a client's renderer. */
function resolved(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(resolved);
  if (!React.isValidElement<Props>(node)) return node;
  const props = 'children' in node.props ? { ...node.props, children: resolved(node.props.children) } : node.props;
  return types.isAsyncFunction(node.type)
    ? React.createElement(standInFor(node.type as ServerComponent), { ...props, key: node.key })
    : React.cloneElement(node, props);
}

function Awaiting({ result }: { result: Promise<unknown> }): React.ReactNode {
  return React.use(result) as React.ReactNode;
}

/** A client calls an async component again whenever it has waited, and may never end. A server calls it once. */
function standInFor(component: ServerComponent): React.ElementType {
  const known = standIns.get(component);
  if (known) return known;
  const results = new WeakMap<object, Promise<unknown>>();
  function StandIn(props: Props): React.ReactNode {
    if (!types.isAsyncFunction(component)) return resolved(component(props)) as React.ReactNode;
    const result = results.get(props) ?? Promise.resolve(component(props)).then(resolved);
    results.set(props, result);
    return React.createElement(Awaiting, { result });
  }
  StandIn.displayName = ownNameOf(component);
  standIns.set(component, StandIn);
  return StandIn;
}

/** A framework's page or layout runs on the server, unless it says otherwise. */
export function asRenderedByServer(component: React.ElementType, file = ''): React.ElementType {
  const isPage = isKnownAs('serverFile', file);
  const isFunction = typeof component === 'function' && !component.prototype?.isReactComponent;
  const isServers =
    isFunction &&
    'use' in React &&
    (types.isAsyncFunction(component) || (isPage && !/^\s*['"]use client/m.test(realFs.readFileSync(file, 'utf8'))));
  return isServers ? standInFor(component as ServerComponent) : component;
}
