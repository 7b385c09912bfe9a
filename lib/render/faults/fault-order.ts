import type { Failure } from '../contract';
import type { Scope } from '../environment/sample';

/** A sample fails with the fault that was discovered last, so that one which every render has does not hide the others. */
export class FaultOrder {
  private readonly ranks = new Map<string | undefined, number>();
  private discoverer: { sample: Scope; rank: number } | undefined;

  add(sample: Scope, fault: Failure | undefined): void {
    if (!fault) return;
    if (!this.ranks.has(fault.identity)) {
      if (this.discoverer?.sample !== sample) this.discoverer = { sample, rank: this.ranks.size };
      this.ranks.set(fault.identity, this.discoverer.rank);
    }
    const rankOf = ({ identity }: Failure): number => this.ranks.get(identity) ?? Infinity;
    if (!sample.fault || rankOf(fault) > rankOf(sample.fault)) sample.fault = fault;
  }
}
