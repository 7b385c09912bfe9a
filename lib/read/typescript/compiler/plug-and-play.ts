export const PLUG_AND_PLAY =
  "Yarn's Plug'n'Play keeps packages in zip files, in which TypeScript's native compiler cannot read types. " +
  'Run: yarn config set nodeLinker node-modules && yarn install';
