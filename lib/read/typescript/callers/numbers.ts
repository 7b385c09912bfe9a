import * as ast from 'typescript/ast';
import { calleeName } from './call-sites';
import { knownName } from './known-functions';
import { INVALID_DATE, numberOf, PRESENT, textOf } from './need';
import {
  constant,
  isLive,
  keeping,
  obstacle,
  type Provenance,
  supply,
  type Tracer,
  unknown,
  VARIABLE,
  type Want,
  wantsItself,
} from './source';

const { SyntaxKind: Kind } = ast;

const some = ({ path, values }: Want, test: (number: number) => boolean): boolean =>
  path.length === 0 && values.some((value) => numberOf(value) !== undefined && test(Number(value)));
const isFraction = (number: number): boolean => Number.isFinite(number) && !Number.isInteger(number);

/** For a value that is worked out from others, and so is constant only if they all are. */
function derived(tracer: Tracer, node: ast.Node, operands: readonly ast.Node[], want: Want): Provenance[] {
  const sources = operands.flatMap((operand) => tracer.trace(operand, VARIABLE));
  if (sources.some(({ is }) => is === 'supply')) return supply('computed', node);
  // What constants come to is not worked out.
  if (want.values.length > 0 && !want.origin)
    return tracer.canSupply(sources) ? supply('computed', node) : unknown(node);
  return sources.some(isLive) ? sources : obstacle('other-constant', node);
}

/** An operand need not be the very number that is wanted, so a check for that one does not stop it. */
function ofOperand(want: Want): Want {
  const others = some(want, (number) => number < 0) ? ['-1000000'] : [];
  return { ...want, values: [...new Set([...want.values, ...others])], conditions: undefined };
}

/** For text or a number that is made of its operands. `makesIt`: this operation can give the odd value that is wanted. */
export function traceOperation(
  tracer: Tracer,
  node: ast.Node,
  operands: readonly ast.Node[],
  want: Want,
  makesIt = false,
): Provenance[] {
  if (want.path.length > 0 || wantsItself(want, PRESENT)) return constant(node, PRESENT, want);
  const isPossible = (value: string): boolean => numberOf(value) !== undefined || textOf(value) !== undefined;
  const look = (kept: Want): Provenance[] =>
    kept.strict && !makesIt
      ? operands.flatMap((operand) => tracer.trace(operand, ofOperand(kept)))
      : derived(tracer, node, operands, kept);
  return keeping(want, isPossible, look, obstacle('different', node));
}

export function traceArithmetic(tracer: Tracer, node: ast.BinaryExpression, want: Want): Provenance[] {
  const { kind } = node.operatorToken;
  const divides = kind === Kind.SlashToken || kind === Kind.PercentToken;
  const makesIt =
    (divides && !ast.isNumericLiteral(node.right) && some(want, (number) => !Number.isFinite(number))) ||
    kind === Kind.AsteriskAsteriskToken ||
    (kind === Kind.SlashToken && some(want, isFraction)) ||
    (kind === Kind.MinusToken && some(want, (number) => number < 0));
  return traceOperation(tracer, node, [node.left, node.right], want, makesIt);
}

/** For a call that parses, rounds or bounds. Nothing for any other. */
export function traceNumericCall(
  tracer: Tracer,
  node: ast.CallExpression | ast.NewExpression,
  want: Want,
): Provenance[] | undefined {
  const name = knownName(tracer, node.expression);
  const args = node.arguments ?? [];
  if (want.path.length > 0) return undefined;
  if (name === 'Date' && wantsItself(want, INVALID_DATE)) {
    const isValid = (it: ast.Node): boolean =>
      ast.isNumericLiteral(it) || (ast.isStringLiteralLikeNode(it) && !Number.isNaN(Date.parse(it.text)));
    return args.every(isValid) ? obstacle('different', node) : derived(tracer, node, args, want);
  }
  // A name is enough to suspect a call, though never to clear it.
  if (/^(?:parse|parseISO|toDate|fromUnixTime)$/.test(calleeName(node)) && wantsItself(want, INVALID_DATE))
    return derived(tracer, node, args, want);
  if (/^(?:indexOf|find(?:Last)?Index)$/.test(calleeName(node)) && some(want, (number) => number === -1))
    return supply('computed', node);
  const but = (test: (number: number) => boolean, makesIt = false): Provenance[] =>
    keeping(
      want,
      (value) => value === PRESENT || (numberOf(value) !== undefined && !test(Number(value))),
      (kept) => traceOperation(tracer, node, args, kept, makesIt),
      obstacle('guard', node),
    );
  if (name === 'Number' || name === 'parseFloat') return but(() => false, true);
  if (name === 'parseInt') return but(isFraction, true);
  const bounds = args.flatMap((it) => (ast.isNumericLiteral(it) ? [Number(it.text)] : []));
  if (name === 'Math.max') return but((number) => number < Math.max(...bounds));
  if (name === 'Math.min') return but((number) => number > Math.min(...bounds));
  if (name === 'Math.abs') return but((number) => number < 0);
  return /^Math\.(?:round|floor|ceil|trunc)$/.test(name) ? but(isFraction) : undefined;
}
