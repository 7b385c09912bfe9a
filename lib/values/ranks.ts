/** Orders two lists of ranks by the first in which they differ. */
export function compareRanks(a: number[], b: number[]): number {
  return a.reduce((order, rank, index) => order || rank - (b[index] ?? 0), 0);
}
