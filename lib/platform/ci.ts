import { digest } from './built-in-modules';

/** Whether a variable of the environment is switched on. */
export function isSet(value: string | undefined): boolean {
  return !!value && !/^(?:false|0)$/i.test(value);
}

/** The same on every machine. It has seven digits, which no random seed of a scan has. */
export function seedOfName(name: string): number {
  return 1_000_000 + (Number.parseInt(digest(name).slice(0, 8), 16) % 9_000_000);
}
