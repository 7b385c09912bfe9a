// What every browser has and test DOMs lack. Without these, a component would crash on the environment, not on its props.
import { runInThisContext } from 'node:vm';
import { idleContext, IdlePath } from './canvas';
import { globalObjects, type Globals } from './host';
import { define, replace, type Patch } from './patch';

const nothing = (): void => {};
const resolved = (): Promise<void> => Promise.resolve();
const listens = { addEventListener: nothing, removeEventListener: nothing, dispatchEvent: () => true };

class IdleObserver {
  static readonly supportedEntryTypes = [];
  readonly thresholds = [0];
  observe(): void {}
  unobserve(): void {}
  disconnect(): void {}
  takeRecords(): never[] {
    return [];
  }
}

/** For workers and channels. Node's own would keep the process alive. */
class IdlePort {
  addEventListener(): void {}
  removeEventListener(): void {}
  postMessage(): void {}
  start(): void {}
  close(): void {}
  terminate(): void {}
}

class LocalChannel {
  readonly port1: IdlePort & { onmessage?: (event: object) => void } = new IdlePort();
  readonly port2: IdlePort & { onmessage?: (event: object) => void } = new IdlePort();
  constructor() {
    this.port1.postMessage = (data?: unknown) => void setTimeout(() => this.port2.onmessage?.({ data }));
    this.port2.postMessage = (data?: unknown) => void setTimeout(() => this.port1.onmessage?.({ data }));
  }
}

class Rectangle {
  static fromRect({ x, y, width, height }: DOMRectInit = {}): Rectangle {
    return new Rectangle(x, y, width, height);
  }
  readonly top: number;
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  constructor(
    readonly x = 0,
    readonly y = 0,
    readonly width = 0,
    readonly height = 0,
  ) {
    [this.left, this.top, this.right, this.bottom] = [x, y, x + width, y + height];
  }
  toJSON(): object {
    return { ...this };
  }
}

class IdentityMatrix {
  constructor() {
    Object.assign(this, { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0, m11: 1, m22: 1, m41: 0, m42: 0 });
  }
  inverse(): this {
    return this;
  }
}

function escapeIdentifier(value: unknown): string {
  return String(value).replace(/^-$|(?<=^-?)\d|[^\w\u0080-\uffff-]/g, (character) => {
    if (character === '\0') return '\ufffd';
    const needsCode = /\d/.test(character) || character < ' ' || character === '\x7f';
    return needsCode ? `\\${character.charCodeAt(0).toString(16)} ` : `\\${character}`;
  });
}

/** It has finished already, so nothing waits for it. */
function animation(): object {
  const controls = Object.fromEntries(
    ['play', 'pause', 'cancel', 'finish', 'reverse', 'commitStyles', 'persist'].map((name) => [name, nothing]),
  );
  return { ...listens, ...controls, playState: 'finished', currentTime: 0, finished: resolved(), ready: resolved() };
}

function setOpen(open: boolean): (this: Element) => void {
  return function () {
    this.toggleAttribute('open', open);
  };
}

const WINDOW = {
  ResizeObserver: IdleObserver,
  IntersectionObserver: IdleObserver,
  PerformanceObserver: IdleObserver,
  Worker: IdlePort,
  BroadcastChannel: IdlePort,
  MessageChannel: LocalChannel,
  DOMRect: Rectangle,
  DOMRectReadOnly: Rectangle,
  DOMMatrix: IdentityMatrix,
  DOMMatrixReadOnly: IdentityMatrix,
  Path2D: IdlePath,
  CSS: { escape: escapeIdentifier, supports: () => false },
  matchMedia: (media: string) => ({ ...listens, media, matches: false, addListener: nothing, removeListener: nothing }),
};

/** Jest's jsdom hides these, though Node has them. */
const FROM_NODE =
  'TextEncoder TextDecoder structuredClone Request Response ReadableStream WritableStream TransformStream';

const scrolling = { scroll: nothing, scrollTo: nothing, scrollBy: nothing };

