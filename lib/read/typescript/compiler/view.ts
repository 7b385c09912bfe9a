import type { Node, SourceFile } from 'typescript/ast';
import type { API, Checker, Program, Snapshot } from 'typescript/sync';

/** Text to put in place of a range of a file, in memory only. */
export interface Edit {
  file: string;
  start: number;
  end: number;
  text: string;
}

/** A program and its checker. */
export class View {
  readonly checker: Checker;

  constructor(
    readonly api: API,
    private readonly snapshot: Snapshot,
    readonly program: Program,
    /** An empty module of ours, which an edit can fill. */
    readonly scratchFile: string,
  ) {
    this.checker = program.getProject().checker;
  }

  file(name: string): SourceFile | undefined {
    return this.program.getSourceFile(name);
  }

  /** The innermost node with exactly this range that `accepts` it. */
  nodeAt(file: string, start: number, end: number, accepts: (node: Node) => boolean = () => true): Node | undefined {
    let found: Node | undefined;
    const visit = (node: Node): void => {
      if (node.pos > start || node.end < end) return;
      if (node.end === end && node.getStart() === start && accepts(node)) found = node;
      node.forEachChild(visit);
    };
    this.file(file)?.forEachChild(visit);
    return found;
  }

  /** Looks at the program as it would be with these edits, which must not overlap. */
  withEdits<Result>(edits: Edit[], look: (view: View) => Result): Result {
    const files: Record<string, string> = {};
    for (const file of new Set(edits.map((edit) => edit.file))) {
      files[file] = applied(
        this.file(file)?.text ?? '',
        edits.filter((edit) => edit.file === file),
      );
    }
    const snapshot = this.snapshot.update({ fileSystem: { kind: 'layer', files }, ensurePrograms: true });
    try {
      return look(new View(this.api, snapshot, snapshot.getProgram(this.program.id) ?? this.program, this.scratchFile));
    } finally {
      snapshot.dispose();
    }
  }

  dispose(): void {
    this.snapshot.dispose();
  }
}

export function applied(original: string, edits: Edit[]): string {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((before, { start, end, text }) => before.slice(0, start) + text + before.slice(end), original);
}

/** Where a range of a file lies once the edits are made. */
export function shifted<Range extends { start: number; end: number }>(
  range: Range,
  file: string,
  edits: Edit[],
): Range {
  const growthBefore = (position: number): number =>
    edits
      .filter((edit) => edit.file === file && edit.end <= position)
      .reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
  return { ...range, start: range.start + growthBefore(range.start), end: range.end + growthBefore(range.end - 1) };
}
