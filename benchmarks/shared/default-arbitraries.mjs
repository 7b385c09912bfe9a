// A baseline: what someone would write by hand, with fast-check's default arbitrary for each type.
import fc from 'fast-check';

/** Past this depth, collections are empty and optional fields absent, so that recursive types end. */
const SPARSE_DEPTH = 4;
const MAX_DEPTH = 12;
/** A nested object with more optional fields, such as a style, gets only a few. Else one sample takes minutes. */
const WIDE = 32;
const FEW = 5;

const primitive = (value) => ({ kind: 'primitive', value });
const given = (value) => ({ kind: 'given', make: () => value });
const array = (items) => ({ kind: 'array', items });
const object = (entries) => ({ kind: 'object', entries });
const instance = (of, ...args) => ({ kind: 'instance', of, args });
const text = fc.string().map(primitive);
const element = text.map((child) => ({ kind: 'element', tag: 'span', children: [child] }));

function recordOf(members) {
  return fc.record(Object.fromEntries(members.map(({ name, arbitrary }) => [name, arbitrary])), {
    requiredKeys: members.filter(({ optional }) => !optional).map(({ name }) => name),
  });
}

function builtIn(of) {
  if (of === 'Date') return fc.date().map((date) => instance(of, primitive(date.getTime())));
  if (of === 'URL') return fc.webUrl().map((url) => instance(of, primitive(url)));
  return fc.constant(
    of === 'File' ? instance(of, array([]), primitive('a')) : instance(of, ...(/Array/.test(of) ? [primitive(0)] : [])),
  );
}

/** An arbitrary of the value descriptions of a model, or `undefined` where nothing can be built. */
export function defaultArbitrary({ root, definitions }) {
  const compiled = Array.from({ length: MAX_DEPTH + 1 }, () => new Map());

  function at(depth, schema) {
    if (depth > MAX_DEPTH) return undefined;
    if (!compiled[depth].has(schema)) compiled[depth].set(schema, compile(depth, schema));
    return compiled[depth].get(schema);
  }

  function listOf(depth, parts, minLength = 0, maxLength = undefined) {
    if (depth >= SPARSE_DEPTH && minLength === 0) return fc.constant([]);
    const members = parts.map((part) => at(depth + 1, part));
    if (members.includes(undefined)) return fc.constant([]);
    return fc.array(members.length === 1 ? members[0] : fc.tuple(...members), { minLength, maxLength });
  }

  function objectOf(depth, { fields, indexes = [] }) {
    const members = fields
      .filter((field) => !field.optional || depth < SPARSE_DEPTH)
      .map((field) => ({ ...field, arbitrary: at(depth + 1, field.schema) }))
      .filter(({ arbitrary }) => arbitrary);
    const required = members.filter((member) => !member.optional);
    const optional = members.filter((member) => member.optional);
    const named =
      depth > 0 && optional.length > WIDE
        ? fc.subarray(optional, { maxLength: FEW }).chain((chosen) => recordOf([...required, ...chosen]))
        : recordOf(members);
    const declared = new Set(fields.map(({ name }) => name));
    return fc.tuple(named, ...indexes.map(({ key, value }) => listOf(depth, [key, value]))).map(([record, ...more]) => {
      const indexed = more.flat().map(([key, value]) => [String(key.value), value]);
      return object([...Object.entries(record), ...indexed.filter(([key]) => !declared.has(key))]);
    });
  }

  function all(depth, schemas) {
    const members = schemas.map((schema) => at(depth + 1, schema));
    return members.includes(undefined) ? undefined : fc.tuple(...members);
  }

  function compile(depth, schema) {
    switch (schema.kind) {
      case 'literal':
      case 'undefined':
        return fc.constant(primitive(schema.value));
      case 'boolean':
        return fc.boolean().map(primitive);
      case 'string':
        if (schema.pattern) return fc.stringMatching(new RegExp(schema.pattern)).map(primitive);
        return fc.string({ minLength: schema.minLength, maxLength: schema.maxLength }).map(primitive);
      case 'number':
        return (schema.integer ? fc.integer : fc.double)({ min: schema.minimum, max: schema.maximum }).map(primitive);
      case 'bigint':
        return (schema.digits ? fc.constant(BigInt(schema.digits)) : fc.bigInt()).map(primitive);
      case 'symbol':
        return fc.string().map((description) => ({ kind: 'symbol', description }));
      case 'template':
        return all(
          depth,
          schema.parts.map((part) => (part.kind ? part : { kind: 'literal', value: part })),
        )?.map((parts) => primitive(parts.map(({ value }) => String(value)).join('')));
      case 'array':
        return listOf(depth, [schema.item], schema.minItems, schema.maxItems).map(array);
      case 'tuple':
        return all(depth, [...schema.items, ...(schema.last ?? [])])?.map(array);
      case 'object':
        return objectOf(depth, schema);
      case 'union': {
        const members = schema.members.flatMap((member) => at(depth, member) ?? []);
        return members.length > 0 ? fc.oneof(...members) : undefined;
      }
      case 'function':
        return at(depth + 1, schema.returns)?.map((returns) => ({ kind: 'function', returns }));
      case 'built-in':
        return builtIn(schema.of);
      case 'map':
        return listOf(depth, [schema.key, schema.value]).map((pairs) => instance('Map', array(pairs.map(array))));
      case 'set':
        return listOf(depth, [schema.item]).map((items) => instance('Set', array(items)));
      case 'promise':
        return at(depth + 1, schema.value)?.map((value) => instance('Promise', value));
      case 'node':
        return fc.oneof(
          text,
          element,
          fc.oneof(fc.double(), fc.boolean(), fc.constantFrom(null, undefined)).map(primitive),
        );
      case 'element':
        return element;
      case 'component':
        return fc.constant({ kind: 'component' });
      case 'dom-element':
        return fc.constant(instance('DOMElement', primitive(schema.tag)));
      case 'open':
        return (schema.allows === 'anything' ? fc.anything() : fc.object()).map(given);
      case 'reference':
        // One level deeper, as a union may refer to itself with nothing in between.
        return at(depth + (definitions[schema.id].kind === 'union' ? 1 : 0), definitions[schema.id]);
      case 'constant':
        return fc.constant(schema.value);
      case 'checked':
        return fc.constantFrom(...schema.accepted);
      case 'never':
      case 'unbuildable':
        return undefined;
      default:
        throw new Error(`The baseline has no arbitrary for a schema of kind "${schema.kind}".`);
    }
  }

  return at(0, root);
}
