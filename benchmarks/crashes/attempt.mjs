// A child process: looks for one case's crash, by one method.
import { baselineHits } from '../shared/baselines.mjs';
import { installDom, installLoaders, projectRequire } from '../shared/environment.mjs';
import { checkAndSummarise, isValid, placeOf } from '../shared/findings.mjs';
import { serve } from '../shared/isolate.mjs';

installDom();
installLoaders();

await serve(async ({ id, method, seed, place, typeValid }) => {
  const caller = `./src/${id}.tsx`;
  if (method !== 'search') return { hit: await baselineHits(method, caller, seed, [place]) };
  const check = await checkAndSummarise(projectRequire(caller), seed, (finding) => ({
    hit: placeOf(finding) === place && !(typeValid && !isValid(finding)),
  }));
  const hit = check.findings.some((finding) => finding.hit);
  const onlyInvalid = !hit && check.findings.some((finding) => finding.place === place);
  return { ...check, hit, onlyInvalid };
});
