import * as fc from 'fast-check';

interface Format {
  /** A typical value first. Hosts and addresses are reserved ones, so that nothing real is ever contacted. */
  samples: string[];
  fits: (text: string) => boolean;
  arbitrary: () => fc.Arbitrary<string>;
  /** Changing single characters makes such text no easier to read, so it shrinks only to the samples. */
  isRigid?: true;
  /** Text that names a time shrinks as a date does. */
  ofTime?: (time: number) => string;
}

export const RECENT_DATES: { min: Date; max: Date } = { min: new Date(0), max: new Date('2070-01-01') };

/** The pattern both makes and judges the text. */
function matching(pattern: RegExp, ...samples: string[]): Format {
  return {
    samples,
    fits: (text) => pattern.test(text),
    arbitrary: () => fc.stringMatching(pattern, { size: 'small' }),
  };
}

function rigid(pattern: RegExp, ...samples: string[]): Format {
  return { ...matching(pattern, ...samples), isRigid: true };
}

const TIME = String.raw`([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{3})?(Z|[+-](0\d|1[0-2]):(00|30))`;

function dated(rest: string, ofTime: (time: number) => string, ...samples: string[]): Format {
  const pattern = new RegExp(String.raw`^\d{4}-\d\d-\d\d${rest}$`);
  const isDay = (day: string): boolean => new Date(day).toJSON()?.startsWith(day) === true;
  return {
    samples,
    fits: (text) => pattern.test(text) && isDay(text.slice(0, 10)),
    arbitrary: () => fc.date({ ...RECENT_DATES, noInvalidDate: true }).map((date) => ofTime(date.getTime())),
    isRigid: true,
    ofTime,
  };
}

const URI = matching(
  /^https?:\/\/[a-z\d]+\.test(:\d{1,4})?(\/([\w/?=&#.-]|%[\da-f]{2})*)?$/,
  'https://example.test/a',
  'https://example.test',
  'http://example.test:8080/a%20b?c=1&d#e',
);

const UUID: Format = {
  ...rigid(
    /^[\da-f]{8}-[\da-f]{4}-[1-8][\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/,
    '3f2b8c1e-7a4d-4e9b-8c5f-1d2e3a4b5c6d',
    '00000000-0000-4000-8000-000000000000',
  ),
  arbitrary: () => fc.uuid(),
};

const iso = (time: number): string => new Date(time).toISOString();

/** The values of `@format`. An unknown format allows any string. */
export const FORMATS: ReadonlyMap<string, Format> = new Map([
  ['uri', URI],
  ['url', URI],
  ['email', matching(/^\w+([.+]\w+)*@([a-z\d]+\.)+test$/, 'ada@example.test', 'a.b+c@mail.example.test')],
  ['hostname', matching(/^([a-z\d]+\.)+test$/, 'example.test', 'a.b.example.test')],
  [
    'ipv4',
    rigid(/^(192\.0\.2|198\.51\.100|203\.0\.113)\.(1\d\d|2[0-4]\d|25[0-5]|[1-9]?\d)$/, '192.0.2.1', '203.0.113.255'),
  ],
  ['ipv6', rigid(/^2001:db8(:(:[\da-f]{1,4}){1,5}|(:[\da-f]{1,4}){6})$/, '2001:db8::1', '2001:db8:0:0:0:0:0:ff')],
  ['uuid', UUID],
  ['date', dated('', (time) => iso(time).slice(0, 10), '2024-01-15', '1970-01-01', '2024-02-29', '1999-12-31')],
  [
    'date-time',
    dated(`T${TIME}`, iso, '2024-01-15T12:00:00Z', '1970-01-01T00:00:00Z', '2024-02-29T23:59:59.999+05:30'),
  ],
  ['time', rigid(new RegExp(`^${TIME}$`), '12:30:00Z', '00:00:00Z', '23:59:59+05:30')],
  ['color', matching(/^#([\da-fA-F]{3}|[\da-fA-F]{6})$/, '#3366cc', '#fff', '#000000')],
]);
