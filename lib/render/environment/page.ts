interface ElementState {
  element: Element;
  attributes: Map<string, string>;
  children: Set<Node>;
}

/** Walks siblings, since jsdom keeps a live `childNodes` list up to date ever after. */
function childrenOf(parent: Node): Node[] {
  const children: Node[] = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

function stateOf(element: Element): ElementState {
  const attributes = new Map(element.getAttributeNames().map((name) => [name, element.getAttribute(name) ?? '']));
  return { element, attributes, children: new Set(childrenOf(element)) };
}

function isReactRoot(node: Node): boolean {
  return Object.keys(node).some((key) => key.startsWith('__reactContainer$') && Reflect.get(node, key));
}

/** Style libraries insert each rule once, so later tests need what a sample made them insert. */
function isStyleSheet(node: Node): boolean {
  return node.nodeName === 'STYLE' || (node.nodeName === 'LINK' && (node as HTMLLinkElement).rel === 'stylesheet');
}

function storages(window: Window): Storage[] {
  try {
    return [window.localStorage, window.sessionStorage].filter((storage) => typeof storage?.key === 'function');
  } catch {
    return []; // A page with no origin has no storage.
  }
}

function itemsOf(storage: Storage): [string, string][] {
  const keys: string[] = [];
  for (let index = 0; index < storage.length; index++) keys.push(storage.key(index) ?? '');
  return keys.map((key) => [key, storage.getItem(key) ?? '']);
}

/** Returns what puts web storage back as it is. */
export function keepStorage(): () => void {
  const stored = storages(window).map((storage) => ({ storage, items: itemsOf(storage) }));
  return () => {
    for (const { storage, items } of stored) {
      if (storage.length === items.length && items.every(([key, value]) => storage.getItem(key) === value)) continue;
      storage.clear();
      for (const [key, value] of items) storage.setItem(key, value);
    }
  };
}

/** The page as a sample found it. */
export class PageSnapshot {
  private readonly states: ElementState[];
  private readonly window = window;
  private readonly document = document;
  private readonly restoreStorage = keepStorage();
  private readonly address = this.window.location?.href;
  private readonly title = this.document.title;
  private readonly focused = this.document.activeElement as HTMLElement | null;

  constructor() {
    const { documentElement, head, body } = this.document;
    // Such as a root for portals. What another test has mounted is React's to change.
    const fixtures = childrenOf(body).filter((node) => node.nodeType === node.ELEMENT_NODE && !isReactRoot(node));
    this.states = [body, head, documentElement, ...(fixtures as Element[])].map(stateOf);
  }

  /** The elements that were added to the body since, with all their descendants, in document order. */
  newElements(): Element[] {
    const found: Element[] = [];
    // In jsdom this walk is several times as quick as `querySelectorAll('*')`.
    const visit = (parent: Element, old?: ElementState): void => {
      for (let child = parent.firstElementChild; child; child = child.nextElementSibling) {
        const isOld = old?.children.has(child);
        const state = isOld ? this.states.find(({ element }) => element === child) : undefined;
        if (!isOld) found.push(child);
        if (!isOld || state) visit(child, state);
      }
    };
    const body = this.states.find(({ element }) => element === document.body);
    if (body) visit(body.element, body);
    return found;
  }

  /** Call before other tests get a turn. The result, called afterwards, lets what they added to the body stay. */
  lend(): () => void {
    const before = new Set(childrenOf(document.body));
    return () => {
      for (const node of childrenOf(document.body)) if (!before.has(node)) this.states[0]?.children.add(node);
    };
  }

  restore(): void {
    const { document, window } = this;
    if (document.title !== this.title) document.title = this.title;
    for (const { element, attributes, children } of this.states) {
      for (const child of childrenOf(element)) {
        if (!children.has(child) && !isStyleSheet(child)) element.removeChild(child);
      }
      for (const name of element.getAttributeNames()) if (!attributes.has(name)) element.removeAttribute(name);
      for (const [name, value] of attributes)
        if (element.getAttribute(name) !== value) element.setAttribute(name, value);
    }
    this.restoreStorage();
    if (window.location?.href !== this.address) this.restoreAddress();
    if (document.activeElement !== this.focused) this.focused?.focus?.();
  }

  private restoreAddress(): void {
    try {
      window.history.replaceState(null, '', this.address);
    } catch {
      // The test has replaced `location` with an object of its own, or the sample has left for another origin.
      window.location.href = this.address;
    }
  }
}
