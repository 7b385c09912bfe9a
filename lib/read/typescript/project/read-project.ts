import path from 'node:path';
import * as ast from 'typescript/ast';
import type { View } from '../compiler/view';
import { isCapitalised } from '../component/exported-components';
import { exportsOf } from '../component/locate';
import { declaredName, hasJsx, pathOf, visitAll } from '../component/syntax';
import { trailFrom } from '../component/trail';
import { literalOf } from './data-literal';
import { isExpectedToThrow, storiesIn } from './examples';
import type { ComponentFacts, ProjectFacts, Site } from './facts';
import { feedbackAt } from './feedback';
import { isTestCode, isTestOrStory } from './files';
import { guardsIn } from './guards';
import { isContext, type Named, namedBy, Names } from './names';
import { functionOf, isPlainlyPlaced, outwardOf, showsChildrenPlainly } from './placement';
import { Slicer } from './slice';
import { isTag, tagsAroundChildren } from './tags';
import { waitsAt, waitsOverChildren } from './waits';

const MAX_EXAMPLES = 4;
const MAX_SITES_READ = 12;
const MAX_PARENTS = 24;
const MAX_FOLDERS = 3;
/** The key of a tag that cannot be traced, of which there are no facts. */
const UNKNOWN = '/#';

interface Entry {
  named: Named;
  facts: Pick<ComponentFacts, 'exported' | 'examples'>;
  sites: ast.JsxOpeningLikeElement[];
}

class ProjectReader {
  private readonly entries = new Map<string, Entry>();
  private readonly slicers = new Map<ast.SourceFile, Slicer>();
  private readonly provided = new Map<string, Named[]>();
  private readonly names: Names;

  constructor(
    private readonly view: View,
    private readonly folder: string,
  ) {
    this.names = new Names(view.checker);
  }

  read(source: ast.SourceFile): void {
    const { checker } = this.view;
    const file = source.fileName;
    for (const [name, symbol] of isTestOrStory(file) ? [] : exportsOf(this.view, file)) {
      const named = name === 'default' || isCapitalised(name) ? namedBy(checker, symbol) : undefined;
      if (named?.declaration?.getSourceFile() === source) this.entryOf(named).facts.exported ??= { file, name };
    }
    const members: ast.Node[] = [];
    const isStory = /\.stor(?:y|ies)\./.test(file);
    visitAll(source, (node) => {
      if (isStory) members.push(node);
      const named = isTag(node) ? this.names.of(node.tagName) : undefined;
      if (named) this.entryOf(named).sites.push(node as ast.JsxOpeningLikeElement);
    });
    const { component, args } = storiesIn(checker, members);
    const subject = component && this.names.of(component);
    if (subject) this.entryOf(subject).facts.examples.push(...(args as ComponentFacts['examples']));
  }

  finish(): ProjectFacts {
    return Object.fromEntries([...this.entries].map(([id, entry]) => [id, this.completed(entry)]));
  }

  private entryOf(named: Named): Entry {
    if (!this.entries.has(named.id)) this.entries.set(named.id, { named, facts: { examples: [] }, sites: [] });
    return this.entries.get(named.id) as Entry;
  }

  private completed({ named, facts, sites: all }: Entry): ComponentFacts {
    const isTest = (site: ast.Node): boolean => isTestCode(this.folder, site.getSourceFile().fileName);
    const kinds = [all.filter((site) => !isTest(site)), all.filter(isTest)];
    const sites = kinds.flatMap((kind) => kind.slice(0, MAX_SITES_READ));
    const places = sites.map((site) => this.placeOf(site));
    const inApp = kinds[0]?.length ?? 0;
    const provided = this.providedBy(named);
    const mounts = provided.length > 0 ? kinds.flatMap((kind, index) => this.simplestMounts(kind, index > 0)) : [];
    const literals = (named.package ? [] : sites)
      .filter((site) => !isExpectedToThrow(site))
      .map((site) => literalOf(this.view.checker, site.attributes));
    const examples = new Map([...facts.examples, ...literals].map((it) => [JSON.stringify(it), it as object]));
    const richness = (example: object): number => Object.keys(example).length;
    const feedback = (named.package ? [] : sites.filter((site) => !isTest(site)))
      .map((site) => feedbackAt(this.view.checker, site))
      .filter(richness);
    return {
      name: named.name,
      ...(feedback.length > 0 && { feedback: [...new Map(feedback.map((it) => [JSON.stringify(it), it])).values()] }),
      exported: facts.exported,
      guards: named.declaration ? guardsIn(this.names, named.declaration) : [],
      waits: named.declaration ? waitsOverChildren(this.view.checker, this.names, named.declaration) : [],
      parents: [...new Set(places.flatMap(({ around, owner }) => [...around, ...(owner ? [owner] : [])]))].slice(
        0,
        MAX_PARENTS,
      ),
      // One that is left unread may have anything around it.
      sites: places
        .slice(0, Math.min(inApp, MAX_SITES_READ))
        .map((it) => ({ ...it, isPlain: it.isPlain && inApp <= MAX_SITES_READ })),
      wraps: this.wrapsOf(named),
      isPlain: showsChildrenPlainly(named.declaration),
      contexts: [...new Set(provided.flatMap((it) => (it.package ? [] : it.id.replace(/\.Provider$/, ''))))],
      packages: [...new Set(provided.flatMap((it) => it.package ?? []))],
      mounts: mounts.filter(({ attributes }) => !isContext(named.declaration) || attributes.includes('value')),
      examples: [...examples.values()]
        .filter(richness)
        .sort((a, b) => richness(b) - richness(a))
        .slice(0, MAX_EXAMPLES) as ComponentFacts['examples'],
    };
  }

