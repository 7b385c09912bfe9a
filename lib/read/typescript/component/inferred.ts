import * as ast from 'typescript/ast';
import type { API } from 'typescript/sync';
import type { Field, Model } from '../../../schema/schema';
import type { Note } from '../../../values/note';
import { untyped } from '../unread';
import { type Implementation, isFunctionNode, visitAll } from './syntax';
import { usageOf } from './usage';

export const NO_TYPES: Model = untyped(
  'untyped-component',
  'This component has no types, and its code shows no props. Add TypeScript types, JSDoc or propTypes, or give values with the props option.',
);

export function inferredNote(fields: Field[]): Note {
  const names =
    fields
      .slice(0, 8)
      .map(({ name }) => name)
      .join(', ') + (fields.length > 8 ? ` and ${fields.length - 8} more` : '');
  const message = `No types are declared for ${names}, so they were inferred from defaults and use, and a crash that depends on them is only a warning. Add TypeScript types, JSDoc or propTypes.`;
  return { code: 'inferred-props', message };
}

/** The model of a component that declares no types. */
export function inferredModel(implementation: Implementation, fields: Field[]): Model {
  const takesProps = !isFunctionNode(implementation) || implementation.parameters.length > 0;
  if (fields.length === 0 && takesProps && isFunctionNode(implementation)) return NO_TYPES;
  const notes = fields.length > 0 ? [inferredNote(fields)] : [];
  return {
    source: 'inferred',
    root: { kind: 'object', fields, guess: fields.length > 0 || undefined },
    definitions: {},
    notes,
  };
}

/** The same from a function's text at run time, for a component whose source is out of the compiler's reach. */
export function inferFromCode(api: API, code: string): Model {
  const parsed = api.createSourceFile('/component.js', `(${code})`);
  try {
    let implementation: Implementation | undefined;
    visitAll(parsed.sourceFile, (node) => {
      if (!implementation && (isFunctionNode(node) || ast.isClassLikeDeclaration(node))) implementation = node;
      return !implementation;
    });
    return implementation ? inferredModel(implementation, usageOf(implementation).fields(true)) : NO_TYPES;
  } finally {
    parsed.dispose();
  }
}
