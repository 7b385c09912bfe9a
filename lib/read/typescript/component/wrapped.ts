import * as ast from 'typescript/ast';
import { type Type, TypeFlags } from 'typescript/sync';
import type { View } from '../compiler/view';
import { looksLikeComponent } from './likeness';
import { signaturesOf } from './signatures';
import { trailFrom } from './trail';

interface Value {
  type: Type;
  trail: ast.Node[];
}

const MAX_WRAPPERS = 8;

/** Whether a call made the value, and its type does not tell whether that is a component. */
export function isUntold({ type, trail }: Value): boolean {
  const last = trail.at(-1);
  if (!last || !(ast.isCallExpression(last) || ast.isTaggedTemplateExpression(last))) return false;
  const told = signaturesOf(type)[0]?.getReturnType() ?? type;
  return Boolean(told.flags & (TypeFlags.Any | TypeFlags.Unknown));
}

/** The component that was handed to a wrapper which lost its type, as in `withLog(Card)` or `connect(select)(Card)`. */
export function wrappedIn(view: View, value: Value, depth = 0): Value | undefined {
  const call = value.trail.at(-1);
  if (!call || !ast.isCallExpression(call) || !isUntold(value) || depth > MAX_WRAPPERS) return undefined;
  for (const argument of call.arguments) {
    const given = { type: view.checker.getTypeAtLocation(argument), trail: trailFrom(view.checker, argument) };
    const inner =
      looksLikeComponent(view, given.type, given.trail) === 'sure' ? given : wrappedIn(view, given, depth + 1);
    if (inner) return { type: inner.type, trail: [...value.trail, ...inner.trail] };
  }
  return undefined;
}
