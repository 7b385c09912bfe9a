import { isRecording, noted, type Reading } from '../platform/basis';
import { Project } from './project';

/** Members that are too large to depend on whole, so that what is asked of them counts instead. */
const HOLDERS = new Set(['facts', 'ancestry', 'application', 'loadable']);

function watched<Holder extends object>(holder: Holder, way: Reading): Holder {
  let isListed = false;
  const inner = new Map<string, unknown>();
  return new Proxy(holder, {
    get(target, key) {
      const value: unknown = Reflect.get(target, key);
      if (typeof key === 'symbol' || isListed) return value;
      if (typeof value === 'function')
        return (...args: unknown[]) => noted([...way, key, args], Reflect.apply(value, target, args));
      if (key === 'code') {
        // Its methods run the project's code, which cannot be repeated. They note what they load.
        const { loadable } = value as Project['code'];
        return Object.create(value as object, { loadable: { value: watched(loadable, [...way, key, 'loadable']) } });
      }
      if (!HOLDERS.has(key)) return noted([...way, key], value);
      if (!inner.has(key)) inner.set(key, watched(value as object, [...way, key]));
      return inner.get(key);
    },
    ownKeys(target) {
      isListed = true;
      return Reflect.ownKeys(noted(way, target));
    },
  });
}

/** A component's project. While a basis is recorded, each thing that is asked of it is noted there. */
export function openProject(file: string, names: (string | undefined)[], ignored: readonly string[] = []): Project {
  const project = new Project(file, names, ignored);
  return isRecording() ? watched(project, ['project', [file, names, ignored]]) : project;
}
