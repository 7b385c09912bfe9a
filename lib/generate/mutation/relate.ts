import { sameValue } from '../../values/key';
import { below, pick, pickWeighted, type Random } from '../../values/random';
import { childrenOf, replaceAt } from '../../values/tree';
import { arrayOf, primitive, type Value } from '../../values/value';
import { memberFor, deviationOf } from '../../schema/fit/deviation';
import { isWithin, sitesOf, type Site } from '../../schema/fit/sites';
import type { Space } from '../../schema/space';

const MAX_SITES = 150;
const ATTEMPTS = 10;

interface Scene {
  space: Space;
  random: Random;
  root: Value;
  sites: Site[];
}

type Relation = (scene: Scene) => Value | undefined;

function typeOf(value: Value): string {
  return value.kind === 'primitive' ? typeof value.value : value.kind === 'instance' ? value.of : value.kind;
}

/** Shallow parts first: they are the ones that props relate by. */
function some({ random, sites }: Scene, test: (site: Site) => boolean): Site | undefined {
  const found = sites.filter(test);
  return found.length > 0 ? pickWeighted(random, found, (site) => 1 / site.path.length) : undefined;
}

function ofType(scene: Scene, ...types: string[]): Site | undefined {
  return some(scene, (site) => types.includes(typeOf(site.value)));
}

/** The name without the word that says which end it is: `date` for both `startDate` and `endDate`. */
function stemOf({ key = '' }: Site): string {
  return key.replace(/^(min|max|start|end|from|to|first|last|source|target)|(Min|Max|Start|End|From|To)$/, '');
}

function partnerOf(scene: Scene, site: Site): Site | undefined {
  const isLike = (other: Site): boolean => other !== site && typeOf(other.value) === typeOf(site.value);
  const isSibling = (other: Site): boolean => isLike(other) && other.parent === site.parent;
  const twin = some(scene, (other) => isSibling(other) && stemOf(other) === stemOf(site));
  return (below(scene.random, 4) > 0 && twin) || some(scene, below(scene.random, 2) ? isSibling : isLike);
}

function boundOrAny(scene: Scene, ...types: string[]): Site | undefined {
  const isBound = (site: Site): boolean => types.includes(typeOf(site.value)) && stemOf(site) !== (site.key ?? '');
  return (below(scene.random, 3) > 0 && some(scene, isBound)) || ofType(scene, ...types);
}

const equal: Relation = (scene) => {
  const site = boundOrAny(scene, 'string', 'number', 'Date', 'object', 'array');
  const partner = site && partnerOf(scene, site);
  return partner && replaceAt(scene.root, site.path, partner.value);
};

const reversed: Relation = (scene) => {
  const site = boundOrAny(scene, 'number', 'Date') ?? boundOrAny(scene, 'string');
  const partner = site && partnerOf(scene, site);
  return partner && replaceAt(replaceAt(scene.root, site.path, partner.value), partner.path, site.value);
};

const justBeyond: Relation = (scene) => {
  const site = ofType(scene, 'number');
  const other = site && partnerOf(scene, site)?.value;
  if (!site || other?.kind !== 'primitive') return undefined;
  return replaceAt(scene.root, site.path, primitive(Number(other.value) + pick(scene.random, [1, -1])));
};

const atLength: Relation = (scene) => {
  const isIndex = (site: Site): boolean =>
    typeOf(site.value) === 'number' && /index|idx|active|current|selected|step|page/i.test(site.key ?? '');
  const site = some(scene, isIndex) ?? ofType(scene, 'number');
  const list = ofType(scene, 'array');
  const length = list && childrenOf(list.value).length - Number(below(scene.random, 4) === 0);
  return site && length !== undefined ? replaceAt(scene.root, site.path, primitive(length)) : undefined;
};

const anotherKey: Relation = (scene) => {
  const site = ofType(scene, 'string');
  const object = ofType(scene, 'object')?.value;
  if (!site || object?.kind !== 'object' || object.entries.length === 0) return undefined;
  return replaceAt(scene.root, site.path, primitive(pick(scene.random, object.entries)[0]));
};

const anotherDefault: Relation = (scene) => {
  const { space, root, random } = scene;
  const shape = memberFor(space, space.model.root, root);
  const fields = shape?.kind === 'object' ? shape.fields : [];
  const defaults = fields.filter((field) => typeof field.default === 'string' || typeof field.default === 'number');
  if (defaults.length === 0) return undefined;
  const fallback = primitive(pick(random, defaults).default);
  const site = ofType(scene, typeOf(fallback));
  return site && replaceAt(root, site.path, fallback);
};

const anItem: Relation = (scene) => {
  const item = some(scene, (site) => site.parent?.value.kind === 'array');
  const site =
    item && some(scene, (it) => it.path.length === 1 && it.path[0] !== item.path[0] && holds(scene, it, item));
  if (!site) return undefined;
  return replaceAt(scene.root, site.path, site.value.kind === 'array' ? arrayOf([item.value]) : item.value);
};

function holds({ space }: Scene, site: Site, item: Site): boolean {
  if (site.value.kind !== 'array' && typeOf(site.value) !== typeOf(item.value)) return false;
  return deviationOf(space, site.schema, site.value.kind === 'array' ? arrayOf([item.value]) : item.value) === 0;
}

const RELATIONS = [equal, equal, reversed, justBeyond, atLength, atLength, anotherKey, anotherDefault, anItem];

function dataSitesOf(space: Space, root: Value): Site[] {
  const isCode = (site: Site): boolean => site.value.kind === 'function' || site.value.kind === 'element';
  return sitesOf(space, root, MAX_SITES).filter((site) => !isWithin(site, isCode));
}

/** The same value with many of its pairs of ends, such as `min` and `max`, reversed or made equal. */
export function withClashingBounds(space: Space, random: Random, root: Value): Value {
  const ends = dataSitesOf(space, root).filter((site) => stemOf(site) !== (site.key ?? ''));
  const before = deviationOf(space, space.model.root, root);
  const rank = ({ key = '' }: Site): string => (/^(min|max)|(Min|Max)$/.test(key) ? 'limit' : 'end');
  let clashing = root;
  for (const [index, site] of ends.entries()) {
    const isOtherEnd = (it: Site): boolean =>
      it.parent === site.parent && stemOf(it) === stemOf(site) && rank(it) === rank(site);
    const other = ends.slice(index + 1).find(isOtherEnd);
    if (!other || below(random, 2) === 0) continue;
    const lowered = replaceAt(clashing, other.path, site.value);
    const raised = replaceAt(clashing, site.path, other.value);
    const next = below(random, 2) === 0 ? pick(random, [lowered, raised]) : replaceAt(raised, other.path, site.value);
    if (deviationOf(space, space.model.root, next) <= before) clashing = next;
  }
  return clashing;
}

/** The same value with two of its parts made to agree or clash, if it has parts that can. */
export function relate(space: Space, random: Random, root: Value): Value {
  const sites = dataSitesOf(space, root);
  const before = deviationOf(space, space.model.root, root);
  for (let attempt = 0; attempt < ATTEMPTS && sites.length > 0; attempt++) {
    const related = pick(random, RELATIONS)({ space, random, root, sites });
    if (related && !sameValue(related, root) && deviationOf(space, space.model.root, related) <= before) return related;
  }
  return root;
}
