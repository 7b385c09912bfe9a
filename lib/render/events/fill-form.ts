import { chance, pick } from '../../values/random';
import type { Step } from '../contract';
import { isChecked, LISTBOX_TRIGGER, rulesOf, textIn, textsAround, TOGGLE, wordsFor } from './fields';
import { likelyTexts } from './likely-texts';
import { chooseOption, type Hands } from './listbox';
import { reachAmong } from './reach';

/** Fields that are sent together. Both are asked anew, since an answer may reveal a field or enable the button. */
export interface Form {
  fields(): Element[];
  button(): Element | undefined;
}

export interface FormHands extends Hands {
  /** Anything that a person could enter. */
  oddText(field: Element): string;
}

const MAX_ATTEMPTS = 5;
/** With a button that stays disabled, and no word of why. */
const MAX_BLIND_ATTEMPTS = 3;
/** A field may reveal another without end. */
export const MAX_FIELDS = 30;
const REPEATS = /\b(confirm|confirmation|repeat|again|retype|re enter|verify)\b/;
const RADIO = '[type=radio], [role=radio]';

const groupOf = (radio: Element): unknown => radio.closest('[role=radiogroup]') ?? radio.getAttribute('name') ?? radio;

/** Fills one form, and answers its refusals. */
export class Filling {
  private readonly tried = new Map<Element, Set<string>>();
  private wasSent = false;

  constructor(
    private readonly form: Form,
    private readonly hands: FormHands,
  ) {}

  /** Sends the form until no field is refused. With `varies`, one field is at first left out or holds something odd. */
  *send(varies: boolean): Generator<Step> {
    const { form, hands } = this;
    const fields = form.fields();
    const varied = varies && fields.length > 0 ? pick(hands.random, fields) : undefined;
    const done = new Set<Element>();
    let refused = new Map<Element, string>();
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const texts = new Map(form.fields().map((field, _, all) => [field, textsAround(field, all)]));
      for (const [field, complaint] of refused) {
        if (form.fields().includes(field)) yield* this.answer(field, complaint);
      }
      for (let field; done.size < MAX_FIELDS && (field = form.fields().find((it) => !done.has(it)));) {
        done.add(field);
        yield* field === varied ? this.vary(field) : this.answer(field);
      }
      yield* this.confirm(attempt === 0 ? varied : undefined);

      const button = form.button();
      const canSend = button && reachAmong(hands.rendered())(button) && !button.matches(':disabled');
      if (canSend) {
        const filled = form.fields().filter((it) => isTypable(it) && textIn(it));
        this.wasSent = true;
        // A press, and not `submit`, so that the browser's own validation also holds while the steps shrink.
        yield hands.step(button, 'click');
        // A form that has emptied itself was accepted, though its required fields are now invalid.
        if (filled.length > 0 && !filled.some(textIn)) return;
      }
      refused = this.refusals(texts, refused, done);
      if (refused.size === 0 && button && !this.wasSent && attempt + 1 < MAX_BLIND_ATTEMPTS)
        refused = new Map(form.fields().map((it) => [it, '']));
      if (refused.size > 1 && varied) refused.delete(varied);
      if (refused.size === 0) return;
    }
  }

  /** Each refused field, with what is said of it. Where no field is marked, a new text beside one is taken as its error. */
  private refusals(
    before: Map<Element, string[]>,
    earlier: Map<Element, string>,
    done: Set<Element>,
  ): Map<Element, string> {
    const [marked, remarked] = [new Map<Element, string>(), new Map<Element, string>()];
    const fields = this.form.fields();
    for (const field of fields.filter((it) => done.has(it))) {
      const isNews = (text: string): boolean => !before.get(field)?.includes(text) || text === earlier.get(field);
      const news = textsAround(field, fields).find(isNews);
      const { complaint } = rulesOf(field);
      if (complaint !== undefined) marked.set(field, complaint || (news ?? ''));
      else if (news && textIn(field) && !field.matches(`${LISTBOX_TRIGGER}, ${TOGGLE}`)) remarked.set(field, news);
    }
    return marked.size > 0 ? marked : remarked;
  }

  /** With a `complaint`, the field was refused as it is. */
  private *answer(field: Element, complaint?: string): Generator<Step> {
    const { random, step } = this.hands;
    const isRefused = complaint !== undefined;
    if (field.matches(RADIO)) {
      const group = this.form.fields().filter((it) => it.matches(RADIO) && groupOf(it) === groupOf(field));
      if (!group.some(isChecked)) yield step(pick(random, group), 'click');
    } else if (field.matches(TOGGLE)) {
      const isNeeded = isRefused || field.matches('[required], [aria-required=true]');
      if (!isChecked(field) && (isNeeded || chance(random, 0.6))) yield step(field, 'click');
    } else if (field.localName === 'select') {
      const options = [...field.querySelectorAll<HTMLOptionElement>('option:not(:disabled)')].filter((it) => it.value);
      if (options.length > 0) yield step(field, 'change', pick(random, options).value);
    } else {
      if (field.matches(LISTBOX_TRIGGER) && ((yield* chooseOption(field, this.hands)) || !isTypable(field))) return;
      // A form that edits something is also sent with what it came with.
      if (this.originalOf(field) || (!isRefused && textIn(field) && (this.tried.has(field) || chance(random, 0.5))))
        return;
      const tried = this.tried.get(field) ?? new Set();
      this.tried.set(field, tried);
      if (isRefused) tried.add(textIn(field));
      const text = likelyTexts(field, rulesOf(field), complaint ?? '').find((it) => !tried.has(it));
      if (text === undefined) return;
      yield* this.type(field, text);
      // The field may have reformatted it.
      if (textIn(field) !== text) tried.add(text);
    }
  }

  private *vary(field: Element): Generator<Step> {
    const { random, step, oddText } = this.hands;
    if (field.matches(TOGGLE)) {
      if (isChecked(field) || chance(random, 0.5)) yield step(field, 'click');
    } else if (isTypable(field)) yield* this.type(field, chance(random, 0.3) ? '' : oddText(field));
  }

  private *type(field: Element, text: string): Generator<Step> {
    const typed = text.slice(0, Number(field.getAttribute('maxlength') ?? Infinity));
    if (field.isConnected && typed !== textIn(field)) yield this.hands.step(field, 'change', typed);
  }

  /** The field that this one asks for a second time. */
  private originalOf(field: Element): Element | undefined {
    const words = wordsFor(field);
    if (!isTypable(field) || !REPEATS.test(words)) return undefined;
    const fields = this.form.fields();
    const earlier = fields.slice(0, fields.indexOf(field)).filter(isTypable);
    const subject = /password|mail/.exec(words)?.[0] ?? '';
    return earlier.findLast((it) => wordsFor(it).includes(subject));
  }

  private *confirm(varied: Element | undefined): Generator<Step> {
    for (const field of this.form.fields()) {
      const original = field === varied ? undefined : this.originalOf(field);
      if (original) yield* this.type(field, textIn(original));
    }
  }
}

function isTypable(field: Element): boolean {
  return field.matches('input, textarea') && !field.matches(`[readonly], ${TOGGLE}`);
}
