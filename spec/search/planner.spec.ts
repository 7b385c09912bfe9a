import type { Stage } from '../../lib/render/contract';
import type { Field, Model } from '../../lib/schema/schema';
import { Space } from '../../lib/schema/space';
import { Planner } from '../../lib/search/planner';
import { keyOfSource } from '../../lib/schema/whole';
import type { Sample } from '../../lib/search/sample';
import type { SearchSettings } from '../../lib/search/settings';
import { buildProps } from '../../lib/values/build';
import { describeValue } from '../../lib/values/describe';
import { seededRandom } from '../../lib/values/random';
import type { ObjectValue } from '../../lib/values/value';

const defaults = { numRuns: 100, invalid: 'off', extreme: 'off', updates: false, events: false };
const text = (name: string): Field => ({ name, schema: { kind: 'string' } });

function plan(fields: Field[], options: Partial<SearchSettings>, seeds: object[] = [], more?: Partial<Model>) {
  const space = new Space({
    source: 'typescript',
    root: { kind: 'object', fields },
    definitions: {},
    notes: [],
    ...more,
  });
  const stage = { canUpdate: true, canFireEvents: true } as Stage;
  const settings = { ...defaults, ...options } as SearchSettings;
  const planner = new Planner(space, settings, stage, seededRandom(1), [], seeds.map(describeValue) as ObjectValue[]);
  const samples: Sample[] = [];
  for (let next; samples.length < 100 && (next = planner.next());) samples.push(next.sample);
  return { samples, props: samples.map(({ props }) => buildProps(props)), isExhausted: planner.isExhausted };
}

it('opens each of a few samples in a few ways, and stops', () => {
  const flag: Field[] = [{ name: 'on', schema: { kind: 'boolean' } }];
  const { samples, isExhausted } = plan(flag, { events: 'open' });
  expect([new Set(samples.map(({ explore }) => explore)).size, isExhausted]).toEqual([6, true]);
});

it('completes a seed, runs it early and varies it, and drops one that does not fit', () => {
  const { props } = plan([text('icon'), text('label')], {}, [{ icon: 7 }, { icon: 'bell', undeclared: 1 }]);
  expect(props[2]).toEqual({ icon: 'bell', label: expect.any(String) });
  expect(props.filter(({ icon }) => icon === 'bell').length).toBeGreaterThan(3);
  expect(props.filter(({ icon }) => typeof icon !== 'string')).toEqual([]);
});

it('hides data from filters and validators', () => {
  const seen = new Set<string>();
  const look = (props: object) => Object.keys(props).forEach((key) => seen.add(key));
  const filter = (props: object) => (look(props), true);
  const { props, samples } = plan([text('label'), text(keyOfSource('url'))], { filter }, [], {
    rejects: (set) => (look(set), []),
  });
  expect([...seen]).toEqual(['label']);
  expect(Object.keys(props[0]!)).toEqual(['label']);
  expect(Object.keys(buildProps(samples[0]!.data!))).toEqual(['url']);
});

it('varies the data beside the props, and keeps it out of the update', () => {
  const { samples } = plan([text('label'), text(keyOfSource('url'))], { updates: true });
  const updated = samples.filter(({ update }) => update);
  expect(new Set(updated.map(({ data }) => buildProps(data!).url)).size).toBeGreaterThan(5);
  expect(new Set(updated.flatMap(({ update }) => Object.keys(buildProps(update!))))).toEqual(new Set(['label']));
});
