// A child process: lists a kit's components from their values, or reads some and prints samples of their props.
import { installDom, installLoaders, projectRequire } from '../shared/environment.mjs';
import { serve } from '../shared/isolate.mjs';
import { isComponent } from './is-component.mjs';

installDom();
installLoaders();

function componentsOf(kit) {
  const exports = Object.entries(projectRequire(kit)).filter(isComponent);
  const seen = new Set(exports.map(([, value]) => value));
  return exports.flatMap(([name, value]) => {
    const members = Object.entries(value).filter((entry) => isComponent(entry) && !seen.has(entry[1]));
    return [name, ...members.map(([member]) => `${name}.${member}`)];
  });
}

/** Ordinary and extreme samples, each followed by one of its shrinks. */
function samplesOf(model, tag, count, seed) {
  const { fc, arbitraryFor, asWritten, jsxOf, memberFor, Space } = projectRequire(
    './node_modules/fuzz-prop/dist/sweep.js',
  );
  const space = new Space(model);
  const printed = (props) => {
    const jsx = jsxOf(tag, asWritten(space, props));
    const { typeArguments } = memberFor(space, model.root, props) ?? {};
    const opening = `<${tag}`;
    return {
      jsx,
      instantiated: typeArguments && `${opening}<${typeArguments.join(', ')}>${jsx.slice(opening.length)}`,
    };
  };
  return ['ordinary', 'extreme'].flatMap((input) => {
    const arbitrary = arbitraryFor(space, input);
    return fc.sample(arbitrary, { numRuns: count, seed }).flatMap((value, index) => {
      const shrinks = [...arbitrary.shrink(value).take(1 + index * 7)].slice(-1).map((shrunk) => shrunk.value);
      return [value, ...shrinks].map(printed);
    });
  });
}

await serve(({ kit, component, file, line, count, seed }) => {
  if (!component) return { components: componentsOf(kit) };
  const { readDeclaredProps, assertBuildable, Space } = projectRequire('./node_modules/fuzz-prop/dist/sweep.js');
  const start = performance.now();
  const origin = { kind: 'call', callee: 'describeProps', file, line, column: 1, callers: [] };
  const model = readDeclaredProps(undefined, origin);
  const read = {
    source: model.source,
    notes: model.notes,
    ms: performance.now() - start,
    bytes: JSON.stringify(model).length,
  };
  try {
    assertBuildable(new Space(model), component);
  } catch (error) {
    return { ...read, refusal: error.message, samples: [] };
  }
  return { ...read, samples: model.source === 'none' ? [] : samplesOf(model, `Kit.${component}`, count, seed) };
});
