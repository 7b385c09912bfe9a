import type { DataFacet, Integration } from './contract';

type Send = (this: unknown, ...args: unknown[]) => unknown;

/** Above its interceptors, where the caller is still on the stack, and where the project's types apply. */
const data: DataFacet = (feed, { FAILURE, replace, replyToRequest }) => {
  let prototype: Record<string, Send> | undefined;
  const answering = (real: Send): Send =>
    function (...args) {
      const response = { status: 200, statusText: 'OK', headers: {}, config: {} };
      const failed = { isAxiosError: true, status: 500, config: {}, response: { ...response, status: 500, data: {} } };
      return replyToRequest(feed, args, {
        send: () => real.apply(this, args),
        error: () => Object.assign(new Error(FAILURE), failed),
        response: (value, isData) => (isData ? { ...response, data: value } : value),
      });
    };
  return {
    *prepare(modules, file) {
      prototype = (yield* modules.loadIfInstalled('axios', file))?.Axios?.prototype;
    },
    patches: [
      () => (prototype ? replace(prototype, '_request' in prototype ? '_request' : 'request', answering)() : () => {}),
    ],
  };
};

export const axios: Integration = { name: 'axios', source: { request: /\baxios\b/ }, data };
