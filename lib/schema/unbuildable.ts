import { innerSchemas } from './map-schema';
import type { Field, Schema } from './schema';
import type { Note } from '../values/note';
import { requiredFields, type Shape, type Space } from './space';

const MAX_DEPTH = 4;

interface Obstacle {
  reason: string;
  /** The name under which the `types` option can supply it. */
  type?: string;
  remedy?: string;
}

function obstacleOf(shape: Shape): Obstacle | undefined {
  switch (shape.kind) {
    case 'unbuildable':
      return { reason: shape.reason, type: shape.name, remedy: shape.remedy };
    case 'dom-element':
      return { reason: 'a DOM element needs a test environment with a DOM, such as jsdom' };
    case 'built-in':
      return { reason: `this environment has no ${shape.of}`, type: shape.of };
    case 'string':
    case 'template':
    case 'number':
      return { reason: `no ${shape.kind === 'number' ? 'number' : 'string'} was found that meets its constraints` };
    default:
      return undefined;
  }
}

/** The nearest part of a type that cannot be built. `onlyNeeded` skips the parts that a value can do without. */
function findObstacle(space: Space, start: Schema, onlyNeeded: boolean): Obstacle | undefined {
  const seen = new Set<Shape>();
  let level = [start];
  for (let depth = 0; level.length > 0 && (onlyNeeded || depth < MAX_DEPTH); depth++) {
    const shapes = level.filter((it) => it.kind !== 'node' && it.kind !== 'open').flatMap(space.alternatives);
    level = [];
    for (const shape of shapes.filter((it) => !seen.has(it))) {
      seen.add(shape);
      const isBuilt = space.canBuild(shape);
      const obstacle = isBuilt ? undefined : obstacleOf(shape);
      if (obstacle && (onlyNeeded || shape.kind !== 'dom-element' || depth === 0)) return obstacle;
      if (onlyNeeded && isBuilt) continue;
      if (shape.kind !== 'object') level.push(...innerSchemas(shape));
      else level.push(...(onlyNeeded ? requiredFields(shape) : ownFields(shape)).map((field) => field.schema));
    }
  }
  return undefined;
}

function ownFields(shape: Shape): Field[] {
  return shape.kind === 'object' ? shape.fields.filter((field) => !field.inherited) : [];
}

function remedy({ type, remedy: own }: Obstacle, prop: string | undefined): string {
  if (own) return own;
  const key = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name));
  const options = [type && `types: { ${key(type)}: … }`, prop && `props: { ${key(prop)}: … }`].filter(Boolean);
  return `Pass ${options.join(' or ') || 'an arbitrary for it in the types option'}.`;
}

/** Throws if no value at all can be built. `subject` is the component's name, or nothing for another type. */
export function assertBuildable(space: Space, subject: string | undefined): void {
  const { root } = space.model;
  if (space.canBuild(root)) return;
  const fields = space.alternatives(root).flatMap((shape) => (shape.kind === 'object' ? requiredFields(shape) : []));
  const first = fields.find(({ schema }) => !space.canBuild(schema));
  const obstacle = findObstacle(space, first?.schema ?? root, true) ?? { reason: 'no finite value has its type' };
  const field = obstacle.remedy ? undefined : first;
  const what = subject
    ? `${subject}'s ${field ? `required prop "${field.name}"` : 'props'}`
    : `${field ? `the required property "${field.name}"` : 'this type'}`;
  throw cannotGenerate(`Cannot generate ${what}: ${obstacle.reason}. ${remedy(obstacle, subject && field?.name)}`);
}

/** The command knows it by its code, and counts it as a need for set-up. */
export function cannotGenerate(message: string): Error {
  return Object.assign(new Error(message), { code: 'FUZZ_PROP_CANNOT_GENERATE' });
}

/** A note for each own prop of which all or a part is left out. */
export function unbuildableNotes(space: Space): Note[] {
  const notes = new Map<string, Note>();
  for (const { name, schema } of space.alternatives(space.model.root).flatMap(ownFields)) {
    const isBuilt = space.canBuild(schema);
    const obstacle = notes.has(name) ? undefined : findObstacle(space, schema, !isBuilt);
    if (!obstacle || obstacle.remedy || (isBuilt && !obstacle.type) || (isBuilt && /^ref$|Ref$/.test(name))) continue;
    const message = `${isBuilt ? 'Part of prop' : 'Prop'} "${name}" was left out: ${obstacle.reason}.`;
    notes.set(name, { code: 'cannot-generate', prop: name, message: `${message} ${remedy(obstacle, name)}` });
  }
  return [...notes.values()];
}

export function filterError(attempts: number): Error {
  return new Error(
    `The filter option rejected all of ${attempts} samples. Loosen it, or give the values that it needs in the props option.`,
  );
}

export function validatorError(): Error {
  return cannotGenerate(
    'No props were found that the propTypes accept. Give the ones they reject in the props option.',
  );
}
