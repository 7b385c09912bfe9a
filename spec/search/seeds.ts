export const seeds = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

/** For searches that are about ordinary crashes only. */
export const ordinaryOnly = { invalid: 'off', extreme: 'off' } as const;

/** The distinct lists of JSX that these searches end in. One entry means that every seed agreed. */
export async function outcomes(count: number, search: (seed: number) => Promise<any>) {
  const found = new Set<string>();
  for (const seed of seeds(count)) {
    const errors = (await search(seed)).findings.filter((finding: any) => finding.severity === 'error');
    found.add(errors.map((finding: any) => finding.jsx).join(' and '));
  }
  return [...found];
}

export function thrownBy(work: () => unknown): any {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}
