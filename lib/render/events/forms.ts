import { memoized } from '../../platform/memoize';
import { chance, pick } from '../../values/random';
import type { Step } from '../contract';
import { isField, LISTBOX_TRIGGER, TOGGLE } from './fields';
import { Filling, MAX_FIELDS, type Form, type FormHands } from './fill-form';
import { chooseOption } from './listbox';
import { reachAmong } from './reach';

/** In one run: enough for the steps of a wizard. */
const MAX_FORMS = 3;

const DIALOG = '[role=dialog], [role=alertdialog], dialog';
const SUBMITS = 'button:not([type]), [type=submit]';
const OPENS = '[aria-haspopup], [aria-expanded], [role]:not([role=button])';
const SENDS =
  /\b(save|submit|send|create|add|apply|update|confirm|continue|next|ok|done|search|invite|register|(sign|log) ?(in|up))\b/i;
const LEAVES = /\b(cancel|close|back|reset|clear|previous)\b/i;

const scopeOf = (element: Element): Element | null =>
  (element as HTMLInputElement).form ?? element.closest(`form, [role=form], ${DIALOG}`);

const isButton = (element: Element): boolean =>
  element.localName === 'input'
    ? /^(submit|button)$/.test((element as HTMLInputElement).type)
    : element.localName === 'button' || element.getAttribute('role') === 'button';

/** Where a field belongs. */
interface Place {
  scope: Element | null;
  button: Element | undefined;
}

/** Each field that a person could use, with its form's own submit button, or else the likeliest button that follows it. */
const placesAmong = memoized((elements: Element[]): Map<Element, Place> => {
  const canReach = reachAmong(elements);
  const fields = elements.filter((it) => isField(it) && canReach(it) && !it.matches(':disabled'));
  const order = new Map(elements.map((it, index) => [it, index]));
  const buttons = elements
    .filter((it) => isButton(it) && !it.matches(OPENS))
    .map((element) => ({
      element,
      scope: scopeOf(element),
      dialog: element.closest(DIALOG),
      submits: (element as HTMLButtonElement).form && element.matches(SUBMITS),
      label: element.textContent || (element.getAttribute('value') ?? ''),
    }));
  const placeOf = (field: Element): Place => {
    const [scope, dialog] = [scopeOf(field), field.closest(DIALOG)];
    // A dialog may have its buttons outside its form.
    const following = buttons.filter(
      (it) =>
        (dialog ? it.dialog === dialog : it.scope === scope) &&
        Number(order.get(it.element)) > Number(order.get(field)) &&
        !LEAVES.test(it.label),
    );
    const button =
      buttons.find((it) => it.submits && it.scope === scope) ??
      following.find(({ label }) => SENDS.test(label)) ??
      following.find(({ label }) => label);
    return { scope, button: button?.element };
  };
  return new Map(fields.map((field) => [field, placeOf(field)]));
});

/** The fields of one `<form>` or dialog belong together, and elsewhere those that share a button. */
function formAt({ scope, button }: Place, places: () => Map<Element, Place>): Form {
  const members = (): [Element, Place][] =>
    [...places()].filter(([, it]) => it.scope === scope && (scope || it.button === button)).slice(0, MAX_FIELDS);
  return { fields: () => members().map(([field]) => field), button: () => members().at(-1)?.[1].button };
}

/** The result is called between a run's other events. It may use one of the forms or selects that have appeared since. */
export function formUser(hands: FormHands): () => Generator<Step> {
  const { random, rendered } = hands;
  const places = (): Map<Element, Place> => placesAmong(rendered());
  const seen = new Set<Element>();
  let used = 0;
  return function* () {
    while (used < MAX_FORMS && rendered().some((it) => !seen.has(it) && isField(it))) {
      const fresh = [...places()].filter(([field]) => !seen.has(field));
      for (const [field] of fresh) seen.add(field);
      // Checkboxes that stand alone, as in the rows of a table, are no form.
      const starts = fresh.filter(([field, { scope }]) => scope || !field.matches(TOGGLE));
      // The other runs meet the form as it comes. One that has begun goes on to the next step.
      if (starts.length === 0 || (used === 0 && chance(random, 0.4))) return;
      const [field, place] = pick(random, starts);
      if (place.button || place.scope?.localName === 'form') {
        const form = formAt(place, places);
        const filling = new Filling(form, hands);
        // An accepted form often goes away, so some runs vary it from the start.
        const varies = chance(random, 0.5);
        yield* filling.send(varies);
        if (!varies && form.fields().includes(field)) yield* filling.send(true);
      } else {
        const selects = starts.map(([it]) => it).filter((it) => it.matches(LISTBOX_TRIGGER));
        if (selects.length === 0) return;
        yield* chooseOption(pick(random, selects), hands);
      }
      used++;
    }
  };
}
