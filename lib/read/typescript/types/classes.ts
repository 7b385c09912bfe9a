import {
  type ClassDeclaration,
  isClassDeclaration,
  isConstructorDeclaration,
  isPropertyDeclaration,
  type Node,
} from 'typescript/ast';
import type { Symbol as TsSymbol, Type } from 'typescript/sync';
import { isKnownAs } from '../../../integrations';
import type { Provenance, Schema } from '../../../schema/schema';
import { exportsBeside } from './exports';
import { describeFields } from './fields';
import { schemaAt } from './primitives';
import { each, type Step } from './step';
import { placeOf, type TypeSite, type Walk } from './walk';
import { annotationOf, declarationOf } from './written';

/** Instances are also made outside a render, where nothing would stop a request or a timer. */
const REACHES_OUT =
  /\bnew (?:WebSocket|EventSource|\w*Worker|XMLHttpRequest|BroadcastChannel)\b|\b(?:fetch|setInterval)\b/;

/** A constructor may allocate or loop by a number, and nothing guards against a hang there. */
const MODEST_NUMBER: Schema = { kind: 'number', minimum: -10_000, maximum: 10_000 };

const reachesOut = (code: string): boolean => REACHES_OUT.test(code) || isKnownAs('request', code);

function hasModifier(node: Node | undefined, pattern: RegExp): boolean {
  return node?.getModifiers()?.some((modifier) => pattern.test(modifier.getText())) ?? false;
}

export function isHidden(property: TsSymbol): boolean {
  return property.name.startsWith('#') || hasModifier(property.valueDeclaration?.resolve(), /^(?:private|protected)$/);
}

/** A field that the class works out itself may have to agree with the others, so only it may write there. */
function settableIn(node: ClassDeclaration): string[] {
  const own = node.members.filter(isConstructorDeclaration).map((it) => it.getText());
  const isComputed = (name: string): boolean => {
    const field = String.raw`\bthis\.${name.replaceAll('$', '\\$')}\b`;
    const written = new RegExp(
      String.raw`(?:\+\+|--)${field}|${field}\s*(?:\+\+|--|[-+*/%|&?]+=|=(?!=|\s*[\w$]+\s*[;}\n]))`,
    );
    return written.test(node.getText()) || new RegExp(field).test(own.join());
  };
  return node.members
    .filter(isPropertyDeclaration)
    .filter((it) => !hasModifier(it, /^(?:private|protected|readonly|static)$/))
    .flatMap((it) => (/\bthis\b/.test(it.getText()) ? [] : (/^[\w$]+$/.exec(it.name.getText()) ?? [])))
    .filter((name) => !isComputed(name));
}

/** Where instances of a class can come from: its constructor, if `own` is a class that we can call, or else a plain object. */
export function* classProvenance(walk: Walk, type: Type, own: TsSymbol | undefined, site: TypeSite): Step<Provenance> {
  const members = (yield* type.getProperties.gen()).filter((property) => !isHidden(property));
  const fields = yield* describeFields(walk, members, site);
  const lookalike: Schema = { kind: 'object', fields, guess: true, standIn: true };
  const real = own && (yield* constructorOf(walk, type, own, site));
  return real ? { ...real, args: [...real.args, lookalike] } : { kind: 'lookalike', args: [lookalike] };
}

function* constructorOf(
  walk: Walk,
  type: Type,
  symbol: TsSymbol,
  site: TypeSite,
): Step<Extract<Provenance, { kind: 'class' }> | undefined> {
  const { checker } = walk;
  const node = declarationOf(symbol);
  if (!node || !isClassDeclaration(node) || hasModifier(node, /^abstract$/) || reachesOut(node.getText()))
    return undefined;
  const exported = (yield* exportsBeside(checker, node)).find((it) => it.symbol === symbol);
  const [signature] = exported ? yield* (yield* checker.getTypeOfSymbol.gen(symbol)).getConstructSignatures.gen() : [];
  if (!exported || !signature || hasModifier(signature.declaration?.resolve(), /^(?:private|protected)$/))
    return undefined;

  const typeArguments = type.isTypeReference() ? yield* checker.getTypeArguments.gen(type) : [];
  const bindings = new Map<Type, Type>();
  for (const [index, parameter] of (yield* signature.getTypeParameters.gen()).entries())
    if (typeArguments[index] && typeArguments[index] !== parameter) bindings.set(parameter, typeArguments[index]);

  const symbols = yield* signature.getParameters.gen();
  const parameters = yield* each(symbols.slice(0, symbols.length - Number(signature.hasRestParameter)), function* (it) {
    const declaration = declarationOf(it) as (Node & { questionToken?: Node; initializer?: Node }) | undefined;
    const isOptional = Boolean(declaration?.questionToken ?? declaration?.initializer);
    const place = { ...placeOf(site), depth: site.depth + 1, bindings, isOptional, node: annotationOf(declaration) };
    const schema = schemaAt(walk, yield* checker.getTypeOfSymbol.gen(it), place);
    return { isOptional, schema: schema.kind === 'number' ? MODEST_NUMBER : schema };
  });
  const required = parameters.findLastIndex(({ isOptional }) => !isOptional) + 1;
  return {
    kind: 'class',
    name: node.name?.text ?? 'Class',
    file: node.getSourceFile().fileName,
    export: exported.name,
    settable: settableIn(node),
    args: [{ kind: 'tuple', items: parameters.map(({ schema }) => schema), required }],
  };
}
