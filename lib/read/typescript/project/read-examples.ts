// The examples of data in a project's stories, tests and mocks. None of their code is run.
import fs from 'node:fs';
import path from 'node:path';
import * as ast from 'typescript/ast';
import type { Checker } from 'typescript/sync';
import { isKnownAs } from '../../../integrations';
import { slashed } from '../../../platform/paths';
import { operationOf, type RecordedReply, segmentsOf, type WrittenExamples } from '../../../values/recorded';
import type { Session } from '../compiler/session';
import { declaredName, pathOf, visitAll } from '../component/syntax';
import { implementationIn, resolved, trailFrom } from '../component/trail';
import { DataLiteral } from './data-literal';
import { isTestCode, sourcesUnder } from './files';

const MOCK_CODE = /(?:^|[./_-])(?:mock|fixture|story|handlers)|(?:Mock|Fixture|Handler)s?\./;
const FIXTURE = /\bexport const \w+(?:: *(?!Story|Meta\b)[A-Z][^=;]*= *[[{]| *= *[[{][^]*?\bsatisfies [A-Z])/;
/** A test writes only as much of a reply as it asserts on. */
const TEST_FILE = /\.(?:test|spec|cy)\.[^/]*$/;
const MAX_FIXTURES_OF_A_TYPE = 6;

export function exampleFilesUnder(folder: string): string[] {
  return sourcesUnder(folder, /\S/)
    .filter((file) => isTestCode(folder, file) || MOCK_CODE.test(slashed(path.relative(folder, file))))
    .filter((file) => [fs.readFileSync(file, 'utf8')].some((text) => isKnownAs('handler', text) || FIXTURE.test(text)));
}

/** One whose every value is computed says no more than its type does. */
function saysSomething(value: unknown): boolean {
  return typeof value === 'object' ? Object.values(value ?? {}).some(saysSomething) : value !== undefined;
}

/** The status is the second argument's, or that of a `status(…)` beside it. */
function isSuccess(checker: Checker, reply: ast.CallExpression): boolean {
  const beside = ast.isCallExpression(reply.parent) ? reply.parent.arguments.filter(ast.isCallExpression) : [];
  const given = beside.find(({ expression }) => declaredName(expression) === 'status')?.arguments[0];
  const [, options] = reply.arguments;
  if (!given && !/\bstatus\b|^\w+$/.test(options?.getText() ?? '')) return true;
  const read = new DataLiteral(checker).read(given ?? options);
  return Number(given ? read : Object(read).status) < 300;
}

/** A handler may name its operation by a document: a `gql` template, or the tree that a generator has written out. */
function operationAt(checker: Checker, document: ast.Node | undefined): string | undefined {
  const text = trailFrom(checker, document).at(-1)?.getText() ?? '';
  return /OperationDefinition[^]*?\bvalue\W+(\w+)/.exec(text)?.[1] ?? operationOf(text);
}

function repliesOf(checker: Checker, handler: ast.CallExpression, folder: string): RecordedReply[] {
  const [address, resolver] = handler.arguments;
  const method = (declaredName(handler.expression) ?? '').toUpperCase();
  const isGraph = method === 'QUERY' || method === 'MUTATION';
  const url = (isGraph && operationAt(checker, address)) || new DataLiteral(checker, { gap: '*' }).read(address);
  const code = implementationIn(trailFrom(checker, resolver));
  if (typeof url !== 'string' || !code) return [];
  const segments = segmentsOf(url).map((it) => (/^:|\*/.test(it) ? '*' : it));
  const asked = isGraph ? { method: 'POST', path: [], operation: url } : { method, path: segments };
  const replies: RecordedReply[] = [];
  visitAll(code, (node) => {
    if (!ast.isCallExpression(node) || !isKnownAs('jsonReply', pathOf(node.expression)?.join('.') ?? '')) return;
    const literal = new DataLiteral(checker);
    const body = isSuccess(checker, node) ? literal.read(node.arguments[0]) : undefined;
    if (!saysSomething(body)) return;
    const source = node.getSourceFile();
    const { line } = source.getLineAndCharacterOfPosition(node.getStart());
    const from = `${slashed(path.relative(folder, source.fileName))}:${line + 1}`;
    const trust = literal.isPartial || TEST_FILE.test(source.fileName) ? 'sketch' : 'written';
    replies.push({ ...asked, body: declaredName(node.expression) === 'data' ? { data: body } : body, from, trust });
  });
  return replies;
}

/** The names that a written type stands for: also `Order` for `Order[]`, `Json<Order>` and an alias of `Order & Row`. */
function namesIn(checker: Checker, type: ast.Node | undefined, depth = 0): string[] {
  if (!type || depth > 4) return [];
  const within = (inner: ast.Node | undefined): string[] => namesIn(checker, inner, depth + 1);
  if (ast.isArrayTypeNode(type)) return within(type.elementType);
  if (ast.isIntersectionTypeNode(type)) return type.types.flatMap(within);
  if (!ast.isTypeReferenceNode(type)) return [];
  const symbol = resolved(checker, checker.getSymbolAtLocation(type.typeName));
  const declared = symbol?.declarations[0]?.resolve();
  const aliased = declared && ast.isTypeAliasDeclaration(declared) ? declared.type : undefined;
  return [...(symbol ? [symbol.name] : []), ...within(type.typeArguments?.[0] ?? aliased)];
}

function fixturesOf(checker: Checker, statement: ast.Node): WrittenExamples['fixtures'] {
  if (!ast.isVariableStatement(statement) || !statement.getText().startsWith('export')) return [];
  return statement.declarationList.declarations.flatMap(({ type, initializer }) => {
    const names = namesIn(checker, initializer && ast.isSatisfiesExpression(initializer) ? initializer.type : type);
    const isData = names.length > 0 && !names.some((name) => /^(?:Story|Meta$)/.test(name));
    const values = isData ? [new DataLiteral(checker).read(initializer)].flat() : [];
    const objects = values.filter((it) => typeof it === 'object' && saysSomething(it));
    return names.flatMap((name) => objects.map((it): [string, unknown] => [name, it]));
  });
}

export function readExamples(session: Session, folder: string): WrittenExamples {
  if (session.roots.length === 0) return { replies: [], fixtures: [] };
  const view = session.view('lean');
  const { checker } = view;
  const replies: RecordedReply[] = [];
  const fixtures = new Map<string, Set<string>>();
  for (const source of session.roots.flatMap((file) => view.file(file) ?? [])) {
    session.compiler.showProgress();
    for (const [name, value] of source.statements.flatMap((it) => fixturesOf(checker, it))) {
      const known = fixtures.get(name) ?? new Set();
      if (known.size < MAX_FIXTURES_OF_A_TYPE) fixtures.set(name, known.add(JSON.stringify(value)));
    }
    if (!isKnownAs('handler', source.text)) continue;
    visitAll(source, (node) => {
      if (ast.isCallExpression(node) && isKnownAs('handler', pathOf(node.expression)?.join('.') ?? ''))
        replies.push(...repliesOf(checker, node, folder));
    });
  }
  return {
    replies,
    fixtures: [...fixtures].flatMap(([name, all]) => [...all].map((it): [string, unknown] => [name, JSON.parse(it)])),
  };
}
