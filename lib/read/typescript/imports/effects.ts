import * as ast from 'typescript/ast';
import type { Checker } from 'typescript/sync';
import { isKnownAs } from '../../../integrations';
import { packageOf } from '../../../platform/package-name';
import { declaredName, isFunctionNode, keyText, unwrapped, visitAll } from '../component/syntax';
import { resolved, valueDeclarationOf } from '../component/trail';
import { changedAt, ownerOf } from './changes';
import type { Effect, Extension, PackageMember } from './module-facts';
import { importOf, specifierOfCall } from './specifiers';

const MAX_STEPS = 12;

/** By `module#member`, as the compiler traces a callee. A global has no module. */
const EFFECTS: [Effect, Pick<RegExp, 'test'>][] = [
  ['mounts', /^react-dom(?:\/client)?#(?:createRoot|hydrateRoot|render|hydrate)$/],
  ['mounts', /^react-native#AppRegistry\.registerComponent$/],
  ['mounts', { test: (name) => isKnownAs('mount', name) }],
  [
    'writes',
    /^(?:fs|fs\/promises|fs-extra|graceful-fs)#(?!(?:promises\.)?(?:read|exists|pathExists|l?stat|access|realpath|createRead|opendir|glob))/,
  ],
  ['writes', /^(?:child_process|execa|cross-spawn|shelljs|zx|rimraf|del)#|^#(?:Bun|Deno)\.(?:write|spawn|remove)/],
  ['tests', /^(?:vitest|@jest\/globals|test|@playwright\/test)?#(?:describe|it|test|(?:before|after)(?:Each|All))\b/],
];

/** What an expression stands for: a member of a package or of the globals, or code of the project. */
type Origin = PackageMember | { code: ast.Node };

/** Something that code does, or a function that it runs. Unsure of one that it only hands to a call whose result it keeps. */
type Step = { does: Effect | ast.Node; isSure: boolean };

function callOf(origin: Origin): Step['does'][] {
  if ('code' in origin)
    return ast.isClassLikeDeclaration(origin.code)
      ? origin.code.members.filter(ast.isConstructorDeclaration)
      : [origin.code];
  const name = `${origin.module.replace(/^node:/, '')}#${origin.members.filter((it) => it !== 'default').join('.')}`;
  return EFFECTS.flatMap(([effect, pattern]) => (pattern.test(name) ? effect : []));
}

/** Whether a call's result is thrown away, so that it is made for its effect: `ready().then(start);`, not `memo(List)`. */
function isForEffect(call: ast.Node): boolean {
  const { parent } = call;
  const isLink = [ast.isPropertyAccessExpression, ast.isCallExpression, ast.isVoidExpression, ast.isAwaitExpression];
  return ast.isExpressionStatement(parent) || (isLink.some((is) => is(parent)) && isForEffect(parent));
}

/** Tells what running some code would do, by following its calls through the project's files. */
export class Effects {
  private readonly steps = new Map<ast.Node, Step[]>();
  private readonly changed = new Map<ast.Node, ast.Node[]>();

  constructor(private readonly checker: Checker) {}

  /** A function counts where it is called or handed on, and not where it is only declared. */
  of(code: ast.Node): Effect | undefined {
    if (isFunctionNode(code)) return undefined;
    // A dialog's `confirm` is often wrapped and kept, and its file is no entry. With writing, doubt is enough.
    if (this.reachedFrom(code, false).has('mounts')) return 'mounts';
    const found = this.reachedFrom(code, true);
    return (['writes', 'tests'] as const).find((effect) => found.has(effect));
  }

  /** The owners of the state that a file changes as it loads, other than itself. */
  changedBy(source: ast.SourceFile): string[] {
    const reached = new Set<ast.Node>([source]);
    this.reachedFrom(source, false, reached);
    const changed = [...reached].flatMap((node) => this.changed.get(node) ?? []);
    const owners = changed.flatMap((node) => ownerOf(this.checker, node) ?? []);
    return [...new Set(owners)].filter((owner) => owner !== source.fileName);
  }

  /** What a statement at the top of a file adds to a package, if it can be repeated without that file. */
  extensionBy(statement: ast.Node): Extension | undefined {
    if (ast.isImportDeclaration(statement)) {
      const isOfPackage = !statement.importClause && ownerOf(this.checker, statement);
      return isOfPackage ? { of: { module: keyText(statement.moduleSpecifier) ?? '', members: [] } } : undefined;
    }
    if (!ast.isExpressionStatement(statement) || !ast.isCallExpression(statement.expression)) return undefined;
    const memberAt = (node: ast.Node): PackageMember | undefined => {
      const origin = this.originOf(node);
      return origin && 'module' in origin && /^[@\w]/.test(origin.module) ? origin : undefined;
    };
    const of = memberAt(statement.expression.expression);
    const given = statement.expression.arguments;
    const args = given.flatMap<PackageMember | { text: string }>((it) =>
      ast.isStringLiteralLikeNode(it) ? { text: it.text } : (memberAt(it) ?? []),
    );
    return of && args.length === given.length && !this.of(statement) ? { of, args } : undefined;
  }

  private reachedFrom(code: ast.Node, withDoubtful: boolean, reached = new Set([code])): Set<Effect> {
    const found = new Set<Effect>();
    for (const node of reached) {
      if (!this.steps.has(node)) this.steps.set(node, this.read(node));
      for (const { does, isSure } of this.steps.get(node) ?? []) {
        if (!isSure && !withDoubtful) continue;
        if (typeof does === 'string') found.add(does);
        else reached.add(does);
      }
    }
    return found;
  }

  private read(root: ast.Node): Step[] {
    const steps: Step[] = [];
    const changed: ast.Node[] = [];
    this.changed.set(root, changed);
    const run = (origin: Origin | undefined, isSure = true): void => {
      for (const does of origin ? callOf(origin) : []) steps.push({ does, isSure });
    };
    visitAll(root, (node) => {
      const isDeferred = isFunctionNode(node) || ast.isConstructorDeclaration(node) || ast.isTypeNode(node);
      if (node !== root && isDeferred) return false;
      changed.push(...changedAt(node, isForEffect));
      // It registers its clean-up as it is imported.
      if (ast.isImportDeclaration(node) && keyText(node.moduleSpecifier)?.startsWith('@testing-library/'))
        steps.push({ does: 'tests', isSure: true });
      if (ast.isTaggedTemplateExpression(node)) run(this.originOf(node.tag));
      if (!ast.isCallExpression(node) && !ast.isNewExpression(node)) return true;
      const callee = this.originOf(node.expression);
      run(callee);
      // A package keeps what it makes a value from, as in `memo(…)`, and a component is not called by who is handed it.
      const isKept = callee && 'module' in callee && callee.module !== '' && !isForEffect(node);
      for (const argument of isKept ? [] : (node.arguments ?? []))
        if (!/^\p{Lu}/u.test(keyText(argument) ?? '')) run(this.originOf(argument), isForEffect(node));
      return true;
    });
    return steps;
  }

  private originOf(expression: ast.Node | undefined, steps = 0): Origin | undefined {
    if (!expression || steps > MAX_STEPS) return undefined;
    const node = unwrapped(expression);
    const next = (inner: ast.Node | undefined): Origin | undefined => this.originOf(inner, steps + 1);
    const member = (holder: Origin | undefined, name = ''): Origin | undefined =>
      holder && 'module' in holder ? { ...holder, members: [...holder.members, name] } : undefined;
    if (isFunctionNode(node) || ast.isClassLikeDeclaration(node)) return { code: node };
    if (ast.isVariableDeclaration(node) || ast.isPropertyAssignment(node)) return next(node.initializer);
    if (ast.isExportAssignment(node)) return next(node.expression);
    if (ast.isBindingElement(node))
      return member(next(node.parent.parent), keyText(node.propertyName) ?? declaredName(node));
    if (ast.isCallExpression(node)) {
      const module = specifierOfCall(node)?.text;
      if (module) return { module, members: [] };
      const callee = next(node.expression);
      return callee && 'module' in callee && callee.members.at(-1) === 'promisify'
        ? next(node.arguments[0])
        : undefined;
    }
    const isMember = ast.isPropertyAccessExpression(node);
    if (!isMember && !ast.isIdentifier(node)) return undefined;
    const outside = isMember ? member(next(node.expression), declaredName(node)) : undefined;
    if (outside && 'module' in outside && !outside.module.startsWith('.')) return outside;

    const symbol = this.checker.getSymbolAtLocation(node);
    const target = resolved(this.checker, symbol);
    const home = target?.declarations[0]?.path;
    if (home && !packageOf(home) && !/\.d\.[cm]?ts$/.test(home)) return next(valueDeclarationOf(target));
    if (isMember) return undefined;
    // A package may have no types, so it is known by the import and not by where that leads.
    const [handle] = symbol?.declarations ?? [];
    const written = handle?.path === node.getSourceFile().path ? handle.resolve() : undefined;
    if (!written) return { module: '', members: [node.getText()] };
    const module = keyText(importOf(written)?.moduleSpecifier);
    if (!module) return next(written);
    return { module, members: ast.isImportSpecifier(written) ? [(written.propertyName ?? written.name).text] : [] };
  }
}
