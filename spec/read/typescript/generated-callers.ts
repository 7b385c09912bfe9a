// Small callers, put together from parts. `$` stands for the list so far, and `X` for the component that is called.
import fc from 'fast-check';

const one = (...parts: string[]): fc.Arbitrary<string> => fc.constantFrom(...parts);

// prettier-ignore
const list = one(
  '$', '$', "['a']", "['a', 'b']", 'FIXED', "['a', ...$]", '[...$]', '[...$, ...$]', '$.slice()', '$.slice(1)',
  '$.slice(0, 1)', '$.slice(0, 2)', '$.slice(0, n)', '[...$.slice(0, n), ...$.slice(n + 1)]', "$.filter((it) => it !== 'a')",
  '$.filter(Boolean)', "$.map((it) => it + '!')", '[...$].sort()', '$.concat([])', '[...new Set($)]', '$.flatMap(() => [])',
  "$.length > 0 ? $ : ['a']", 'n > 0 ? $ : []', 'same($)', 'tail($)', 'orFixed($)', 'emptied([...$])', 'own.map($)', 'own.sort($)',
  'Object.keys({ ...$ })', "({ a: ['a'], ...{ a: $ } }).a", "$.join('').split('')",
);

// prettier-ignore
const statement = fc.oneof(
  list.map((it) => `const @ = ${it};`),
  list.map((it) => `let @ = $; if (n < 1) @ = ${it};`),
  one(
    'const [, ...@] = $;', 'const @ = useDeferredValue($);', 'const @ = useLate($);', 'const @ = useMemo(() => $, []);', 'const @ = useMemo(() => $, [$]);',
    'const @ = [...$]; @.pop();', "const @ = [...$]; @.push('c');", 'const @ = [...$]; @.length = 0;', 'const @ = [...$]; emptied(@);',
    'const @ = [...$]; const @b = @; @b.shift();', 'const @ = [...$]; [@].forEach((it) => it.pop());', 'const @ = [...$]; same(@).pop();',
    "const @o = { a: ['a'] }; @o.a = $; const @ = @o.a;", "const @o = { a: ['a'] }; Object.assign(@o, { a: $ }); const { a: @ } = @o;",
    "const @o: Record<string, string> = { a: 'a' }; delete @o.a; const @ = Object.keys(@o);", "let @ = ['a']; [@] = [$];",
    'let @ = $; if (!@.length) return null; @ = @.slice(1);', 'const @ = [...$]; if (!@.length) return null; @.pop();',
    'const @ = [...$]; if (!@.length) return null; lend(@, (it) => it.splice(0));',
    'const @ = [...$]; if (!@.length) return null; const @n = tools.drain(@);', 'const @ = [...$]; if (!@.length) return null; tools.drain(@);',
    'const @p = { items: [...$] }; if (!@p.items.length) return null; @p.items.pop(); const @ = @p.items;',
    'const @s = [...$]; const @ = n > 5 ? FIXED : @s; if (!@.length) return null; @s.pop();',
  ),
);

// prettier-ignore
const guard = one(
  '', '', '', 'if ($.length === 0) return null;', 'if ($.length < 2) return null;', 'if (!xs.length) return null;',
  'if (!hasAny($)) return null;', 'if (isEmpty($)) return null;', 'assert($.length > 0);', 'if (!$[0]) return null;',
  'if ($ === FIXED) return null;', 'if (n < 0) return null;',
);

// prettier-ignore
const first = one(
  "first='a'", 'first={$[0]}', 'first={$[1]}', 'first={$[n]}', "first={$[0] ?? 'a'}", 'first={head($)}', 'first={NAMES[$[0]]}',
  'first={nameOf(n)}', "first='a' {...{ first: $[0] }}", "first='a' {...{}}", "{...(n > 0 && { first: 'a' })}",
  "first={$.find((it) => it === 'a')}", "first={$.map((_, at) => $[at])[0]}",
);

const count = one('1', 'n', 'n + 1', '$.length', '$.length - 1', 'Math.max(0, n)', 'n * -1', '1 - 2', "$.indexOf('a')");
const step = one('n + 1', 'n - 1', '(it) => it - 1', '(it) => it + 1', 'Math.max(0, n - 1)', '0');
const update = fc.oneof(
  list.map((it) => it.replaceAll('$', 'xs')),
  list.map((it) => `(old) => ${it.replaceAll('$', 'old')}`),
);

export const HELPERS = `
const FIXED = ['a', 'b'];
const NAMES: Record<string, string> = { a: 'Ada' };
const same = (it: string[]) => it;
const tail = ([, ...rest]: string[]) => rest;
const head = ([it]: string[]) => it;
const orFixed = (it: string[]) => { if (it.length === 0) return ['a']; return it; };
const emptied = (it: string[]) => { it.splice(0); return it; };
const lend = (it: string[], to: (it: string[]) => unknown) => { to(it); };
const tools: Record<string, (it: string[]) => number> = { drain: (it) => it.splice(0).length };
const useLate = (it: string[]) => useDeferredValue(it);
const hasAny = (it: string[]) => it.length > 0;
function nameOf(n: number) { switch (n) { case 1: return 'Ada'; } }
// Namesakes of well-known functions, which do something else.
const own = { map: (it: string[]) => it.slice(9), sort: (it: string[]) => it.slice(1) };
const isEmpty = (it: string[]) => it.length > 9;
const assert = (it: boolean) => it;`;

/** The body of a component, which hands `press` a function that updates its state. */
export const caller: fc.Arbitrary<string> = fc
  .record({ statements: fc.array(statement, { maxLength: 2 }), guard, list, first, count, step, update })
  .map((parts) => {
    const names = ['xs', ...parts.statements.map((_, at) => `v${at}`)];
    const lines = parts.statements.map((it, at) => it.replaceAll('$', names[at]!).replaceAll('@', names[at + 1]!));
    const end = `${parts.guard} return <X items={${parts.list}} ${parts.first} count={${parts.count}} />;`;
    return [
      "const [xs, setXs] = useState(['a', 'b']); const [n, setN] = useState(1);",
      `press(() => { setXs(${parts.update}); setN(${parts.step}); });`,
      ...lines,
      end.replaceAll('$', names.at(-1)!),
    ].join('\n');
  })
  // A hook may not follow an early return.
  .filter((body) => !/return null;[^]*\buse[A-Z]/.test(body));
