import type { Integration } from './contract';

export const mui: Integration = {
  name: '@mui/material',
  source: { styleType: /^SxProps$/ },
  familyOf: (name) => (/^@?(?:emotion|material-ui)(?:\/|$)/.test(name) ? 'mui' : undefined),
};
