// The minimal inputs of each planted bug. They stand apart from the components, whose source the search may read.
// Where the definition of "minimal" ranks no value above the rest, as among strings of one character, any of them will do.
import { isDeepStrictEqual } from 'node:util';

class AnyOf {
  constructor(example, accepts) {
    Object.assign(this, { example, accepts });
  }
}

const oneOf = (...values) => new AnyOf(values[0], (value) => values.some((other) => isDeepStrictEqual(value, other)));
const textOf = (length) =>
  new AnyOf('a'.repeat(length), (value) => typeof value === 'string' && value.length === length);
const character = textOf(1);
const astralCharacter = new AnyOf('😀', (value) => /^[\u{10000}-\u{10ffff}]$/u.test(value));
const invalidDate = new AnyOf(new Date(NaN), (value) => value instanceof Date && Number.isNaN(value.getTime()));
const returnsUndefined = new AnyOf(
  () => undefined,
  (value) => typeof value === 'function' && value() === undefined,
);

const field = { name: '', label: '' };
const mount = (...propSets) => propSets.map((props) => ({ props }));
const change = (props, update) => [{ props, update }];

const MINIMA = {
  AverageRating: mount({ reviews: [] }),
  Tabs: mount(
    { tabs: [{ id: '', caption: '' }], activeId: character },
    { tabs: [{ id: character, caption: '' }], activeId: '' },
  ),
  Price: mount({ ...field, amount: 0, currency: '' }),
  Stepper: mount({ steps: [''], current: 1 }),
  SearchHit: mount({ text: '', query: oneOf(...'()[*+?\\') }),
  LastSeen: mount({ seenAt: invalidDate }),
  OrderStatus: mount({ status: 'returned' }),
  Initials: mount({ fullName: ' ' }),
  RangeTicks: mount({ ...field, min: 1, max: 0 }, { ...field, min: 0, max: -1 }),
  GridToolbar: mount({ selectable: true, grouped: true, sticky: true }),
  Profile: [...change({ loading: true }, {}), ...change({}, { loading: true })],
  FileTree: mount({ root: { path: '', entries: [{ path: '', entries: [{ path: '', entries: [{ path: '' }] }] }] } }),
  ShareButton: mount({ network: 'mastodon' }),
  HttpError: mount({ code: 429 }),
  BarChart: mount({ labels: [''], values: [] }),
  ActivityItem: mount({ activity: { type: 'mentioned', people: [] } }),
  Quantity: mount({ ...field, value: 0, locale: '' }),
  Gallery: change({ files: ['', ''] }, { files: [''] }),
  Percentage: mount({ ratio: 0, decimals: -1 }),
  Breadcrumbs: mount({ pathname: '%' }),
  SourceLink: mount({ href: '', showHost: true }),
  Leaderboard: mount({ scores: Array(11).fill(0) }),
  Mood: mount({ ...field, score: oneOf(0.5, 0.1) }),
  TagCloud: mount({ tags: ['', ''] }),
  SortedTable: mount({ rows: [{ name: '' }, { name: '' }], sortBy: 'city' }),
  StayNights: mount({ checkIn: new Date(1), checkOut: new Date(0) }, { checkIn: new Date(0), checkOut: new Date(-1) }),
  CsvPreview: mount({ dialect: { delimiter: undefined } }),
  Assignee: mount({ ticket: { key: '', assignee: null } }),
  UploadProgress: mount({ total: 0 }),
  LiveFeed: mount({ live: true }),
  Trend: mount({ reading: NaN }),
  Ruler: mount({ ...field, step: 0, showMarks: true }),
  IconLabel: mount({ caption: '', icon: character }, { caption: '', icon: oneOf(1, true, []) }),
  SavedFilter: mount({ ...field, stored: character }),
  Swatch: mount({ fill: '#' }),
  MemberList: mount({ members: [{ email: '', guest: true }] }),
  Column: mount({ width: 0 }),
  NoteInput: change({ ...field, value: '' }, field),
  LetterAvatar: mount({ displayName: astralCharacter }),
  PlanPicker: mount({ ...field, plans: [{ id: '', retired: true }], chosen: '' }),
  Pager: mount({ page: 2, pageCount: 2 }),
  OfficeClock: mount({ offices: [{ city: '', timeZone: '' }] }),
  Recipients: mount({ ...field, ids: [0], nameOf: returnsUndefined }),
  Heatmap: mount({ cells: [[0], []] }),
  ReceiptLine: mount({ product: textOf(41) }),
  Reviewers: mount({ logins: [''], directory: new Map() }),
  Action: mount({ variant: 'outline', size: 'xl' }),
  Catalogue: change({}, { view: 'grid' }),
};

/** Every third is held out of tuning. */
export const plantedBugs = Object.entries(MINIMA).map(([id, minima], index) => ({
  id,
  minima,
  heldOut: index % 3 === 2,
  hangs: id === 'Ruler',
}));

const isContainer = (value) =>
  Array.isArray(value) || (value != null && Object.getPrototypeOf(value) === Object.prototype);

/** A real value that `expected` accepts. */
export function exampleOf(expected) {
  if (expected instanceof AnyOf) return expected.example;
  if (!isContainer(expected)) return expected;
  if (Array.isArray(expected)) return expected.map(exampleOf);
  return Object.fromEntries(Object.entries(expected).map(([key, value]) => [key, exampleOf(value)]));
}

export function matches(actual, expected) {
  if (expected instanceof AnyOf) return expected.accepts(actual);
  if (!isContainer(expected)) return isDeepStrictEqual(actual, expected);
  return (
    isContainer(actual) &&
    Array.isArray(actual) === Array.isArray(expected) &&
    isDeepStrictEqual(Object.keys(actual).sort(), Object.keys(expected).sort()) &&
    Object.keys(expected).every((key) => matches(actual[key], expected[key]))
  );
}
