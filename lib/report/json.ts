import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Phase, Step } from '../render/contract';
import { describeValue } from '../values/describe';
import type { Basis } from '../platform/basis';
import type { Frame } from '../platform/stack';
import type { Finding, FuzzResult } from '../engine/result';
import type { Evidence, InputKind } from '../judge/evidence';
import { escapeRegExp } from '../values/print/escape';
import { faultWords, LINE_END } from './fault-words';
import type { Oddity, Past, Probe } from '../engine/past/questions';
import type { Reported } from '../judge/same-failure';
import type { StoredFailure } from '../engine/saved/format';
import type { StoredBounds } from '../engine/saved/known';
import { sourceOf } from '../values/print/source';
import { messageOf, nameOf, stackOf } from '../values/print/thrown';

/** What `--json` writes. docs/cli.md describes it; within a version, fields are only ever added. */
export interface JsonReport {
  version: 1;
  /** Present if this is one part of a scan. */
  shard?: Shard;
  /** What `--changed` compared with. */
  changed?: string;
  /** With `--against`: the commit of the base, and why the usual rules decided, if they did. */
  against?: { commit: string; fallback?: string };
  /** Present if the scan was stopped, with the number of components that it was to fuzz. */
  partial?: { components: number };
  /** With `--coverage`, each scanned file that loaded. */
  codeCoverage?: ({ file: string } & CodeCoverage)[];
  results: JsonResult[];
}

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

export interface Share {
  covered: number;
  total: number;
}

export interface CodeCoverage {
  statements: Share;
  branches: Share;
  /** Those on which a statement or a branch starts that never ran. */
  missedLines: number[];
}

export type RunnerName = 'jest' | 'vitest';

export interface JsonResult extends Omit<FuzzResult, 'findings'> {
  /** Relative to where the command ran, with forward slashes. */
  file: string;
  /** `default` for the default export. */
  export: string;
  /** Where its code starts. */
  line?: number;
  runner: RunnerName;
  /** What `--wrapper` named. */
  wrapper?: { file: string; export: string };
  findings: JsonFinding[];
  /** Why the search could not start or end. */
  aborted?: { reason: AbortReason; error: JsonError; location?: Frame };
  /** With `--coverage`, of its own code. */
  codeCoverage?: CodeCoverage;
  /** The baseline lists it as needing set-up, or as ending its worker. */
  known?: true;
  /** What the search did without: some or all events, or generated data. */
  restricted?: { events?: false | 'open'; data?: false };
  /** The baseline's inputs were tried on it. */
  replayed?: true;
  /** With `--against`: what it does worse than the base's version, short of a crash. */
  differences?: Difference[];
  /** With `--against`, of one that could not be fuzzed: whether that is so in the base too. If so, it fails nothing. */
  change?: 'new' | 'old';
  /** What to ask the base, and in a result of the base, what it answers. A written report leaves them out. */
  oddities?: Oddity[];
  past?: Past<Reported>;
  /** Its own label, and those of the components that its runs showed. A written report leaves it out. */
  tree?: { own?: string; mounted: string[] };
  /** What its search read, on its way to the cache. */
  basis?: Basis;
}

/** It fails nothing. */
export interface Difference {
  kind: 'shows-nothing' | 'garbage-text' | 'console-error';
  /** The input with which that was seen. */
  jsx: string;
  dataLines?: string[];
  /** The text or the warning that is new. */
  message?: string;
}

export type AbortReason = 'import-failed' | 'cannot-generate' | 'worker-died' | 'error';

