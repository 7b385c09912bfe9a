// A package is in no program of the compiler's, and its source map may move its lines, so its text is searched.
import { realFs } from '../platform/built-in-modules';

/** `if (!name) throw new Error('text`, with any test for an absent value. */
const REFUSAL =
  /\bif \((?:!([\w$]+)|(?:typeof )?([\w$]+) ===? (?:null|undefined|void 0|false|['"]undefined['"]))\)\s*\{?\s*throw (?:new )?[\w$.]+\(\s*['"`]([^'"`$\\]+)/g;

/** Whether a file throws this message just because a variable of its own top level has not been set yet. */
export function refusesWhileUnset(file: string, message: string): boolean {
  if (!realFs.existsSync(file)) return false;
  const text = realFs.readFileSync(file, 'utf8');
  const throws = [...text.matchAll(REFUSAL)].filter(([, , , start = '']) => message.startsWith(start));
  return (
    throws.length > 0 &&
    throws.every(({ 1: negated, 2: compared, index }) => {
      const name = (negated ?? compared ?? '').replaceAll('$', '\\$');
      const declaration = new RegExp(`^(?:let|var) ${name}(?: = (?:null|undefined|void 0|false))?;?\\r?$`, 'm');
      // A parameter or a local of the same name holds what the caller gave.
      const above =
        text
          .slice(0, index)
          .split(/\n(?=[\w$])/)
          .at(-1) ?? '';
      return declaration.test(text) && !new RegExp(`(?<![\\w$.])${name}(?![\\w$])`).test(above);
    })
  );
}
