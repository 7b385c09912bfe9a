import { isLoader } from '../../render/hangs/guard';
import { hasDom } from '../../render/environment/host';
import { define, type Patch, replace } from '../../render/environment/patch';
import { callSites, pathOf } from '../../platform/stack';
import { isInProvider } from '../../setup/provider';
import { rawFrames } from '../calls';
import { BLOCKED_STORAGE, type DataAccess, modelOf, oneOf, type Reader, type Source } from '../source';

const STORAGE: Source = { label: BLOCKED_STORAGE, kind: 'state', model: modelOf(oneOf('blocked')) };
/** What Chrome says where it cannot tell the system's zone. Its own `Intl` refuses that name. */
const ZONE: Source = {
  label: 'browser.timeZone',
  kind: 'state',
  model: modelOf(oneOf('Etc/Unknown')),
  isRare: true,
  isExtra: true,
};

/** The states that a browser can be in. Only the project's own code meets them, at or below the component. */
export function browser(feed: DataAccess): Reader {
  if (!hasDom()) return {};

  function stateFor(asked: Function, source: Source): unknown {
    const files = callSites(40, asked).map((site) => pathOf(site.getFileName() ?? ''));
    const [caller] = rawFrames(8);
    // A module that fails to load, or keeps what it was told, would stay so for all later tests.
    if (caller?.owner !== 'project' || caller.file !== files[0] || isInProvider() || files.some(isLoader))
      return undefined;
    if (source === STORAGE && !feed.settings.mayBlockStorage()) return undefined;
    feed.declare(source);
    return feed.valueOf(source.label);
  }

  const blockable =
    (name: string): Patch =>
    () => {
      const before = Object.getOwnPropertyDescriptor(window, name);
      if (!before?.configurable) return () => {};
      let assigned: { value: unknown } | undefined;
      const get = (): unknown => {
        if (stateFor(get, STORAGE))
          throw new DOMException(
            `Failed to read the '${name}' property from 'Window': Access is denied for this document.`,
            'SecurityError',
          );
        return assigned ? assigned.value : before.get ? before.get.call(window) : before.value;
      };
      const undo = define(window, name, { get, set: (value: unknown) => (assigned = { value }) })();
      return () => {
        undo();
        if (assigned) Reflect.set(window, name, assigned.value);
      };
    };

  type Resolve = () => Intl.ResolvedDateTimeFormatOptions;
  const ownZone = (real: Resolve): string => real.call(new Intl.DateTimeFormat()).timeZone;
  const zone = replace<Resolve>(
    Intl.DateTimeFormat.prototype,
    'resolvedOptions',
    (real) =>
      function resolvedOptions(this: Intl.DateTimeFormat) {
        const options = real.call(this);
        // A format that was given another zone says that one.
        const given = options.timeZone === ownZone(real) && stateFor(resolvedOptions, ZONE);
        return given ? { ...options, timeZone: given } : options;
      },
  );
  return { patches: [blockable('localStorage'), blockable('sessionStorage'), zone] };
}
