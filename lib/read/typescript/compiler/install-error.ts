/** The compiler cannot work as it was installed. The message says the cause and the remedy. */
export class InstallError extends Error {
  override name = 'InstallError';
}

export const PLUG_AND_PLAY =
  "Yarn's Plug'n'Play keeps packages in zip files, in which TypeScript's native compiler cannot read types. " +
  'Run: yarn config set nodeLinker node-modules && yarn install';
