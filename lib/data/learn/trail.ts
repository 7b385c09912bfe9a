import { type CallSite, callSites, pathOf } from '../../platform/stack';
import { packageOf } from '../../platform/package-name';
import type { MemberRead } from '../../read/typescript/project/facts';
import { framesOf, isFramework } from '../../render/errors/frames';
import { memoizedText } from '../../platform/memoize';

/** Each is a question to the compiler. */
const MAX_READS = 24;

export type Owner = 'project' | 'package' | 'framework';

const ownerOf = memoizedText((name): Owner => {
  const file = pathOf(name);
  return isFramework({ file }) ? 'framework' : packageOf(file) ? 'package' : 'project';
});

/** Whose code has set off this trap of a proxy. A built-in function, such as `JSON.stringify`, counts as a package's. */
export function readerOf(trap: Function): { owner: Owner; site?: CallSite } {
  const [site] = callSites(1, trap);
  const file = site?.getFileName();
  return { owner: file ? ownerOf(file) : 'package', site };
}

/** What one render did with one part of a reply. The items of a list share a trail. */
export class Trail {
  readonly members = new Map<string, Trail>();
  /** The members that a copy was given unasked. */
  readonly offered = new Map<string, Trail>();
  /** The keys that the project looked up in a dictionary which lacked them. */
  readonly missed = new Set<string>();
  item: Trail | undefined;
  /** What its methods, or its being shown, made of it. */
  readonly kinds = new Set<'array' | 'string' | 'number' | 'shown' | 'record'>();
  private readonly traces = new Map<string, { key: string; receiver?: string; trace: Error }>();

  constructor(readonly depth = 0) {}

  member(key: string): Trail {
    const trail = this.members.get(key) ?? new Trail(this.depth + 1);
    this.members.set(key, trail);
    return trail;
  }

  offer(key: string): Trail {
    const trail = this.members.get(key) ?? this.offered.get(key) ?? new Trail(this.depth + 1);
    this.offered.set(key, trail);
    return trail;
  }

  /** Once the render is over: what was offered and then used is a member. */
  settle(): void {
    for (const trail of new Set([...this.members.values(), ...this.offered.values(), this.item])) trail?.settle();
    for (const [key, trail] of this.offered) if (trail.isUsed) this.members.set(key, trail);
  }

  items(): Trail {
    return (this.item ??= new Trail(this.depth + 1));
  }

  note(key: string, site: CallSite): void {
    const receiver = site.getTypeName() ?? undefined;
    const place = `${site.getFileName()}:${site.getLineNumber()}:${site.getColumnNumber()} ${key} ${receiver}`;
    if (this.traces.size < MAX_READS && !this.traces.has(place))
      this.traces.set(place, { key, receiver, trace: new Error() });
  }

  /** Where the project read its members. Source maps are slow, so this waits until the render is over. */
  reads(): MemberRead[] {
    return [...this.traces.values()].flatMap(({ trace, ...read }) => {
      const [frame] = framesOf(trace);
      return frame ? { ...read, file: frame.file, line: frame.line, column: frame.column } : [];
    });
  }

  get isUsed(): boolean {
    return (
      this.traces.size + this.missed.size > 0 ||
      [...this.kinds].some((it) => it !== 'record') ||
      [...this.members.values(), this.item].some((it) => it?.isUsed)
    );
  }
}
