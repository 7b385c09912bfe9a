export const STYLES = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --code: #f3f4f6; --line: #d9dde3; --text: #1b1f27; --quiet: #59616e;
  --crashed: #b3261e; --setup: #8a5a00; --warned: #5b4bc4; --passed: #1a7336; --fault: #fde3e1;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12151a; --card: #1b1f26; --code: #12151a; --line: #333a45; --text: #e4e7ec; --quiet: #9aa3b1;
    --crashed: #ff8a80; --setup: #f0b955; --warned: #b3a7ff; --passed: #6fd18c; --fault: #4a2220;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { max-width: 62rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.4rem; }
h2 { margin: 1.5rem 0 0.5rem; font-size: 1.05rem; color: var(--tone); }
p { margin: 0.5rem 0; }
pre, code, .file { font: 13px/1.55 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
pre { margin: 0.5rem 0; padding: 0.55rem 0.75rem; max-height: 24rem; overflow: auto; border-radius: 6px; background: var(--code); tab-size: 2; }
summary { cursor: pointer; }
.crashed, .reaching { --tone: var(--crashed); } .setup, .shallow, .worse { --tone: var(--setup); } .warned, .known, .doubt { --tone: var(--warned); } .passed { --tone: var(--passed); }
.quiet, .file { color: var(--quiet); }
.quiet { font-size: 13px; }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0.5rem; padding: 0.6rem 0; background: var(--page); }
nav label, #search { padding: 0.35rem 0.7rem; border: 1px solid var(--line); border-radius: 6px; background: var(--card); font: inherit; }
nav label { display: flex; align-items: center; gap: 0.4rem; cursor: pointer; white-space: nowrap; }
nav b { color: var(--tone); }
nav input { margin: 0; accent-color: var(--tone); }
#search { flex: 1 1 14rem; color: inherit; }
.component, .group { margin: 0.5rem 0; border: 1px solid var(--line); border-left: 3px solid var(--tone); border-radius: 6px; background: var(--card); }
.component > summary { padding: 0.5rem 0.9rem; overflow: hidden; }
.file { margin-left: 0.4rem; }
.facts { float: right; margin: 2px 0 0 1rem; }
.body { padding: 0 0.9rem 0.6rem; }
.body details { margin: 0.3rem 0; font-size: 14px; }
.group { padding: 0.3rem 0.9rem; }
.group .component { border-left: 1px solid var(--line); }
.finding { padding: 0.2rem 0 0.4rem; border-top: 1px solid var(--line); }
.badge { margin-right: 0.4rem; padding: 0.05rem 0.55rem; border: 1px solid; border-radius: 1rem; color: var(--tone); font-size: 12px; white-space: nowrap; }
.error { max-height: 12rem; overflow: auto; color: var(--tone); white-space: pre-wrap; }
.note { padding-left: 0.7rem; border-left: 2px solid var(--setup); font-size: 14px; }
.copyable { position: relative; }
.copyable pre { padding-right: 5rem; white-space: pre-wrap; }
.copyable button { position: absolute; top: 0.4rem; right: 0.4rem; padding: 0.15rem 0.6rem; border: 1px solid var(--line); border-radius: 4px; background: var(--card); color: inherit; font: 12px/1.5 system-ui, sans-serif; cursor: pointer; }
.jsx { font-weight: 600; }
.excerpt { display: grid; padding-inline: 0; }
.excerpt > ::before { content: attr(data-line); display: inline-block; width: 3rem; margin-right: 1rem; color: var(--quiet); text-align: right; }
mark { background: var(--fault); color: inherit; }
table { width: 100%; margin: 0.3rem 0; border-collapse: collapse; font-size: 13px; }
th, td { padding: 0.25rem 1rem 0.25rem 0; border-top: 1px solid var(--line); text-align: left; vertical-align: top; overflow-wrap: normal; }
thead th { border: 0; color: var(--quiet); font-weight: 400; }
td:last-child { width: 65%; }
.member { display: inline-block; margin: 1px 0; padding: 0 0.45rem; border-radius: 4px; background: var(--code); color: var(--quiet); overflow-wrap: anywhere; }
.member code { color: var(--text); }
.untried, .untried code { color: var(--setup); }
`;
