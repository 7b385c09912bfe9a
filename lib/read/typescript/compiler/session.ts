import fs from 'node:fs';
import path from 'node:path';
import type { API } from 'typescript/sync';
import { isKnownAs } from '../../../integrations';
import { keyOf, storeAnswer, storeStamps } from '../host/answer-cache';
import { areFresh, type Stamps, takeStamps } from '../host/stamps';
import type { Question } from '../protocol';
import { redecoded } from './encoding';
import { optionsFor, type Reach } from './options';
import { type TsProject, ProjectFinder } from './project';
import { REACT_STAND_IN } from './react-stand-in';
import { removedReactTypes } from './removed-react-types';
import { View } from './view';
import { watchedPaths } from './watched-paths';
import { foldersAbove, slashed } from '../../../platform/paths';

const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);

export interface CompilerProcess {
  api: API;
  showProgress(): void;
  /** The result of `read`, or of `recover` if it fails. Only the compiler's death is passed on. */
  attempt<Result>(read: () => Result, recover: (problem: string) => Result): Result;
}

/** The programs rooted at some files of one project, as the disk was when it began. */
export class Session {
  private readonly began = Date.now();
  private readonly views = new Map<Reach, View>();
  private readonly answers = new Map<string, string>();
  private readonly finder: ProjectFinder;
  private readonly project: TsProject;
  private stamps: Stamps | undefined;
  private readonly storedStamps = new Map<string, string>();
  private readonly manifests = new Set<string>();
  private stampedCount = 0;
  private hasGaps = false;

  constructor(
    readonly compiler: CompilerProcess,
    readonly roots: string[],
    private readonly run: number | undefined,
  ) {
    this.finder = new ProjectFinder(compiler.api);
    this.project = this.finder.ownerOf(roots[0] ?? '');
  }

  view(reach: Reach): View {
    const view = this.views.get(reach) ?? this.build(reach);
    this.views.set(reach, view);
    return view;
  }

  private build(reach: Reach, texts?: Record<string, string>): View {
    const { api } = this.compiler;
    const { folder, config } = this.project;
    const virtual = (name: string): string => slashed(path.join(folder, `__fuzz-prop__.${name}`));
    const files = { [virtual('scratch.ts')]: 'export {};', [virtual('empty.d.ts')]: 'export {};' };
    const reactTypes = [...new Set(this.roots.map(path.dirname).flatMap(foldersAbove))]
      .map((ancestor) => path.join(ancestor, 'node_modules/@types/react/index.d.ts'))
      .find((file) => fs.existsSync(file));
    files[virtual('react.d.ts')] = reactTypes ? removedReactTypes(fs.readFileSync(reactTypes, 'utf8')) : REACT_STAND_IN;
    const rootFiles = [...new Set([...this.roots.map(slashed), ...this.ambientFiles(reach), ...Object.keys(files)])];
    const snapshot = api.createSnapshot({
      fileSystem: { kind: 'layer', files: { ...files, ...texts } },
      createPrograms: [
        {
          rootFiles,
          compilerOptions: optionsFor(this.project, reach, virtual('empty.d.ts')),
          // They lead an import of a workspace that has not been built to its source.
          options: reach === 'whole' ? { projectReferences: config?.projectReferences } : undefined,
        },
      ],
    });
    this.compiler.showProgress();
    const [program] = snapshot.operation.createdPrograms;
    const repaired = texts ? {} : redecoded(program.getSourceFileNames());
    if (Object.keys(repaired).length === 0) return new View(api, snapshot, program, virtual('scratch.ts'));
    snapshot.dispose();
    return this.build(reach, repaired);
  }

  private ambientFiles(reach: Reach): string[] {
    const { config, folder } = this.project;
    if (reach !== 'whole')
      return (config?.fileNames ?? []).filter((file) => isDeclarationFile(file) && !isKnownAs('needlessFile', file));
    const isPackage = fs.existsSync(path.join(folder, 'package.json'));
    if (!config && !isPackage) return [];
    const listed =
      config ?? this.compiler.api.parseJsonConfigFileContent({ include: ['**/*.d.ts'] }, { configDirectory: folder });
    return listed.fileNames.filter((file) => isDeclarationFile(file) || declaresGlobals(file));
  }

  /** Stamps cannot tell that a missing file has appeared, so a session that missed one ends with its test file. */
  isFreshFor(run: number | undefined): boolean {
    if (this.hasGaps && (run === undefined || run !== this.run)) return false;
    return this.stamps !== undefined && areFresh(this.stamps);
  }

  recall(question: Question): string | undefined {
    return this.answers.get(keyOf(question));
  }

  /** Adds the manifests of packages that the answers rest on, though no file of theirs was read. */
  watch(manifests: string[]): void {
    for (const manifest of manifests) this.manifests.add(manifest);
  }

  /** Keeps an answer for as long as the session is fresh, and on disk if there is a `cache`. */
  remember(question: Question, json: string, cache: string | undefined): void {
    this.answers.set(keyOf(question), json);
    this.hasGaps ||= cache === undefined;
    if (this.stampedCount < this.views.size + this.manifests.size) {
      this.stampedCount = this.views.size + this.manifests.size;
      this.storedStamps.clear();
      const sources = [...this.views.values()].flatMap(({ program }) => program.getSourceFileNames());
      const configs = this.project.consulted.flatMap((file) => [file, ...this.finder.basesOf(file)]);
      const { files, folders } = watchedPaths([...this.roots, ...sources, ...this.manifests], configs, this.project);
      this.stamps = takeStamps(files, folders, this.began);
    }
    if (!cache || !this.stamps) return;
    const stamps = this.storedStamps.get(cache) ?? storeStamps(cache, this.stamps);
    this.storedStamps.set(cache, stamps);
    storeAnswer(cache, question, stamps, json);
  }

  dispose(): void {
    for (const view of this.views.values()) view.dispose();
  }
}

/** A script, or a module with `declare global` or `declare module`. */
function declaresGlobals(file: string): boolean {
  if (!/\.[cm]?tsx?$/.test(file) || !fs.existsSync(file)) return false;
  const text = fs.readFileSync(file, 'utf8');
  return /\bdeclare\s+(?:global|module)\b/.test(text) || !/\b(?:import|export)\b/.test(text);
}