export interface JsonFinding {
  jsx: string;
  updateJsx?: string;
  /** Each prop's value as source text. */
  props: Record<string, string>;
  update?: Record<string, string>;
  /** The same for what it read from elsewhere, by source. */
  data?: Record<string, string>;
  dataUpdate?: Record<string, string>;
  feedback?: Finding['feedback'];
  /** The data that matters, a line each. */
  dataLines?: string[];
  steps?: Step[];
  regression: string;
  /** A file's path starts with a dot, and is relative to the project. */
  imports?: Finding['imports'];
  input: InputKind;
  severity: Finding['severity'];
  /** The rule that gave it its severity, why it fits, and what it went by. A report of an earlier version has none. */
  rule?: string;
  reason?: string;
  evidence?: Evidence;
  phase: Phase;
  /** The seed of the search that found it. */
  seed: number;
  error: JsonError;
  location?: Frame;
  /** The source around `location`. */
  excerpt?: Excerpt;
  dependsOn?: string[];
  unshrunk?: Finding['unshrunk'];
  saved?: boolean;
  needs?: Finding['needs'];
  breach?: Finding['breach'];
  /** Why no caller in this project can cause it today. */
  latent?: string;
  /** A place that can cause it. `reason` is a clause that stands alone, and ends in that place. */
  caller?: { file: string; line: number; reason: string; run?: CallerRun };
  /** With `--against`: whether the base has this crash too. */
  change?: 'new' | 'old';
  /** Of a new crash, the changed lines on the way to it, innermost first. */
  changedLines?: { file: string; line: number }[];
  /** The words of the code at `location`. */
  fault?: string;
  /** The input, in the form in which a baseline keeps it. */
  stored?: StoredFailure;
  bounds?: StoredBounds;
  /** What to ask the base. A written report leaves it out. */
  probe?: Probe;
  beyond?: Finding['beyond'];
  /** Its input was not shrunk, as it was only to be counted. A written report never has one. */
  isPutOff?: true;
  /** The baseline lists it, which makes it a warning. */
  known?: true;
}

/** The run of a caller that crashes at the same place. */
export type CallerRun = Pick<JsonResult, 'component' | 'file' | 'setup'> &
  Pick<JsonFinding, 'jsx' | 'updateJsx' | 'dataLines' | 'steps' | 'seed'>;

export interface JsonError {
  name: string;
  message: string;
  stack: string;
}

export interface Excerpt {
  firstLine: number;
  lines: string[];
}

/** Which export a result is about. */
export type ExportRef = Pick<JsonResult, 'file' | 'export' | 'runner' | 'wrapper'>;

export interface ReportFiles {
  /** Paths are made relative to this folder, so that reports from different machines agree. */
  root: string;
  readSource(file: string): string | undefined;
}

const CONTEXT_LINES = 3;
const MAX_LINE_LENGTH = 300;

/** Those of `node:path`, spelt out so that our declarations need no types of Node's. */
interface PathRules {
  sep: string;
  isAbsolute(file: string): boolean;
  relative(from: string, to: string): string;
}

export function relativePath(root: string, file: string, paths: PathRules = path): string {
  return paths.isAbsolute(file) ? paths.relative(root, file).replaceAll(paths.sep, '/') : file;
}

/** On Windows, tools spell the folder with either slash, and its drive in either case. */
function withoutRoot(text: string, root: string): string {
  const pattern = (folder: string): string => folder.split(/[\\/]/).map(escapeRegExp).join('[\\\\/]');
  const spellings = [root, encodeURI(root.replaceAll('\\', '/'))].map(pattern).join('|');
  return text.replaceAll(new RegExp(`(?:file:///?)?(?:${spellings})[\\\\/]`, /^[a-z]:/i.test(root) ? 'gi' : 'g'), '');
}

export function toJsonError(thrown: unknown, root: string): JsonError {
  // A compiler's error may come coloured.
  const shorten = (text: string): string => withoutRoot(stripVTControlCharacters(text), root);
  return {
    name: nameOf(thrown) ?? 'Thrown value',
    message: shorten(messageOf(thrown)),
    stack: shorten(stackOf(thrown) ?? ''),
  };
}

function toSources(props: Record<string, unknown>): Record<string, string> {
  return Object.fromEntries(Object.entries(props).map(([name, value]) => [name, sourceOf(describeValue(value))]));
}

function excerptOf(source: string | undefined, line: number): Excerpt | undefined {
  const all =
    source
      ?.replace(/^\uFEFF/, '')
      .trimEnd()
      .split(LINE_END) ?? [];
  if (line < 1 || line > all.length) return undefined;
  const firstLine = Math.max(1, line - CONTEXT_LINES);
  const lines = all.slice(firstLine - 1, line + CONTEXT_LINES);
  return {
    firstLine,
    lines: lines.map((text) => (text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text)),
  };
}