/** By path from the global object. */
const MEMBERS: Record<string, object> = {
  'Element.prototype': {
    ...scrolling,
    scrollIntoView: nothing,
    setPointerCapture: nothing,
    releasePointerCapture: nothing,
    hasPointerCapture: () => false,
    requestFullscreen: resolved,
    checkVisibility: () => true,
    getAnimations: () => [],
    animate: animation,
  },
  'HTMLElement.prototype': { showPopover: nothing, hidePopover: nothing, togglePopover: () => false },
  'HTMLInputElement.prototype': { showPicker: nothing },
  'HTMLImageElement.prototype': { decode: resolved },
  'HTMLDialogElement.prototype': { show: setOpen(true), showModal: setOpen(true), close: setOpen(false) },
  'SVGElement.prototype': {
    getBBox: () => new Rectangle(),
    getCTM: () => new IdentityMatrix(),
    getScreenCTM: () => new IdentityMatrix(),
    getComputedTextLength: () => 0,
    getSubStringLength: () => 0,
    getTotalLength: () => 0,
    getPointAtLength: () => ({ x: 0, y: 0 }),
    createSVGPoint: () => ({ x: 0, y: 0, matrixTransform: () => ({ x: 0, y: 0 }) }),
  },
  'Range.prototype': { getBoundingClientRect: () => new Rectangle(), getClientRects: () => [] },
  document: {
    elementFromPoint: () => null,
    elementsFromPoint: () => [],
    execCommand: () => false,
    queryCommandSupported: () => false,
    exitFullscreen: resolved,
    getAnimations: () => [],
    fonts: { ...listens, ready: resolved(), status: 'loaded', check: () => true, load: () => Promise.resolve([]) },
  },
  navigator: {
    clipboard: { writeText: resolved, write: resolved, readText: () => Promise.resolve('') },
    geolocation: { getCurrentPosition: nothing, watchPosition: () => 0, clearWatch: nothing },
    sendBeacon: () => true,
  },
  URL: { createObjectURL: () => 'blob:stand-in', revokeObjectURL: nothing },
  performance: { mark: nothing, clearMarks: nothing, getEntriesByName: () => [], getEntriesByType: () => [] },
};

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Methods that jsdom has, but that only log "not implemented" and return nothing. */
const FALLBACKS: [path: string, method: string, result: Method][] = [
  [
    'HTMLCanvasElement.prototype',
    'getContext',
    function (kind) {
      return kind === '2d' ? idleContext(this) : null;
    },
  ],
  ['HTMLCanvasElement.prototype', 'toDataURL', () => 'data:,'],
  ['HTMLMediaElement.prototype', 'play', resolved],
];

function objectsAt(path: string): Globals[] {
  const found = globalObjects().map((from) => path.split('.').reduce((it, key) => it?.[key] as Globals, from));
  return [...new Set(found)].filter(Boolean);
}

function whereAbsent(targets: Globals[], members: object): Patch[] {
  return targets.flatMap((target) =>
    Object.entries(members)
      .filter(([name]) => !(name in target))
      .map(([name, value]) => define(target, name, { value, writable: true })),
  );
}

/** Node loads these on first use, so they are fetched only then. */
function fromNode(target: Globals, name: string): Patch {
  let assigned: unknown;
  return define(target, name, {
    get: () => assigned ?? runInThisContext(name),
    set: (value: unknown) => void (assigned = value),
  });
}

function withFallback(fallback: Method): (original: Method) => Method {
  return (original) =>
    function (...args) {
      return original?.apply(this, args) ?? fallback.apply(this, args);
    };
}

const innerText: PropertyDescriptor = {
  get(this: Node) {
    return this.textContent;
  },
  set(this: Node, text: string) {
    this.textContent = text;
  },
};

export function standIns(): Patch[] {
  const globals = globalObjects();
  return [
    ...whereAbsent(globals, WINDOW),
    ...FROM_NODE.split(' ').flatMap((name) => (name in globalThis ? [] : [fromNode(globalThis, name)])),
    ...Object.entries(MEMBERS).flatMap(([path, members]) => whereAbsent(objectsAt(path), members)),
    ...FALLBACKS.flatMap(([path, name, result]) =>
      objectsAt(path).map((it) => replace(it, name, withFallback(result))),
    ),
    ...objectsAt('HTMLElement.prototype').flatMap((it) =>
      'innerText' in it ? [] : [define(it, 'innerText', innerText)],
    ),
  ];
}
