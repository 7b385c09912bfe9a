// Whether a value is a part of what was parsed from a user's text, which can have any shape whatever its type says.
import * as ast from 'typescript/ast';
import { TypeFlags } from 'typescript/sync';
import { innerOf } from '../component/syntax';
import { ancestors, calleeName, type CallSite } from './call-sites';
import { ITEM } from './need';
import type { References } from './references';
import { obstacle, type Provenance, supply, type Tracer, type Want, within } from './source';

/** Any text at all, asked for so strictly that only a user can supply it. */
const TEXT: Want = { path: [], values: ['"\\u0000"'], strict: true, origin: 'text' };
const PARSES = /^(?:parse|(?:safeL|l)oad(?:All)?)$/;

export const readsStorage = (node: ast.Node): boolean =>
  ast.isCallExpression(node) && calleeName(node) === 'getItem' && /storage\b/i.test(node.expression.getText());

/** For a component in a table: the elements whose tag is looked up there, as in `const Form = KINDS[kind].form`. */
export function sitesThroughTable(references: References, entry: ast.Node): CallSite[] {
  const isPart = (it: ast.Node): boolean =>
    ast.isObjectLiteralExpression(it) || ast.isPropertyAssignment(it) || !!innerOf(it);
  const table = ancestors(entry).find((it) => !isPart(it) && !ast.isShorthandPropertyAssignment(it));
  return (table && ast.isVariableDeclaration(table) ? references.to(table) : [])
    .flatMap((use) => ancestors(use).find((it) => !ast.isAccessExpression(it) && !innerOf(it)) ?? [])
    .flatMap((holder) => (ast.isVariableDeclaration(holder) ? references.to(holder) : []))
    .flatMap(({ parent: node }): CallSite[] => (ast.isJsxOpeningLikeElement(node) ? [{ kind: 'jsx', node }] : []));
}

/** For a value that cannot be followed further. A call that returns a type of its own has checked its input. */
export function traceParsed(tracer: Tracer, node: ast.Node, want: Want): Provenance[] {
  const [input] = ast.isCallExpression(node) ? node.arguments : [];
  if (!input || !(tracer.checker.getTypeAtLocation(node).flags & (TypeFlags.Any | TypeFlags.Unknown)))
    return obstacle('trusted', node);
  const name = calleeName(node as ast.CallExpression);
  // As `get(object, path)` does, which hands on a part of what it is given.
  if (!PARSES.test(name)) return name === 'get' ? tracer.trace(input, within(want, ITEM)) : obstacle('trusted', node);
  // What the application has stored may lack a field that a later version added, and is of the right type otherwise.
  const mayBeStored = want.values.includes('undefined') && want.path.at(-1) !== ITEM;
  const isUsers = tracer.canSupply(tracer.trace(input, mayBeStored ? { ...TEXT, origin: 'stored' } : TEXT), 'user');
  return isUsers ? supply('parsed', node) : obstacle('trusted', node);
}
