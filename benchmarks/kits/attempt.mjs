// A child process: lists a kit's components, or checks some of them.
import { installDom, installLoaders, projectRequire } from '../shared/environment.mjs';
import { checkAndSummarise } from '../shared/findings.mjs';
import { serve } from '../shared/isolate.mjs';
import { isComponent } from '../sweep/is-component.mjs';

installDom();
installLoaders();

await serve(({ kit, component, seed }) => {
  if (component) return checkAndSummarise(projectRequire(`./src/${component}.tsx`), seed);
  return {
    components: Object.entries(projectRequire(kit))
      .filter(isComponent)
      .map(([name]) => name),
  };
});