function toJsonFinding(finding: Finding, seed: number, project: ReportFiles): JsonFinding {
  const { location, breach } = finding;
  const declared = breach?.declared && { ...breach.declared, file: relativePath(project.root, breach.declared.file) };
  const source = location && project.readSource(location.file);
  return {
    jsx: finding.jsx,
    updateJsx: finding.updateJsx,
    props: toSources(finding.props),
    update: finding.update && toSources(finding.update),
    data: finding.data && toSources(finding.data),
    dataUpdate: finding.dataUpdate && toSources(finding.dataUpdate),
    feedback: finding.feedback,
    dataLines: finding.dataLines,
    steps: finding.steps,
    regression: finding.regression,
    imports: finding.imports?.map((it) =>
      path.isAbsolute(it.from) ? { ...it, from: `./${relativePath(project.root, it.from)}` } : it,
    ),
    input: finding.input,
    severity: finding.severity,
    rule: finding.rule,
    reason: finding.reason,
    evidence: finding.evidence,
    phase: finding.phase,
    seed,
    error: toJsonError(finding.error, project.root),
    location: location && { ...location, file: relativePath(project.root, location.file) },
    excerpt: location && excerptOf(source, location.line),
    dependsOn: finding.dependsOn,
    unshrunk: finding.unshrunk,
    isPutOff: finding.isPutOff,
    saved: finding.saved,
    needs: finding.needs,
    breach: breach && { ...breach, declared },
    stored: finding.stored as StoredFailure | undefined,
    bounds: finding.bounds as StoredBounds | undefined,
    probe: finding.probe as Probe | undefined,
    beyond: finding.beyond,
    latent: finding.latent,
    fault: location && source !== undefined ? faultWords(source, location.line, location.column) : undefined,
  };
}

export function toJsonResult(result: FuzzResult, subject: ExportRef, project: ReportFiles): JsonResult {
  return {
    ...subject,
    component: result.component,
    status: result.status,
    shallow: result.shallow,
    setup: result.setup?.map(({ jsx, from }) => ({ jsx, from: relativePath(project.root, from) })),
    policy: result.policy,
    source: result.source,
    seed: result.seed,
    numRuns: result.numRuns,
    shrinkRuns: result.shrinkRuns,
    stoppedEarly: result.stoppedEarly,
    findings: result.findings.map((finding) => toJsonFinding(finding, result.seed, project)),
    notes: result.notes.map((note) => ({ ...note, message: withoutRoot(note.message, project.root) })),
    coverage: result.coverage,
  };
}

/** The result for a component whose search gave none. A dead worker is a crash; the rest are a matter of set-up. */
export function abortedResult(subject: ExportRef, seed: number, reason: AbortReason, error: JsonError): JsonResult {
  return {
    ...subject,
    component: subject.export === 'default' ? path.posix.parse(subject.file).name : subject.export,
    status: reason === 'worker-died' ? 'failed' : 'needs-setup',
    source: 'none',
    seed,
    numRuns: 0,
    shrinkRuns: 0,
    findings: [],
    notes: [],
    coverage: [],
    aborted: { reason, error },
  };
}

/** Results are sorted, so a report does not depend on which worker or shard finished first. */
export function toJsonReport(
  results: readonly JsonResult[],
  about: Omit<JsonReport, 'version' | 'results'> = {},
): JsonReport {
  const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
  const sorted = results.toSorted((a, b) => compare(a.file, b.file) || compare(a.export, b.export));
  const codeCoverage = about.codeCoverage?.toSorted((a, b) => compare(a.file, b.file));
  const written = sorted.map(({ tree: _tree, oddities: _oddities, ...result }) => ({
    ...result,
    findings: result.findings.map(({ probe: _probe, ...finding }) => finding),
  }));
  return { version: 1, ...about, codeCoverage, results: written };
}
