// A child process: checks one component, by one method.
import { baselineHits } from '../shared/baselines.mjs';
import { installDom, installLoaders, projectRequire } from '../shared/environment.mjs';
import { checkAndSummarise, isValid, placeOf } from '../shared/findings.mjs';
import { serve } from '../shared/isolate.mjs';
import { renderPlainly } from '../shared/plain-render.mjs';
import { exampleOf, matches, plantedBugs } from './minima.mjs';

installDom();
installLoaders();

/** Where a bug's minimal inputs throw, with React alone. */
function placesOf({ id, minima, hangs }) {
  const { [id]: Component } = projectRequire(`./src/buggy/${id}.tsx`);
  return minima.map((scenario) => {
    const failure = renderPlainly(Component, { ...exampleOf(scenario), mayHang: hangs });
    if (!failure) throw new Error(`A minimal input of ${id} does not crash it.`);
    return placeOf(failure);
  });
}

await serve(async ({ id, method, seed, places }) => {
  const bug = plantedBugs.find((planted) => planted.id === id);
  const caller = `./src/${id}.check.tsx`;
  if (method === 'reproduce') return { places: placesOf(bug) };
  if (method !== 'search') return { hit: await baselineHits(method, caller, seed, places) };

  const check = await checkAndSummarise(projectRequire(caller), seed, (finding) => ({
    hit: isValid(finding) && places.includes(placeOf(finding)),
    exact: bug?.minima.some(({ props, update }) => matches(finding.props, props) && matches(finding.update, update)),
  }));
  const findings = check.findings.filter(isValid);
  const hits = findings.filter(({ hit }) => hit);
  const verdicts = {
    hit: hits.length > 0,
    exact: hits.length > 0 && hits.every(({ exact }) => exact),
    alarm: findings.length > hits.length || check.status === 'needs-setup',
  };
  const verdict = bug ? (verdicts.exact ? 'EXACT' : verdicts.hit ? 'NOT MINIMAL' : 'MISS') : 'QUIET';
  return { ...check, ...verdicts, verdict: verdicts.alarm ? `${bug ? `${verdict} and ` : ''}ALARM` : verdict };
});
