import PropTypes from 'prop-types';

export function Plain({ tags = [] }) {
  return tags.join();
}
Plain.propTypes = { tags: PropTypes.arrayOf(PropTypes.string) };

/** @param {{ id: string, users: { name: string }[], wide?: boolean }} props */
export function Documented({ id, users }) {
  return `${id}: ${users.length}`;
}
Documented.propTypes = { id: PropTypes.number.isRequired, users: PropTypes.array.isRequired };

export function Stripped({ label }) {
  return String(Boolean(label));
}
Stripped.propTypes = {};

export class Money {
  constructor(cents) {
    this.cents = cents;
  }
}

export function Priced({ price }) {
  return String(price.cents);
}
Priced.propTypes = { price: PropTypes.instanceOf(Money).isRequired };
