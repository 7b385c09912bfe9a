import { parseArgs } from 'node:util';

/**
 * Parses the command line. Each flag takes the type of its default; an array is a list separated by commas, and a flag
 * that is on by default is turned off with `--no-NAME`.
 */
export function readFlags(defaults) {
  const spellingOf = (name) =>
    (defaults[name] === true ? 'no-' : '') + name.replaceAll(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const names = Object.keys(defaults);
  const options = Object.fromEntries(
    names.map((name) => [spellingOf(name), { type: typeof defaults[name] === 'boolean' ? 'boolean' : 'string' }]),
  );
  function convert(name, text) {
    const fallback = defaults[name];
    if (text === undefined) return fallback;
    if (typeof fallback === 'boolean') return !fallback;
    if (Array.isArray(fallback)) return text.split(',');
    if (typeof fallback === 'string') return text;
    if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${spellingOf(name)} takes a positive integer, not "${text}".`);
    return Number(text);
  }
  try {
    const { values } = parseArgs({ options });
    return Object.fromEntries(names.map((name) => [name, convert(name, values[spellingOf(name)])]));
  } catch (error) {
    return quit(`${error.message}\nThe flags are: --${Object.keys(options).join(', --')}`);
  }
}

export function quit(message) {
  console.error(message);
  process.exit(2);
}

/** The items whose id contains one of the words of `--only`, or all if there are none. */
export function select(items, only) {
  if (only.length === 0) return items;
  const chosen = items.filter(({ id }) => only.some((word) => id.toLowerCase().includes(word.toLowerCase())));
  if (chosen.length > 0) return chosen;
  return quit(`--only matches none of: ${items.map(({ id }) => id).join(', ')}`);
}

/** The flags of the benchmarks that check components at several seeds. */
export const COMMON_FLAGS = { only: [], seeds: 5, firstSeed: 1, jobs: 1, verbose: false };

export function seedsOf({ firstSeed, seeds }) {
  return Array.from({ length: seeds }, (_, index) => firstSeed + index);
}
