// A child process: lists a kit's components, or checks some of them.
import { installDom, installLoaders, projectRequire } from '../shared/environment.mjs';
import { checkAndSummarise } from '../shared/findings.mjs';
import { serve } from '../shared/isolate.mjs';

installDom();
installLoaders();

const WRAPPED = [Symbol.for('react.forward_ref'), Symbol.for('react.memo')];

function isComponent([name, value]) {
  if (!/^[A-Z]\w*[a-z]/.test(name)) return false;
  if (typeof value !== 'function') return WRAPPED.includes(value?.$$typeof);
  return Boolean(value.prototype?.isReactComponent) || !/^class\b/.test(String(value));
}

await serve(({ kit, component, seed }) => {
  if (component) return checkAndSummarise(projectRequire(`./src/${component}.tsx`), seed);
  return {
    components: Object.entries(projectRequire(kit))
      .filter(isComponent)
      .map(([name]) => name),
  };
});
