import type * as Tinyglobby from 'tinyglobby';

// Required, so that the bundle takes its CommonJS build: the other one needs import.meta.
export const { globSync, isDynamicPattern } = require('tinyglobby') as typeof Tinyglobby;
