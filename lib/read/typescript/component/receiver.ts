import * as ast from 'typescript/ast';
import { type Implementation, isFunctionNode, pathOf, unwrapped } from './syntax';

/** The name of the whole object, or of the rest of it. */
function wholeIn(name: ast.Node | undefined): string | undefined {
  if (name && ast.isObjectBindingPattern(name)) return wholeIn(name.elements.find((it) => it.dotDotDotToken)?.name);
  return name && ast.isIdentifier(name) ? name.text : undefined;
}

/** The tag to which a function hands its props, if all that it does is to take some apart and return that element. */
export function receiverIn(implementation: Implementation): ast.Node | undefined {
  if (!isFunctionNode(implementation) || !implementation.body) return undefined;
  const { body, parameters } = implementation;
  const wholes = [wholeIn(parameters[0]?.name)];
  const isWhole = (node: ast.Node | undefined): boolean => {
    const bare = node && unwrapped(node);
    return !!bare && ast.isIdentifier(bare) && wholes.includes(bare.text);
  };
  const statements = ast.isBlock(body) ? [...body.statements] : [];
  const last = statements.pop();
  for (const statement of statements) {
    if (!ast.isVariableStatement(statement)) return undefined;
    for (const { name, initializer } of statement.declarationList.declarations) {
      if (!isWhole(initializer)) return undefined;
      wholes.push(wholeIn(name));
    }
  }
  const element = unwrapped((last && ast.isReturnStatement(last) && last.expression) || body);
  const opening = ast.isJsxElement(element) ? element.openingElement : element;
  if (ast.isJsxOpeningLikeElement(opening)) {
    const isSpread = opening.attributes.properties.some((it) => ast.isJsxSpreadAttribute(it) && isWhole(it.expression));
    return isSpread && !/^[a-z][^.]*$/.test(opening.tagName.getText()) ? opening.tagName : undefined;
  }
  // `createElement` goes by many names. What the call returns is seen at run time.
  const [tag, props] = ast.isCallExpression(element) ? element.arguments : [];
  if (!tag || !props || !pathOf(tag)) return undefined;
  const spreads = ast.isObjectLiteralExpression(props) ? props.properties.filter(ast.isSpreadAssignment) : [];
  return isWhole(props) || spreads.some((it) => isWhole(it.expression)) ? tag : undefined;
}
