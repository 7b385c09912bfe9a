import * as ast from 'typescript/ast';
import { type Type, TypeFlags } from 'typescript/sync';
import { type Field, isUntyped, type Model } from '../../../schema/schema';
import { mapBranches } from '../branches';
import { shifted, type View } from '../compiler/view';
import type { Subject } from '../protocol';
import { describe } from '../types/describe';
import { causesIn, failedImportOf, lastImportOf, noteMissingProps } from '../types/unresolved';
import { Walk } from '../types/walk';
import { annotationOf, bare } from '../types/written';
import { unreadType, untyped } from '../unread';
import { type Instance, withInstances } from './generics';
import { inferredModel, inferredNote, NO_TYPES } from './inferred';
import { jsDocRepairs } from './jsdoc';
import { type ComponentSubject, locate, type Located } from './locate';
import { readInstances } from './read-instances';
import { defaultedProps, propsTypeOf, saysNothing, signaturesOf } from './signatures';
import { type Implementation, isFunctionNode, isJavaScript, unwrapped } from './syntax';
import { receiverIn } from './receiver';
import { implementationIn, trailFrom } from './trail';
import { usageOf } from './usage';

export function readSubject(view: View, file: string, subject: Subject): Model {
  if (subject.kind === 'type')
    return readType(
      view,
      view.nodeAt(file, subject.start, subject.end, ({ parent }) => ast.isCallExpression(parent)),
    );
  const located = locate(view, file, subject);
  if (!located)
    return untyped(
      'unmatched-component',
      'The declaration of this component was not found, so its types were not read. Give values with the props option.',
    );
  const implementation = implementationIn(located.trail);
  const repairs = implementation && isJavaScript(implementation) ? jsDocRepairs(implementation) : [];
  if (repairs.length === 0) return readComponent(view, file, subject, located);
  return view.withEdits(repairs, (repaired) => {
    const moved = subject.kind === 'export' ? subject : shifted(subject, file, repairs);
    const again = locate(repaired, file, moved);
    return again ? readComponent(repaired, file, moved, again) : readComponent(view, file, subject, located);
  });
}

function readType(view: View, node: ast.Node | undefined): Model {
  if (!node) return unreadType('its source has changed');
  const walk = new Walk(view, describe);
  const root = walk.refer(view.checker.getTypeFromTypeNode(node as ast.TypeNode), { node: bare(node), depth: 0 });
  const model = walk.finish(root);
  const parameter = typeParameterIn(node, model);
  if (parameter) {
    const reason = `${parameter} is a type parameter, which is unknown at run time`;
    const remedy = 'Call arbitraryOf with a concrete type, and pass the arbitrary to the generic function.';
    return { source: 'typescript', root: { kind: 'unbuildable', reason, remedy }, definitions: {}, notes: [] };
  }
  return { source: 'typescript', name: node.getText(), file: node.getSourceFile().fileName, ...model };
}

/** A parameter of an enclosing generic that the type depends on. Leaving that part out would make `T[]` always empty. */
function typeParameterIn(
  node: ast.Node,
  { root, definitions }: Pick<Model, 'root' | 'definitions'>,
): string | undefined {
  const names: string[] = [];
  for (let outer: ast.Node | undefined = node.parent; outer; outer = outer.parent) {
    const { typeParameters = [] } = outer as { typeParameters?: readonly { name: ast.Node }[] };
    names.push(...Array.from(typeParameters, ({ name }) => name.getText()));
  }
  if (names.length === 0) return undefined;
  const reasons = JSON.stringify([root, definitions]).match(/"reason":"[^"]* depends on a type parameter/g) ?? [];
  const words = new Set([node.getText(), ...reasons].join(' ').match(/[\w$]+(?![\w$]|\??:)/g));
  return names.find((name) => words.has(name));
}

/** Wrappers may hand their props to each other in a circle. */
const MAX_RECEIVERS = 5;

