import type { Integration } from '../contract';
import { bundler } from './bundler';
import { fromFiles, withRealParameters } from './folders';
import { data, provider } from './routers';

export const next: Integration = {
  name: 'next',
  source: {
    // They bring in hundreds of files, for the sake of asset imports and routes.
    needlessFile: /\/next-env\.d\.ts$|\/\.next\//,
    frameFile: /\/app\/(?:.*\/)?(?:layout|template)\.[jt]sx?$|\/pages\/_app\.[jt]sx?$/,
    serverFile: /[\\/]app[\\/](?:.*[\\/])?(?:page|layout|template|default)\.[jt]sx?$/,
  },
  isNavigation: ({ digest }) =>
    typeof digest === 'string' && /^NEXT_(?:REDIRECT|NOT_FOUND|HTTP_ERROR_FALLBACK)/.test(digest),
  provider,
  data,
  routes: { fromFiles },
  narrowProps: withRealParameters,
  publicPrefix: 'NEXT_PUBLIC_',
  bundler,
};
