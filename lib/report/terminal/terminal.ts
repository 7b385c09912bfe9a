import { isSet } from '../../platform/ci';
import { escapeInvisible } from '../../values/print/escape';

export interface Terminal {
  /** Whether a line can be drawn again in place. */
  isLive: boolean;
  columns: number;
  paint(style: Style, text: string): string;
  write(text: string): void;
}

const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39] } as const;
export type Style = keyof typeof STYLES;

type Stream = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

export function terminalOf(stream: Stream, env: NodeJS.ProcessEnv): Terminal {
  const isCapable = Boolean(stream.isTTY) && env.TERM !== 'dumb';
  const hasColor = !env.NO_COLOR && (env.FORCE_COLOR ? isSet(env.FORCE_COLOR) : isCapable);
  return {
    isLive: isCapable && !isSet(env.CI),
    get columns() {
      return stream.columns || 80;
    },
    paint: (style, text) => (hasColor ? `\u001B[${STYLES[style][0]}m${text}\u001B[${STYLES[style][1]}m` : text),
    write: (text) => void stream.write(text),
  };
}

/** Spells out what would steer a terminal or a CI server, or reorder the text: messages and file names are not ours. */
export function inert(text: string): string {
  return text
    .replaceAll(/[^\n\t]+/g, escapeInvisible)
    .replaceAll(/(?<=^\s*:):|(?<=#)#(?=(?:vso)?\[)/gm, (mark) => (mark === ':' ? '\\u003a' : '\\u0023'));
}
