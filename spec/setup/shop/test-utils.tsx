import { render } from '@testing-library/react';
import { Units } from './contexts';

export const renderInShop = (ui: any, { length = 'metre' } = {}) =>
  render(<Units.Provider value={{ length }}>{ui}</Units.Provider>);
