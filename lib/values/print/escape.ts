/** Control characters, line separators, direction overrides and lone surrogates. */
const INVISIBLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/gu;

/** Makes one line of text safe to print: nothing in it can move the cursor or reorder what is shown. */
export function escapeInvisible(line: string): string {
  return line.replaceAll(INVISIBLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/**
 * One argument of a command that can be pasted into a shell. On Windows, double quotes suit cmd and PowerShell alike, and
 * what either would expand inside them gets PowerShell's single quotes.
 */
export function shellWord(text: string, platform: string = process.platform): string {
  const shown = escapeInvisible(text);
  if (platform !== 'win32') return /^[\w./@+=-]+$/.test(text) ? text : `'${shown.replaceAll("'", `'\\''`)}'`;
  if (/^[\w./+=-][\w./@+=:-]*$/.test(text)) return text;
  return /["$`%“-„]/.test(text) ? `'${shown.replaceAll(/['‘-‛]/g, '$&$&')}'` : `"${shown}"`;
}

export function escapeRegExp(text: string): string {
  return text.replaceAll(/[$()*+.?[\\\]^{|}]/g, String.raw`\$&`);
}
