import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { quit } from '../shared/flags.mjs';
import { runIsolated } from '../shared/isolate.mjs';
import { install } from '../shared/project.mjs';
import { callerSource, writeSources } from '../shared/sources.mjs';

const SETS = ['listed', 'unlisted'];

const REACT = { react: '18.3.1', 'react-dom': '18.3.1', '@types/react': '18.3.12', '@types/react-dom': '18.3.1' };

export function casesOf(set) {
  if (!SETS.includes(set)) quit(`--set takes ${SETS.join(' or ')}, not "${set}".`);
  return JSON.parse(readFileSync(new URL(`${set}.json`, import.meta.url), 'utf8'));
}

/** Installs a case's package and writes its files. Cases on the same version share a project. */
export function prepare(crash) {
  const folder = install(`${crash.package}@${crash.version}`, {
    ...REACT,
    [crash.package]: crash.version,
    ...crash.peers,
  });
  const component = crash.export === 'default' ? 'Component' : crash.export;
  const imports = `import ${crash.export === 'default' ? component : `{ ${component} }`} from '${crash.import}';`;
  const options = [crash.wrapper && `wrapper: ${crash.wrapper}`, crash.event && 'events: true'].filter(Boolean).join();
  // Some reported inputs name the package's other components.
  const siblings = [...`${crash.works}${crash.crash}`.matchAll(/\bh\(([A-Z]\w*)/g)].map(([, name]) => name);
  writeSources(folder, {
    [`src/${crash.id}.tsx`]: callerSource({ imports, component, options }),
    // Outside src/, so that the search cannot learn from it.
    [`reported/${crash.id}.tsx`]: `import { createElement as h } from 'react';
import { ${siblings.join()} } from '${crash.import}';
${imports}
export const Subject = ${component}, wrapper = ${crash.wrapper};
export const works = ${crash.works}, crash = ${crash.crash}, update = ${crash.update};`,
  });
  return folder;
}

/** Where the reported input throws. It is worked out once for each install, and fails if the case does not hold. */
export async function referencePlace(crash, folder) {
  const file = path.join(folder, 'node_modules', `.reference-${crash.id}.json`);
  const saved = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  if (JSON.stringify(saved.crash) === JSON.stringify(crash)) return saved.place;
  const [{ place, died }] = await runIsolated(new URL('reproduce.mjs', import.meta.url), folder, [crash]);
  if (died) throw new Error(`The case ${crash.id} does not reproduce: ${died}`);
  writeFileSync(file, JSON.stringify({ crash, place }));
  return place;
}
