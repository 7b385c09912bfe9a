interface Format {
  /** A typical value first. Hosts and addresses are reserved ones, so that nothing real is ever contacted. */
  samples: string[];
  fits: (text: string) => boolean;
}

/** Only the listed values fit, so shrinking cannot wander from a reserved host to one that may exist. */
function listed(...samples: string[]): Format {
  return { samples, fits: (text) => samples.includes(text) };
}

function matching(pattern: RegExp, ...samples: string[]): Format {
  return { samples, fits: (text) => pattern.test(text) };
}

const URI: Format = {
  samples: ['https://example.test/a', 'https://example.test', 'http://example.test:8080/a%20b?c=1&d#e'],
  fits: (text) => /^https?:\/\/[a-z\d]+\.test(:\d{1,4})?(\/([\w/?=&#.-]|%[\da-f]{2})*)?$/.test(text),
};

/** The values of `@format`. An unknown format allows any string. */
export const FORMATS: ReadonlyMap<string, Format> = new Map([
  ['uri', URI],
  ['url', URI],
  ['email', matching(/^\w+([.+]\w+)*@([a-z\d]+\.)+test$/, 'ada@example.test', 'a.b+c@mail.example.test')],
  ['hostname', matching(/^([a-z\d]+\.)+test$/, 'example.test', 'a.b.example.test')],
  ['ipv4', listed('192.0.2.1', '203.0.113.255')],
  ['ipv6', listed('2001:db8::1', '2001:db8:0:0:0:0:0:ff')],
  ['uuid', listed('3f2b8c1e-7a4d-4e9b-8c5f-1d2e3a4b5c6d', '00000000-0000-4000-8000-000000000000')],
  ['date', listed('2024-01-15', '1970-01-01', '2024-02-29', '1999-12-31')],
  ['date-time', listed('2024-01-15T12:00:00Z', '1970-01-01T00:00:00Z', '2024-02-29T23:59:59.999+05:30')],
  ['time', listed('12:30:00Z', '00:00:00Z', '23:59:59+05:30')],
  ['color', matching(/^#([\da-f]{3}|[\da-f]{6})$/i, '#3366cc', '#fff', '#000000')],
]);
