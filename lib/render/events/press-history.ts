import { memoizedPair } from '../../platform/memoize';

interface Press {
  element: Element;
  event: string;
}

/** What one run knows of the runs before it. */
export interface Past {
  runs: number;
  /** How much more often than others it deserves to be chosen. */
  promiseOf(press: Press, page: Element[]): number;
  /** Call the result if the press changes the page. It tells whether no earlier run saw that. */
  note(press: Press): () => boolean;
}

const PROMISE = { untried: 4, effective: 2, idle: 1 };
const ANCESTORS = 4;

/** Each run has new elements, so they are known by their place. */
function placeOf(element: Element): string {
  let key = '';
  for (let it: Element | null = element, depth = 0; it && depth < ANCESTORS; it = it.parentElement, depth++) {
    let position = 0;
    for (let other = it.previousElementSibling; other; other = other.previousElementSibling) position++;
    key += ` ${it.localName}${it.parentElement === document.body ? '' : position}`;
  }
  return key;
}

/** Several events are weighed for each element. */
const placeOn = memoizedPair((_page: Element[], element: Element) => placeOf(element));

/** What a search has pressed, and what of it changed the page. */
export class PressHistory {
  private readonly runs = new Map<number, number>();
  /** Each holds the first run in which it happened, so that a run which is repeated chooses as it did before. */
  private readonly tried = new Map<string, number>();
  private readonly effective = new Map<string, number>();

  before(seed: number): Past {
    const run = this.runs.get(seed) ?? this.runs.size;
    this.runs.set(seed, run);
    const isEarlier = (firsts: Map<string, number>, key: string): boolean => (firsts.get(key) ?? run) < run;
    const add = (firsts: Map<string, number>, key: string): boolean => {
      if (!firsts.has(key)) firsts.set(key, this.runs.size - 1);
      return !isEarlier(firsts, key);
    };
    return {
      runs: run,
      promiseOf: ({ event, element }, page) => {
        const key = event + placeOn(page, element);
        return PROMISE[isEarlier(this.effective, key) ? 'effective' : isEarlier(this.tried, key) ? 'idle' : 'untried'];
      },
      note: ({ event, element }) => {
        const key = event + placeOf(element);
        add(this.tried, key);
        return () => add(this.effective, key);
      },
    };
  }
}
