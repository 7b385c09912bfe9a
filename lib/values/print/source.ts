import { isValidElement } from 'react';
import { buildValue } from '../build';
import { filled } from '../call';
import { ownNameOf, tagNameFrom } from '../component-name';
import { describeValue } from '../describe';
import { HookCall } from '../hook-call';
import { primitiveSource } from '../key';
import { hoistDomNodes } from '../returned-nodes';
import { childrenOf, rewrite } from '../tree';
import type { CallValue, Entry, ForwardValue, GivenValue, ObjectValue, Props, Value } from '../value';
import { escapeInvisible } from './escape';

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const JSX_ATTRIBUTE = /^[A-Za-z_$][\w$-]*$/;
/** JSX strings have no escapes, and decode entities, so only plain text can stand in quotes. */
const PLAIN_TEXT = /^(?:(?!["&\\])[ -~]){0,80}$/;

/** Written so that it is both JavaScript and strict TypeScript. */
const STAND_IN = '(props, ref) => createElement("div", { ref }, Object(props).children)';

/** TypeScript source that makes the value. */
export function sourceOf(value: Value): string {
  switch (value.kind) {
    case 'primitive':
      return (
        value.source ?? (typeof value.value === 'string' ? stringSource(value.value) : primitiveSource(value.value))
      );
    case 'symbol':
      return `Symbol(${stringSource(value.description)})`;
    case 'array':
      return `[${value.items.map((item, index) => (item.kind === 'element' ? elementSource(item, index) : sourceOf(item))).join(', ')}]`;
    case 'object':
      return objectSource(value);
    case 'cycle':
      return 'self';
    case 'function':
      return returningSource(value.returns);
    case 'echo':
      return `(${parameters(value.index).join(', ')}) => ${parameters(value.index).at(-1)}`;
    case 'forward':
      return forwardSource(value);
    case 'element':
      return elementSource(value);
    case 'component':
      return `forwardRef(${value.isBare ? '() => <div />' : STAND_IN})`;
    case 'instance':
      return value.maker?.isHook ? hookSource(value) : value.maker ? callSource(value) : instanceSource(value);
    case 'given':
      return value.source ?? givenSource(value);
  }
}

/** The element with these props, on one line. */
export function jsxOf(tag: string, described: ObjectValue): string {
  // JSX stands in a component, which can call a hook itself.
  const props = rewrite(described, (it) =>
    it.kind === 'instance' && it.maker?.isHook ? writtenAs(it, callSource(it)) : it,
  );
  const children = props.entries.find(([name]) => name === 'children')?.[1];
  // An array between the tags is the same as the attribute, but `undefined` or "" there would be easy to misread.
  const nested = children && !(children.kind === 'primitive' && !children.value) ? children : undefined;
  const attributes = props.entries.filter(([name]) => !(nested && name === 'children')).map(attributeSource);
  return tagSource(tag, attributes, nested ? [nested] : []);
}

/** The same value, to be printed as this text. */
export function writtenAs(value: Value, source: string): GivenValue {
  return { kind: 'given', make: () => buildValue(value), source };
}

function tagSource(tag: string, attributes: string[], children: Value[]): string {
  const opening = [tag, ...attributes].join(' ');
  if (children.length === 0 && tag) return `<${opening} />`;
  return `<${opening}>${children.map((child) => childSource(child, children.length === 1)).join('')}</${tag}>`;
}

function childSource(child: Value, alone: boolean): string {
  if (child.kind === 'element') return elementSource(child);
  const text = plainTextOf(child);
  return alone && text && /^\w+( \w+)*$/.test(text) ? text : `{${sourceOf(child)}}`;
}

function attributeSource([name, value]: Entry): string {
  if (!JSX_ATTRIBUTE.test(name) || name === '__proto__') return `{...{ ${entrySource([name, value])} }}`;
  const text = plainTextOf(value);
  if (text !== undefined) return `${name}="${text}"`;
  const source = sourceOf(value);
  return source === 'true' ? name : `${name}={${source}}`;
}

function plainTextOf(value: Value): string | undefined {
  const shown = value.kind === 'given' && !value.source ? describeValue(value.make()) : value;
  if (shown.kind !== 'primitive' || shown.source || typeof shown.value !== 'string') return undefined;
  return PLAIN_TEXT.test(shown.value) ? shown.value : undefined;
}

function stringSource(text: string): string {
  const unit = text.length > 40 ? /^(.{1,12}?)\1+$/su.exec(text)?.[1] : undefined;
  return unit ? `${stringSource(unit)}.repeat(${text.length / unit.length})` : escapeInvisible(JSON.stringify(text));
}

function entrySource([key, value]: Entry): string {
  const name =
    key === '__proto__' ? '["__proto__"]' : IDENTIFIER.test(key) ? key : escapeInvisible(JSON.stringify(key));
  return `${name}: ${sourceOf(value)}`;
}

function refersToEnclosing(value: Value): boolean {
  return value.kind === 'cycle' || (value.kind !== 'object' && childrenOf(value).some(refersToEnclosing));
}

function objectSource(value: ObjectValue): string {
  const literal = value.entries.length === 0 ? '{}' : `{ ${value.entries.map(entrySource).join(', ')} }`;
  const base = value.nullPrototype ? 'Object.create(null)' : '{}';
  if (childrenOf(value).some(refersToEnclosing)) return `((self) => Object.assign(self, ${literal}))(${base})`;
  if (!value.nullPrototype) return literal;
  return value.entries.length === 0 ? base : `Object.assign(${base}, ${literal})`;
}

function elementSource({ tag, children }: Extract<Value, { kind: 'element' }>, key?: number): string {
  if (key === undefined) return tagSource(tag, [], children);
  return tagSource(tag || 'React.Fragment', [`key="${key}"`], children);
}

function returningSource(returns: Value): string {
  const nodes = new Map<string, string>();
  const result = sourceOf(
    hoistDomNodes(returns, (node) => {
      const name = nodes.size === 0 ? 'node' : `node${nodes.size + 1}`;
      nodes.set(name, sourceOf(node));
      return writtenAs(node, name);
    }),
  );
  const arrow = `() => ${result === 'undefined' ? '{}' : result.startsWith('{') ? `(${result})` : result}`;
  return nodes.size === 0
    ? arrow
    : `((${[...nodes.keys()].join(', ')}) => ${arrow})(${[...nodes.values()].join(', ')})`;
}

function instanceSource({ of, args }: Extract<Value, { kind: 'instance' }>): string {
  const list = args.map(sourceOf).join(', ');
  if (of === 'Promise') return `Promise.resolve(${list})`;
  if (of === 'DOMElement') return `document.createElement(${list})`;
  if (of === 'Date' && Math.abs(Number(list)) > 1e6 && Math.abs(Number(list)) < 1e14) {
    return `new Date("${new Date(Number(list)).toISOString()}")`;
  }
  return `new ${of}(${list === '[]' ? '' : list})`;
}

function callSource({ of, args }: CallValue): string {
  const [list] = args;
  if (!of.endsWith('(...$0)') || list?.kind !== 'array') return filled(of, (at) => sourceOf(args[at] as Value));
  return `${of.slice(0, -'...$0)'.length)}${list.items.map(sourceOf).join(', ')})`;
}

/** The arguments stay outside the render, since a table that gets new rows on each one never comes to rest. */
function hookSource({ of, args }: CallValue): string {
  const names = args.map((_, at) => (at === 0 ? 'options' : `arg${at}`));
  const body = filled(of, (at) => names[at] as string);
  const [callee = ''] = body.split('(');
  const hook = body === `${callee}(${names.join(', ')})` ? callee : `(${names.join(', ')}) => ${body}`;
  return `fromHook(${[hook, ...args.map(sourceOf)].join(', ')})`;
}

function parameters(lastIndex: number): string[] {
  return Array.from({ length: lastIndex + 1 }, (_, index) => (lastIndex === 0 ? 'arg' : `arg${index}`));
}

function forwardSource(value: ForwardValue): string {
  const names = parameters(Math.max(Number(value.ref?.[0] ?? 0), Number(value.attributes?.[0] ?? 0)));
  const read = ([index, ...keys]: string[]): string =>
    names[Number(index)] + keys.map((key) => (IDENTIFIER.test(key) ? `?.${key}` : `?.[${stringSource(key)}]`)).join('');
  const inner = value.attributes && `<${value.tag ?? 'div'} {...${read(value.attributes)}} />`;
  const outer = value.ref && `<div ref={${read(value.ref)}}${inner ? `>${inner}</div>` : ' tabIndex={0} />'}`;
  return `(${names.join(', ')}) => ${outer ?? inner ?? '<div />'}`;
}

function givenSource(value: GivenValue): string {
  const made = value.make();
  const described = describeValue(made);
  if (described.kind !== 'given') return sourceOf(described);
  if (typeof made === 'symbol') return `Symbol(${stringSource(made.description ?? '')})`;
  if (typeof made === 'function') return functionSource(made);
  if (made instanceof HookCall)
    return `fromHook(${[functionSource(made.hook), ...made.args.map(describeValue).map(sourceOf)].join(', ')})`;
  if (isValidElement<Props>(made)) {
    const tag =
      typeof made.type === 'string'
        ? made.type
        : typeof made.type === 'symbol'
          ? ''
          : tagNameFrom(ownNameOf(made.type));
    return jsxOf(tag, {
      kind: 'object',
      entries: Object.entries(made.props).map(([key, it]) => [key, describeValue(it)]),
    });
  }
  if ('$$typeof' in (made as object)) return wrappedSource(made as Props);
  const className = tagNameFrom(ownNameOf((made as object).constructor), 'Object');
  if (className === 'RegExp') return escapeInvisible(String(made));
  return className === 'URL' ? `new URL(${stringSource(String(made))})` : `new ${className}(/* yours */)`;
}

/** A `memo` has the name of the function inside it, which alone would be another kind of value. */
function wrappedSource(made: Props): string {
  const { displayName, type, render } = made;
  if (!displayName && type && 'compare' in made) return `memo(${sourceOf(describeValue(type))})`;
  if (typeof render === 'function' && !ownNameOf(made)) return `forwardRef(${functionSource(render)})`;
  return tagNameFrom(ownNameOf(made));
}

/** A short arrow as written, unless a transformer has left its marks in it. */
function functionSource(fn: object): string {
  const text = Function.prototype.toString.call(fn).replaceAll(/\s+/g, ' ');
  if (text.length < 80 && /^(async )?(\(.*?\)|\w+) ?=>/.test(text) && !/\b(_\w+|cov_\w+)[.(]/.test(text)) {
    return escapeInvisible(text.replace(/\) ?=> ?/, ') => '));
  }
  const name = ownNameOf(fn);
  return name && IDENTIFIER.test(name) && name !== 'mockConstructor' ? name : '() => {} /* yours */';
}
