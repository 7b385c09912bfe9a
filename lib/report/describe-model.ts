import type { Model, Schema } from '../schema/schema';
import type { Note } from '../values/note';
import { primitive } from '../values/value';
import { sourceOf } from '../values/print/source';
import { escapeInvisible } from '../values/print/escape';
import { shownPath, SOURCES } from './text';
import { fieldText } from '../schema/type-text';

function branchesOf(schema: Schema | undefined, model: Model): Schema[] {
  if (schema?.kind === 'reference') return branchesOf(model.definitions[schema.id], model);
  if (schema?.kind === 'union') return schema.members.flatMap((member) => branchesOf(member, model));
  return schema ? [schema] : [];
}

function linesOf(branch: Schema, model: Model): string[] {
  const fields = branch.kind === 'object' ? branch.fields : [];
  const own = fields.filter((field) => !field.inherited);
  const lines = own.map(
    (field) =>
      fieldText(field, model, 2) + (field.default === undefined ? '' : ` = ${sourceOf(primitive(field.default))}`),
  );
  const inherited = fields.length - own.length;
  if (inherited > 0) lines.push(`${own.length > 0 ? 'and ' : ''}${inherited} inherited props, such as DOM attributes`);
  if (lines.length === 0) lines.push('no props');
  if (branch.kind === 'object' && branch.typeArguments)
    lines.push(`with the type arguments <${escapeInvisible(branch.typeArguments.join(', '))}>`);
  return lines.map((line) => `  ${line}`);
}

export function describeModel(name: string, model: Model, notes: Note[], cwd: string): string {
  const place = model.file ? `, in ${shownPath(model.file, cwd)}` : '';
  const branches = branchesOf(model.root, model).map((branch) => linesOf(branch, model).join('\n'));
  const lines = [`${name}: ${SOURCES[model.source]}${place}`, branches.join('\nor\n')];
  return [...lines, ...notes.map(({ message }) => `Note: ${escapeInvisible(message)}`)].join('\n');
}
