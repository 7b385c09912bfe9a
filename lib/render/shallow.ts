import type { Shallow } from './contract';
import { HOST_ELEMENT, HOST_TEXT, isHidden, type Fiber } from './renderers/fibers';

type Attributes = Record<string, unknown>;

const NEVER_SHOWN = /^(style|script|template|noscript|link|meta|title)$/;
const CONTENT = /^(img|video|audio|canvas|iframe|input|textarea|select|TextInput|Image)$/;
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const TRAILS_OFF = /(…|\.\.\.)$/;

const TOKENS = /<!--.*?-->|<(\/?)([a-z][^\s/>]*)([^>]*)>|[^<]+/gis;
const ATTRIBUTES = /([^\s=/]+)(?:="([^"]*)")?/g;

const isTrue = (value: unknown): boolean => value === true || value === 'true';
const isSet = (value: unknown): boolean => value !== undefined && value !== null && value !== false;

function isConcealed(tag: string, { hidden, open, style, type }: Attributes): boolean {
  if (isSet(hidden) || NEVER_SHOWN.test(tag) || type === 'hidden' || (tag === 'dialog' && !isSet(open))) return true;
  if (typeof style === 'string') return style.includes('display:none');
  return (style as Attributes | undefined)?.display === 'none';
}

function isCollapsed(tag: string, attributes: Attributes): boolean {
  if (tag === 'details') return !isSet(attributes.open);
  const { 'aria-haspopup': popup, 'aria-expanded': expanded } = attributes;
  return expanded === false || expanded === 'false' || (isSet(popup) && popup !== 'false' && !isTrue(expanded));
}

function showsLoading(tag: string, attributes: Attributes): boolean {
  const { role, 'aria-busy': busy } = attributes;
  return isTrue(busy) || role === 'progressbar' || role === 'status' || /^(progress|ActivityIndicator)$/.test(tag);
}

/** Takes in a component's output, and stops at the first thing of substance. */
export class Output {
  private hasSubstance = false;
  private hasShape = false;
  private hasTrigger = false;
  private hasLoading = false;
  private texts = 0;

  /**
   * `pending`: a request or a promise is open. Otherwise a spinner is just something that the component shows.
   * `unanswered`: what it asked for will not come, so shapes and a single text are taken for a placeholder.
   */
  constructor(
    private readonly pending: boolean,
    private readonly unanswered: boolean,
  ) {}

  verdict(suspended: boolean): Shallow | undefined {
    if (this.hasSubstance) return undefined;
    if (suspended || this.hasLoading || this.texts > 0) return 'waiting';
    if (this.hasTrigger) return 'closed';
    return this.unanswered ? 'waiting' : this.hasShape ? undefined : 'empty';
  }

  addFibers(parent: Fiber): this {
    for (let fiber = parent.child; fiber && !this.hasSubstance; fiber = fiber.sibling) {
      if (fiber.tag === HOST_TEXT) this.addText(fiber.memoizedProps);
      else if (fiber.tag === HOST_ELEMENT) this.addHost(fiber);
      else if (!isHidden(fiber)) this.addFibers(fiber);
    }
    return this;
  }

  addHtml(html: string): this {
    let skipped = 0;
    for (const [token, closes, tag, rest = ''] of html.matchAll(TOKENS)) {
      if (this.hasSubstance) break;
      const depth = closes ? -1 : !tag || VOID.test(tag) || rest.endsWith('/') ? 0 : 1;
      if (skipped > 0) skipped += depth;
      else if (!token.startsWith('<')) this.addText(token);
      else if (tag && !closes) {
        const attributes: Attributes = {};
        if (rest) for (const [, name = '', value = ''] of rest.matchAll(ATTRIBUTES)) attributes[name] = value;
        if (!this.addElement(tag, attributes)) skipped = depth;
      }
    }
    return this;
  }

  private addHost(fiber: Fiber): void {
    const tag = String(fiber.type);
    let props = fiber.memoizedProps as Attributes;
    // These two open without React's knowledge.
    if (tag === 'details' || tag === 'dialog') props = { ...props, open: props.open || Object(fiber.stateNode).open };
    if (!this.addElement(tag, props)) return;
    if (props.dangerouslySetInnerHTML) this.addHtml(String(Object(props.dangerouslySetInnerHTML)['__html'] ?? ''));
    // React DOM makes no fiber for an only text.
    else if (fiber.child) this.addFibers(fiber);
    else this.addText(props.children);
  }

  /** Returns whether what is inside counts. */
  private addElement(tag: string, attributes: Attributes): boolean {
    if (isConcealed(tag, attributes)) return false;
    if (isCollapsed(tag, attributes)) this.hasTrigger = true;
    else if (this.pending && showsLoading(tag, attributes)) this.hasLoading = true;
    else if (isTrue(attributes['aria-hidden'])) this.hasShape = true;
    else {
      this.hasSubstance = CONTENT.test(tag);
      this.hasShape ||= (tag !== 'div' && tag !== 'span') || Object.keys(attributes).some((it) => it !== 'children');
      return true;
    }
    return false;
  }

  private addText(value: unknown): void {
    const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
    if (this.pending && TRAILS_OFF.test(text)) this.hasLoading = true;
    else if (text) this.hasSubstance = ++this.texts > Number(this.unanswered);
  }
}
