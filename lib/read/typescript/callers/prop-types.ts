import * as ast from 'typescript/ast';
import { memoizedPair } from '../../../platform/memoize';
import { declaredName, unwrapped } from '../component/syntax';
import { calleeName } from './call-sites';
import { isConst } from './known-functions';
import { ITEM } from './need';
import type { References } from './references';

const MAX_STEPS = 12;

/** What a constant's name stands for. */
function written(references: References, start: ast.Node | undefined, steps = 0): ast.Node | undefined {
  const node = start && unwrapped(start);
  const declaration = node && ast.isIdentifier(node) && steps < MAX_STEPS ? references.declarationOf(node) : undefined;
  return declaration && isConst(declaration) ? written(references, declaration.initializer, steps + 1) : node;
}

function memberOf(references: References, holder: ast.Node | undefined, key: string | undefined): ast.Node | undefined {
  const object = written(references, holder);
  if (!object || !ast.isObjectLiteralExpression(object)) return undefined;
  const member = object.properties.findLast((it) => declaredName(it) === key);
  return member && ast.isPropertyAssignment(member) ? member.initializer : undefined;
}

/** What is assigned to each member of a component, as in `Card.propTypes = …`. */
const staticsOf = memoizedPair(
  (references: References, holder: ast.Node) =>
    new Map(
      references.to(holder).flatMap(({ parent }) => {
        const isAssigned = ast.isBinaryExpression(parent.parent) && parent.parent.left === parent;
        return isAssigned ? [[declaredName(parent), (parent.parent as ast.BinaryExpression).right] as const] : [];
      }),
    ),
);

/** One prop's entry in a component's `propTypes` or `defaultProps`. */
export function staticEntry(
  references: References,
  holders: Iterable<ast.Node>,
  table: 'propTypes' | 'defaultProps',
  prop: string | undefined,
): ast.Node | undefined {
  for (const holder of holders) {
    const own = ast.isClassLikeDeclaration(holder)
      ? holder.members.find((it) => declaredName(it) === table)
      : undefined;
    if (own && ast.isPropertyDeclaration(own)) return memberOf(references, own.initializer, prop);
    const assignment = staticsOf(references, holder).get(table);
    if (assignment) return memberOf(references, assignment, prop);
  }
  return undefined;
}

/** The validator at a path below another, if it says `isRequired`. */
export function requiredAt(references: References, start: ast.Node | undefined, path: string[]): ast.Node | undefined {
  const node = written(references, start);
  const isRequired = node && ast.isPropertyAccessExpression(node) && node.name.text === 'isRequired';
  if (path.length === 0) return isRequired ? node : undefined;
  const call = isRequired ? written(references, node.expression) : node;
  if (!call || !ast.isCallExpression(call)) return undefined;
  const [key, ...rest] = path;
  const [argument] = call.arguments;
  const isList = key === ITEM && /^(?:array|object)Of$/.test(calleeName(call));
  return requiredAt(references, isList ? argument : memberOf(references, argument, key), rest);
}
