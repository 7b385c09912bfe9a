// A process of its own, since the compiler's API is an ES module. It reads a request, and prints the importers or the imports.
import { json } from 'node:stream/consumers';
import { API } from 'typescript/sync';
import { findExecutable } from '../compiler/executable';
import { type ImportRequest, readImporters, readImports } from './importers';

const request = (await json(process.stdin)) as ImportRequest;
const api = new API({ cwd: process.cwd(), tsserverPath: findExecutable() });
try {
  process.stdout.write(JSON.stringify([...(request.isForward ? readImports : readImporters)(api, request)]));
} finally {
  api.close();
}
