#!/usr/bin/env node
import { realpathSync } from 'node:fs';
import { main } from './main';
import { terminalOf } from '../report/terminal/terminal';

// A reader such as `head` may leave early. The reports and the exit code are still wanted.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

void main(process.argv.slice(2), realpathSync.native(process.cwd()), {
  out: terminalOf(process.stdout, process.env),
  err: terminalOf(process.stderr, process.env),
  env: process.env,
}).then((code) => {
  process.exitCode = code;
});