/** `depth` counts the wrappers that handed their props to this component. */
function readComponent(view: View, file: string, subject: ComponentSubject, located: Located, depth = 0): Model {
  const { checker } = view;
  const { type, trail, name } = located;
  const implementation = implementationIn(trail);
  const usage = implementation && usageOf(implementation);
  const defaults = type.getProperty('defaultProps')?.valueDeclaration?.resolve();
  const literal =
    defaults &&
    (ast.isBinaryExpression(defaults) ? defaults.right : (defaults as { initializer?: ast.Node }).initializer);
  if (literal) usage?.takesDefaults(unwrapped(literal));
  const used = usage?.fields(true) ?? [];

  const read = (within: View, instances: Instance[]): Model | undefined =>
    instances.some(({ props }) => saysNothing(props)) ? undefined : readInstances(within, instances, used);
  const readAs = (candidate: Type): Model | undefined => {
    const signatures = signaturesOf(candidate);
    const [first] = signatures;
    if (!first) return undefined;
    if (first.typeParameters?.length) {
      // Type arguments are tried on the subject, which a receiver is not.
      return candidate === type && depth === 0
        ? withInstances(view, file, subject, type, first, (edited, instances) =>
            instances.length > 0 ? read(edited, instances) : undefined,
          )
        : undefined;
    }
    const types = new Set(signatures.map((signature) => propsTypeOf(checker, signature)));
    return read(
      view,
      [...types].flatMap((props) => (props ? { props } : [])),
    );
  };
  // A cast or an annotation such as `FC<any>` may hide the types that the code itself declares.
  let declared = readAs(type);
  for (const step of trail.slice(1)) declared ??= readAs(checker.getTypeAtLocation(step));

  const model = completed(declared, implementation, used) ?? unreadComponent(view, located);
  const isExplained = model.notes.some(({ code }) => code.startsWith('unresolved-'));
  const notes = isExplained ? model.notes : [...annotationNotes(view, trail), ...model.notes];
  const optional = new Set(defaultedProps(checker, type));
  const root = mapBranches(model, (fields) =>
    fields.map((field) => {
      const fallback = usage?.members.get(field.name)?.default;
      return {
        ...field,
        optional: field.optional || optional.has(field.name) || undefined,
        default: fallback === undefined ? field.default : fallback,
      };
    }),
  );
  const tag =
    implementation && isUntyped(model.source) && depth < MAX_RECEIVERS ? receiverIn(implementation) : undefined;
  const receiver =
    tag &&
    readComponent(
      view,
      file,
      subject,
      { type: checker.getTypeAtLocation(tag), trail: trailFrom(checker, tag) },
      depth + 1,
    );
  return { ...model, root, notes, name, file: trail.at(-1)?.getSourceFile().fileName, ...(receiver && { receiver }) };
}

/** Adds what the code shows where the types are silent, and says which of the two the model rests on. */
function completed(
  declared: Model | undefined,
  implementation: Implementation | undefined,
  used: Field[],
): Model | undefined {
  if (!implementation) return declared;
  if (!declared) return inferredModel(implementation, used);
  const isJs = isJavaScript(implementation);
  const { root } = declared;
  if (root.kind !== 'object' || root.indexes) return isJs ? { ...declared, source: 'jsdoc' } : declared;
  const hasOwn = root.fields.some(({ name }) => name !== 'ref');
  if (!isJs && hasOwn) return declared;
  const missing = used.filter(({ name }) => !root.fields.some((field) => field.name === name));
  if (!hasOwn && (isJs || missing.length > 0)) return inferredModel(implementation, used);
  if (!isJs) return declared;
  const notes = missing.length > 0 ? [...declared.notes, inferredNote(missing)] : declared.notes;
  return { ...declared, source: 'jsdoc', root: { ...root, fields: [...root.fields, ...missing] }, notes };
}

/** The names in the component's own annotations that lead nowhere, such as the `Missing` of `Missing & { a: 1 }`. */
function annotationNotes(view: View, trail: ast.Node[]): Model['notes'] {
  const written = trail.flatMap((node): (ast.Node | undefined)[] => {
    if (node.getSourceFile().fileName.includes('/node_modules/')) return [];
    if (isFunctionNode(node)) return [annotationOf(node.parameters[0])];
    if (ast.isClassLikeDeclaration(node)) return [node.heritageClauses?.[0]?.types[0]?.typeArguments?.[0]];
    return ast.isCallExpression(node)
      ? [node.typeArguments?.at(-1)]
      : ast.isVariableDeclaration(node)
        ? [node.type]
        : [];
  });
  const walk = new Walk(view, describe);
  const steps = written.flatMap((node) => (node ? causesIn(view.checker, node) : []));
  noteMissingProps(walk, view.api.batch(...steps).flat());
  return walk.finish({ kind: 'never' }).notes;
}

function unreadComponent({ api, checker }: View, { type, trail, symbol }: Located): Model {
  // An untyped higher-order component leaves its result untyped too.
  let last = trail.at(-1);
  while (last && ast.isCallExpression(last)) last = last.expression;
  const isAny = (last ? checker.getTypeAtLocation(last) : type).flags & TypeFlags.Any;
  const [specifier] = isAny ? api.batch(last ? failedImportOf(checker, last) : lastImportOf(checker, symbol)) : [];
  if (specifier === undefined) return NO_TYPES;
  const message = `No types were found for the import from "${specifier}". Install them, or map it with "paths" in tsconfig.json.`;
  return untyped('unresolved-component', message);
}
