// A child process: checks that a case's `works` renders and that its `crash` fails as reported.
import { installDom, installLoaders, projectRequire } from '../shared/environment.mjs';
import { firstLineOf, placeOf } from '../shared/findings.mjs';
import { serve } from '../shared/isolate.mjs';
import { renderPlainly } from '../shared/plain-render.mjs';

installDom();
installLoaders();
console.error = () => {};

await serve(({ id, event, phase, error }) => {
  const { Subject, wrapper, works, crash, update } = projectRequire(`./reported/${id}.tsx`);
  const unexpected = renderPlainly(Subject, { props: works, wrapper, event });
  // One package fails on every unmount under React 18, which is not the reported crash.
  if (unexpected && unexpected.phase !== 'unmount') throw unexpected.error;
  const failure = renderPlainly(Subject, { props: crash, update, wrapper, event, mayHang: phase === 'hang' });
  if (failure?.phase !== phase || !firstLineOf(failure.error).startsWith(error ?? '')) {
    throw new Error(`Its crash gave ${failure ? `${firstLineOf(failure.error)} on ${failure.phase}` : 'no failure'}`);
  }
  return { place: placeOf(failure) };
});
