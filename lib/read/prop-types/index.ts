import type { Field, Model, Schema } from '../../schema/schema';
import { isProductionShim } from './inspect/built-in';
import { withoutIneffective } from './combine/ineffective';
import { conflictsOf, joinLayers, overDeclared, underTypes, withFieldsOf } from './combine/join';
import { withUsage } from './combine/with-usage';
import type { Layer } from './inspect/layers';
import { Intersection } from './combine/intersection';
import { conflictNote, invalidValidatorNote, NO_INSPECTOR, STRIPPED, unsatisfiedNotes } from './notes';
import { optionalNullsOf } from './optional-nulls';
import { ValidatorReader } from './reader';
import { rejectsFor } from './rejects';
import { ANYTHING, membersOf } from './shapes';

/** Joins what a component's source declares with its `propTypes`. `addsUsage`: with what its code reads besides, too. */
export function withPropTypes(declared: Model, layers: Layer[], addsUsage = false): Model {
  const validators = layers.flatMap(({ propTypes }) => Object.values(propTypes));
  if (validators.length === 0 || validators.some(isProductionShim)) return withStrippedPropTypes(declared, layers);
  const reader = new ValidatorReader();
  return reader.session(() => joined(declared, layers, reader, addsUsage));
}

function joined(declared: Model, allLayers: Layer[], reader: ValidatorReader, addsUsage: boolean): Model {
  const branches = membersOf(declared.root, declared.definitions).filter((member) => member.kind === 'object');
  const isTyped = declared.source === 'typescript' && branches.some(({ fields }) => fields.length > 0);
  const layers = isTyped
    ? allLayers.map((layer) => withoutIneffective(layer, branches, declared.definitions, reader.oracle))
    : allLayers;
  const ignored = new Set<string>();
  const readings = layers.map(({ propTypes, defaults }) =>
    reader.readAll(propTypes, defaults, (it) => ignored.add(it)),
  );
  const notes = [...[...ignored].map(invalidValidatorNote), ...(reader.closures.isUnavailable ? [NO_INSPECTOR] : [])];
  const definitions = { ...reader.definitions, ...declared.definitions };
  const intersection = new Intersection(definitions, reader.closed, reader.tests);
  const validated = readings.map(({ shape }) => shape).reduce((outer, inner) => joinLayers(intersection, outer, inner));

  let root: Schema = validated;
  if (isTyped) {
    for (const { prop, isRequired } of conflictsOf(intersection, branches, validated)) {
      notes.push(conflictNote(prop, isRequired));
      if (isRequired) ignored.add(prop);
    }
    root = underTypes(intersection, declared.root, validated, ignored);
  } else if (branches[0] && branches.length === 1) {
    root = overDeclared(intersection, validated, branches[0], declared.source === 'jsdoc');
    if (addsUsage && declared.source === 'inferred') root = withUsage(root, branches[0], reader.closed);
  }
  return {
    ...declared,
    source: isTyped ? 'typescript' : 'prop-types',
    root,
    definitions,
    notes: [...(isTyped ? declared.notes : []), ...notes, ...unsatisfiedNotes(root, definitions)],
    dependencies: Object.fromEntries(readings.flatMap(({ dependencies }) => [...dependencies])),
    optionalNulls: isTyped
      ? undefined
      : optionalNullsOf(validated, declared.source === 'jsdoc' ? branches : [], layers, definitions, reader.closures),
    rejects: rejectsFor(layers, ignored, reader),
  };
}

function withStrippedPropTypes(declared: Model, layers: Layer[]): Model {
  const { source, root, notes } = declared;
  if (source === 'typescript' || source === 'jsdoc' || root.kind !== 'object') return declared;
  const names = new Set(layers.flatMap(({ propTypes }) => Object.keys(propTypes)));
  const takesNoProps = names.size === 0 && root.fields.length === 0 && notes.length === 0;
  if (takesNoProps) return declared;
  const fields = [...names].map((name): Field => ({ name, schema: ANYTHING, optional: true }));
  return {
    ...declared,
    source: names.size > 0 ? 'inferred' : source,
    root: withFieldsOf({ kind: 'object', fields }, root),
    notes: [STRIPPED],
  };
}
