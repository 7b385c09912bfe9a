// What every browser has and test DOMs lack. Without these, a component would crash on the environment, not on its props.
import { runInThisContext } from 'node:vm';
import { realSetTimeout } from '../host';
import { currentSample } from '../ownership';
import { idleContext, IdlePath } from './canvas';

export const nothing = (): void => {};
const resolved = (): Promise<void> => Promise.resolve();
export const listens: object = { addEventListener: nothing, removeEventListener: nothing, dispatchEvent: () => true };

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

/** Code asks for these members to tell a whole observer from an early one. */
class IdleEntry {
  get isIntersecting(): boolean {
    return false;
  }
  get intersectionRatio(): number {
    return 0;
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
    // A scheduler that made its channel as it loaded must not lose a message with a sample's timers.
    const later: (deliver: () => void) => unknown = currentSample() ? (it) => setTimeout(it) : realSetTimeout;
    this.port1.postMessage = (data?: unknown) => void later(() => this.port2.onmessage?.({ data }));
    this.port2.postMessage = (data?: unknown) => void later(() => this.port1.onmessage?.({ data }));
  }
}

class IdleClipboardItem {
  readonly types: string[];
  constructor(items: object) {
    this.types = Object.keys(items);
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

/** Every operation leaves it as it is. */
class IdentityMatrix {
  static fromMatrix(): IdentityMatrix {
    return new IdentityMatrix();
  }
  static {
    const operations =
      'inverse invert multiply preMultiply translate scale scale3d rotate rotateAxisAngle skewX skewY flipX flipY';
    for (const name of operations.split(' ').flatMap((it) => [it, `${it}Self`])) {
      Reflect.set(this.prototype, name, function (this: unknown) {
        return this;
      });
    }
  }
  constructor() {
    Object.assign(this, { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0, is2D: true, isIdentity: true });
    for (const row of '1234')
      for (const column of '1234') Reflect.set(this, `m${row}${column}`, Number(row === column));
  }
  transformPoint(point: DOMPointInit = {}): object {
    return { x: 0, y: 0, z: 0, w: 1, ...point };
  }
  toString(): string {
    return 'matrix(1, 0, 0, 1, 0, 0)';
  }
}

const entry = (entryType: string) => (name: string) => ({ name, entryType, startTime: 0, duration: 0, detail: null });
const nodeCrypto = (): Crypto => runInThisContext('crypto') as Crypto;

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
    ['play', 'pause', 'cancel', 'finish', 'reverse', 'updatePlaybackRate', 'commitStyles', 'persist'].map((name) => [
      name,
      nothing,
    ]),
  );
  return { ...listens, ...controls, playState: 'finished', currentTime: 0, finished: resolved(), ready: resolved() };
}

function setOpen(open: boolean): (this: Element) => void {
  return function () {
    this.toggleAttribute('open', open);
  };
}

export const WINDOW: object = {
  ResizeObserver: IdleObserver,
  IntersectionObserver: IdleObserver,
  IntersectionObserverEntry: IdleEntry,
  PerformanceObserver: IdleObserver,
  Worker: IdlePort,
  BroadcastChannel: IdlePort,
  MessageChannel: LocalChannel,
  DOMRect: Rectangle,
  DOMRectReadOnly: Rectangle,
  DOMMatrix: IdentityMatrix,
  DOMMatrixReadOnly: IdentityMatrix,
  Path2D: IdlePath,
  ClipboardItem: IdleClipboardItem,
  isSecureContext: true,
  CSS: { escape: escapeIdentifier, supports: () => false },
  matchMedia: (media: string) => ({ ...listens, media, matches: false, addListener: nothing, removeListener: nothing }),
};

/** Classes that extend one of the DOM's own, and so are made once that is there. */
export const EVENTS: Record<string, () => unknown> = {
  DragEvent: () => class DragEvent extends window.MouseEvent {},
  ClipboardEvent: () => class ClipboardEvent extends window.Event {},
};

/** Jest's jsdom hides these, though Node has them. */
export const FROM_NODE =
  `TextEncoder TextDecoder TextEncoderStream TextDecoderStream structuredClone Request Response Headers
  ReadableStream WritableStream TransformStream CompressionStream DecompressionStream ByteLengthQueuingStrategy
  CountQueuingStrategy ReadableStreamDefaultReader ReadableStreamDefaultController WritableStreamDefaultWriter`.split(
    /\s+/,
  );

function parseUrl(url: string, base?: string): URL | null {
  try {
    return new URL(url, base);
  } catch {
    return null;
  }
}

