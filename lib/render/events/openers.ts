// A button with no ARIA state may do anything. Its handler's source can show that all it does is reveal something.

const PART = 'Modal|Dialog|Drawer|Menu|Popover|Popup|Dropdown|Sheet|Panel|Overlay|Sidebar|Details|More';

/** `setOpen(true)`, `setAnchorEl(event.currentTarget)`, `setState({ open: true })`, `onOpen()`, `showModal()`. */
const OPENS = [
  new RegExp(`^set\\w*(Open|Show|Visible|Expand|Anchor|Tab\\b|${PART})\\w*\\((?!(false|null|undefined|void 0)?\\))`),
  /^setState\(\{\s*\w*(open|show|visible|expand)\w*: (true|!)/i,
  new RegExp(`^(on|handle)?(Click)?((open|show|toggle)(\\w*(${PART}))?|(${PART})(open|toggle))\\(`, 'i'),
];
const HARMLESS = /^(set[A-Z]\w*|preventDefault|stopPropagation)\(/;

const HEAD = /^(?:function\s*\w*\s*\([^()]*\)|(?:\([^()]*\)|\w+)\s*=>|\w+\([^()]*\))\s*/;
/** Comments, and the counters that coverage adds. */
const NOISE = /\/\*[^]*?\*\/|\/\/.*|\bcov_\w+\(\)[\w.[\]]+\+\+[;,]?/g;
/** One call, with no call among its arguments but perhaps an updater, as in `setOpen((open) => !open)`. */
const CALL = /\s*((?:[\w$]+\??\.)*)([\w$]+)(?:\?\.)?(\((?:\(\w+\)\s*=>)?[^()]*\))\s*;?/gy;

const verdicts = new Map<string, boolean>();

function judge(source: string): boolean {
  const head = HEAD.exec(source)?.[0];
  if (!head) return false;
  const body = source
    .slice(head.length)
    .replace(/^\{\s*(return\b)?|\}$/g, '')
    .trim();
  const matches = [...body.matchAll(CALL)];
  if (matches.map(([text]) => text).join('') !== body) return false;
  if (matches.some(([, owner]) => /^(window|globalThis|\w+Storage)\./.test(owner ?? ''))) return false;
  const calls = matches.map(([, , name, args]) => `${name}${args}`);
  const opens = (call: string): boolean => OPENS.some((pattern) => pattern.test(call));
  return calls.some(opens) && calls.every((call) => opens(call) || HARMLESS.test(call));
}

/** Whether a handler only sets state, some of which opens something. */
export function onlyOpens(handler: unknown): boolean {
  if (typeof handler !== 'function') return false;
  const source = Function.prototype.toString.call(handler);
  let verdict = verdicts.get(source);
  if (verdict === undefined) verdicts.set(source, (verdict = judge(source.replace(NOISE, '').trim())));
  return verdict;
}
