// What a project's source shows of a crash that needs a value outside the types.
import path from 'node:path';
import type { Occurrence } from '../../judge/evidence';
import { slashed } from '../../platform/paths';
import { isNullish, pathText } from '../../read/typescript/callers/need';
import type { CallerReader, Line, NeedQuery, Package } from '../../read/typescript/callers/protocol';
import { type JsonFinding, type JsonResult, relativePath } from '../../report/json';

export const isOpenBreach = ({ breach, evidence }: JsonFinding): boolean => !!breach && !evidence?.occurs;

export function occurrenceOf(
  reader: CallerReader,
  home: Package,
  cwd: string,
  result: JsonResult,
  { breach }: JsonFinding,
): Occurrence | undefined {
  if (!breach) return undefined;
  const { source, path: keys, values, declared, isReply, isLooseFlag } = breach;
  const file = path.resolve(cwd, result.file);
  const at = (place: Line): string => `${relativePath(cwd, place.file)}:${place.line}`;
  const ask = (need: Partial<NeedQuery>): ReturnType<CallerReader['ask']> =>
    reader.ask(home, { file, name: result.export, needs: [{ path: keys, values, ...need }] });

  const parsed = source ? undefined : ask({ strict: true, origin: 'parsed' });
  if (parsed?.verdict === 'sends' && parsed.supply.kind === 'parsed') {
    const { text } = parsed.supply;
    const reason = `\`${pathText(keys)}\` comes from a user's text, through \`${text}\` (${at(parsed.supply)})`;
    return { by: 'user', reason };
  }

  const [name = '', empties] = [keys.at(-1), values.filter(isNullish)];
  if (!declared || empties.length === 0) return undefined;
  const field = { name, values: empties, declared: { ...declared, file: slashed(path.resolve(cwd, declared.file)) } };
  const witness = reader.askOfField(home, { file, isReply, isLooseFlag, ...field });
  if (!witness) return undefined;
  // A caller may check the field first, or write the object out. Only the type must stand in the way.
  const sent = source ? undefined : ask({ values: empties });
  if (sent?.verdict === 'ruled-out' && sent.obstacle.kind !== 'type') return undefined;
  const what = {
    guard: `the project guards it, in \`${witness.text}\``,
    example: "one of the project's examples has none",
    flag: 'many servers leave out a flag that is false, and this type only sketches the reply, as it allows any other key',
  }[witness.kind];
  return { by: witness.kind, reason: `the type promises \`${name}\`, but ${what} (${at(witness)})` };
}
