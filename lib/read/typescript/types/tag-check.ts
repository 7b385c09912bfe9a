import { innerSchemas } from '../../../schema/map-schema';
import type { Schema } from '../../../schema/schema';
import type { Note } from '../../../values/note';
import type { Constraints } from './constraint-types';

/** Finds the tags that no part of their type took up, such as `@minimum` on a date or `@minItems` on a set. */
export class TagCheck {
  private readonly expected: { schema: Schema; tags: string[]; prop: string | undefined }[] = [];

  /** The tags that came down from `site` are checked where they were written. */
  expect(
    schema: Schema,
    constraints: Constraints | undefined,
    site: { prop?: string; constraints?: Constraints },
  ): void {
    const tags = Object.keys(constraints ?? {}).filter(
      (tag) => tag !== 'patternFlags' && !(tag in (site.constraints ?? {})),
    );
    if (tags.length > 0) this.expected.push({ schema, tags, prop: site.prop });
  }

  notes(described: ReadonlyMap<string, Schema>): Note[] {
    return this.expected.flatMap(({ schema, tags, prop }) => {
      const parts = new Set([schema]);
      for (const part of parts) {
        const inner =
          part.kind === 'reference' ? [described.get(part.id)] : part.kind === 'object' ? [] : innerSchemas(part);
        for (const next of inner) if (next) parts.add(next);
      }
      return tags
        .filter((tag) => ![...parts].some((part) => Reflect.get(part, tag) !== undefined))
        .map((tag) => {
          const message = `Ignored @${tag}${prop ? ` in "${prop}"` : ''}: it does not apply to this type. Use the filter or types option.`;
          return { code: 'bad-tag', prop, message };
        });
    });
  }
}
