import type { Integration } from './contract';

export const reactScripts: Integration = {
  name: 'react-scripts',
  publicPrefix: 'REACT_APP_',
  jestRefusal: 'Create React App brings Jest 27 or older',
};