  private wrapsOf({ declaration }: Named): string[] {
    return (declaration ? tagsAroundChildren(declaration) : []).map((it) => this.names.of(it.tagName)?.id ?? UNKNOWN);
  }

  private placeOf(site: ast.JsxOpeningLikeElement): Site {
    const around: string[] = [];
    let owner: string | undefined;
    for (let node: ast.Node = site.parent; !ast.isSourceFile(node); node = outwardOf(node)) {
      const tag = ast.isJsxElement(node) ? node.openingElement : ast.isJsxSelfClosingElement(node) ? node : site;
      if (tag !== site && isTag(tag)) around.push(this.names.of(tag.tagName)?.id ?? UNKNOWN);
      if (ast.isFunctionDeclaration(node) || ast.isVariableDeclaration(node) || ast.isClassDeclaration(node)) {
        owner = declaredName(node) ?? 'default';
      }
    }
    const file = site.getSourceFile().fileName;
    const isPlain = !!functionOf(this.names.of(site.tagName)?.declaration) && isPlainlyPlaced(site);
    return {
      file,
      around,
      owner: owner && `${file}#${owner}`,
      isPlain,
      waits: waitsAt(this.view.checker, this.names, site),
    };
  }

  /** The contexts, and the components of packages, that end up around a component's children. */
  private providedBy(named: Named): Named[] {
    const { id, declaration } = named;
    if (named.package === 'react' || id.endsWith('.Consumer')) return [];
    if (!declaration || isContext(declaration)) return [named];
    const known = this.provided.get(id);
    if (known) return known;
    this.provided.set(id, []);
    // Without JSX it is made from something else, as `const Menu = Primitive.Root` is.
    const isDerived = !hasJsx(declaration);
    const around = new Set<ast.Node>(tagsAroundChildren(declaration));
    const inner: Named[] = [];
    visitAll(declaration, (node) => {
      const isMention = isDerived && pathOf(node) && (node.parent as { name?: ast.Node }).name !== node;
      const used = isMention ? this.names.of(node) : isTag(node) && around.has(node) && this.names.of(node.tagName);
      if (used) inner.push(...this.providedBy(used));
      return !isMention && !ast.isTypeNode(node);
    });
    const distinct = [...new Map(inner.map((it) => [it.id, it])).values()];
    this.provided.set(id, distinct);
    return distinct;
  }

  /** From several folders, since the simplest may lie in one that is ignored. A provider's from each file, for the one on a path. */
  private simplestMounts(sites: ast.JsxOpeningLikeElement[], isInTest: boolean): ComponentFacts['mounts'] {
    const expressions = ({ attributes }: ast.JsxOpeningElement): number => attributes.getText().split('{').length;
    const passesAll = ({ attributes }: ast.JsxOpeningElement): number =>
      Number(/\{\.\.\.(props|rest)/.test(attributes.getText()));
    const sorted = sites
      .filter(ast.isJsxOpeningElement)
      .sort((a, b) => passesAll(a) - passesAll(b) || expressions(a) - expressions(b));
    const files = sorted.map((site) => site.getSourceFile().fileName);
    const firstOfEach = (places: string[], most: number): number[] =>
      [...new Set(places)].slice(0, most).map((place) => places.indexOf(place));
    const isProvider = !isInTest && sorted[0]?.tagName.getText().endsWith('Provider');
    const chosen = [
      ...firstOfEach(
        files.map((file) => path.dirname(file)),
        MAX_FOLDERS,
      ),
      ...firstOfEach(files, isProvider ? MAX_SITES_READ : 0),
    ];
    return [...new Set(chosen)].flatMap((index) => this.mountAt(sorted[index] as ast.JsxOpeningElement, isInTest));
  }

  private mountAt(site: ast.JsxOpeningElement, isInTest: boolean): ComponentFacts['mounts'] {
    const mount = this.slicerOf(site).mountOf(site);
    const store = site.attributes.properties.filter(ast.isJsxAttribute).find(({ name }) => name.getText() === 'store');
    const value = store?.initializer && ast.isJsxExpression(store.initializer) && store.initializer.expression;
    const made = value ? trailFrom(this.view.checker, value).findLast(ast.isVariableDeclaration) : undefined;
    return mount ? [{ ...mount, isInTest, store: made && this.slicerOf(made).freshValueOf(made) }] : [];
  }

  private slicerOf(node: ast.Node): Slicer {
    const source = node.getSourceFile();
    if (!this.slicers.has(source)) this.slicers.set(source, new Slicer(this.view, source));
    return this.slicers.get(source) as Slicer;
  }
}

export function readProject(view: View, folder: string, files: string[], showProgress: () => void): ProjectFacts {
  const reader = new ProjectReader(view, folder);
  for (const source of files.flatMap((file) => view.file(file) ?? [])) {
    reader.read(source);
    showProgress();
  }
  return reader.finish();
}