function signalOf(start: (abort: (reason: unknown) => void) => void): AbortSignal {
  const controller = new AbortController();
  start((reason) => controller.abort(reason));
  return controller.signal;
}

const scrolling = { scroll: nothing, scrollTo: nothing, scrollBy: nothing };

/** By path from the global object. */
export const MEMBERS: Record<string, object> = {
  'Element.prototype': {
    ...scrolling,
    scrollIntoView: nothing,
    setPointerCapture: nothing,
    releasePointerCapture: nothing,
    hasPointerCapture: () => false,
    requestFullscreen: resolved,
    requestPointerLock: resolved,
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
    createSVGMatrix: () => new IdentityMatrix(),
    createSVGRect: () => new Rectangle(),
    createSVGPoint: () => ({ x: 0, y: 0, matrixTransform: () => ({ x: 0, y: 0 }) }),
  },
  'Selection.prototype': { modify: nothing },
  'Range.prototype': { getBoundingClientRect: () => new Rectangle(), getClientRects: () => [] },
  document: {
    elementFromPoint: () => null,
    elementsFromPoint: () => [],
    caretPositionFromPoint: () => null,
    caretRangeFromPoint: () => null,
    execCommand: () => false,
    queryCommandSupported: () => false,
    exitFullscreen: resolved,
    exitPointerLock: nothing,
    getAnimations: () => [],
    fonts: Object.assign(new Set(), listens, {
      ready: resolved(),
      status: 'loaded',
      check: () => true,
      load: () => Promise.resolve([]),
    }),
  },
  navigator: {
    clipboard: { ...listens, writeText: resolved, write: resolved, readText: async () => '', read: async () => [] },
    geolocation: { getCurrentPosition: nothing, watchPosition: () => 0, clearWatch: nothing },
    sendBeacon: () => true,
  },
  URL: {
    createObjectURL: () => 'blob:stand-in',
    revokeObjectURL: nothing,
    parse: parseUrl,
    canParse: (url: string, base?: string) => parseUrl(url, base) !== null,
  },
  AbortSignal: {
    abort: (reason?: unknown) => signalOf((abort) => abort(reason)),
    timeout: () => signalOf(nothing),
    any: (signals: AbortSignal[]) =>
      signalOf((abort) => {
        for (const it of signals)
          if (it.aborted) abort(it.reason);
          else it.addEventListener('abort', () => abort(it.reason));
      }),
  },
  performance: {
    mark: entry('mark'),
    measure: entry('measure'),
    clearMarks: nothing,
    clearMeasures: nothing,
    clearResourceTimings: nothing,
    getEntries: () => [],
    getEntriesByName: () => [],
    getEntriesByType: () => [],
  },
  crypto: {
    randomUUID: () => nodeCrypto().randomUUID(),
    subtle: new Proxy({}, { get: (_, name) => Reflect.get(nodeCrypto().subtle, name)?.bind?.(nodeCrypto().subtle) }),
  },
};

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Methods that jsdom has, but that only log "not implemented" and return nothing. */
export const FALLBACKS: [path: string, method: string, result: Method][] = [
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

/** An SVG attribute as an animated length. Only the elements that take it have it. */
function svgLength(name: string, tags: string): PropertyDescriptor {
  return {
    get(this: Element) {
      if (!tags.split(' ').includes(this.localName)) return undefined;
      const valueAsString = this.getAttribute(name) ?? '0';
      const value = Number.parseFloat(valueAsString) || 0;
      const length = { value, valueInSpecifiedUnits: value, valueAsString, unitType: 1 };
      return { baseVal: length, animVal: length };
    },
    // Libraries that draw keep their own data on elements, under such names.
    set(this: Element, value: unknown) {
      Object.defineProperty(this, name, { value, writable: true, configurable: true });
    },
  };
}

const svgLengths = (names: string, tags: string): [string, PropertyDescriptor][] =>
  names.split(' ').map((name) => [name, svgLength(name, tags)]);

export const ACCESSORS: Record<string, Record<string, PropertyDescriptor>> = {
  'HTMLElement.prototype': {
    innerText: {
      get(this: Node) {
        return this.textContent;
      },
      set(this: Node, text: string) {
        this.textContent = text;
      },
    },
  },
  'SVGElement.prototype': Object.fromEntries([
    ...svgLengths('x y width height', 'svg rect image use foreignObject pattern mask filter'),
    ...svgLengths('cx cy', 'circle ellipse radialGradient'),
    ...svgLengths('r', 'circle radialGradient'),
    ...svgLengths('rx ry', 'rect ellipse'),
    ...svgLengths('x1 y1 x2 y2', 'line linearGradient'),
  ]),
};
