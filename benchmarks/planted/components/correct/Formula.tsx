type Expression = number | { negate: Expression } | { operator: '+' | '*'; operands: [Expression, Expression] };

function print(expression: Expression): string {
  if (typeof expression === 'number') return expression.toString();
  if ('negate' in expression) return `-${print(expression.negate)}`;
  return `(${expression.operands.map(print).join(expression.operator)})`;
}

export function Formula({ expression }: { expression: Expression }) {
  return <code>{print(expression)}</code>;
}
