import * as ast from 'typescript/ast';
import type { Checker } from 'typescript/sync';
import { isKnownAs } from '../../../integrations';
import type { View } from '../compiler/view';
import { exportsOf } from '../component/locate';
import { declaredName, visitAll } from '../component/syntax';
import { resolved, trailFrom, valueDeclarationOf } from '../component/trail';
import { literalOf } from './data-literal';
import { Names } from './names';

const LOADERS = ['loader', 'clientLoader', 'beforeLoad'];

/** A query's options, whatever their arguments: the function that makes them, or the constant parts of their key. */
export function queryNameOf(checker: Checker, options: ast.Node | undefined): string | undefined {
  const made = trailFrom(checker, options).at(-1);
  if (made && ast.isObjectLiteralExpression(made)) {
    const member = [...made.properties].find((it) => declaredName(it) === 'queryKey');
    const key = trailFrom(checker, member).at(-1);
    if (!key || !ast.isArrayLiteralExpression(key)) return key && queryNameOf(checker, key);
    return JSON.stringify([...key.elements].map((it) => literalOf(checker, it)));
  }
  if (!made || !ast.isCallExpression(made)) return undefined;
  const names = new Names(checker);
  const [maker, first] = [names.of(made.expression), made.arguments[0]];
  if (!maker?.declaration) return maker && queryNameOf(checker, first);
  // One function may make the options of every endpoint: `query(api.orders)`.
  const isEndpoint = first && checker.getTypeAtLocation(first).getCallSignatures().length > 0;
  return `${maker.id}(${isEndpoint ? first.getText() : (JSON.stringify(literalOf(checker, first)) ?? '')})`;
}

/** The queries that a route's loaders wait for. They are among its members, or exports of its modules. */
export function queriesLoadedBy(view: View, members: Map<string, ast.Node>, modules: string[]): string[] {
  const { checker } = view;
  const exported = modules
    .flatMap((file) => (view.file(file) ? [...exportsOf(view, file)] : []))
    .flatMap(([name, symbol]) => (LOADERS.includes(name) && valueDeclarationOf(resolved(checker, symbol))) || []);
  const queries: string[] = [];
  for (const loader of [...LOADERS.flatMap((name) => members.get(name) ?? []), ...exported]) {
    const last = trailFrom(checker, loader).at(-1) ?? loader;
    // As in `loader: loaderWith(client)`.
    const code = (ast.isCallExpression(last) && trailFrom(checker, last.expression).at(-1)) || last;
    visitAll(code, (node) => {
      if (!ast.isCallExpression(node) || !isKnownAs('preload', declaredName(node.expression) ?? '')) return;
      const isDropped = ast.isExpressionStatement(node.parent) || ast.isVoidExpression(node.parent);
      const name = isDropped ? undefined : queryNameOf(checker, node.arguments[0]);
      if (name) queries.push(name);
    });
  }
  return queries;
}
