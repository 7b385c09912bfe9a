import fs from 'node:fs';
import path from 'node:path';
import { readFrom, writeTo } from '../../../platform/cache';
import { digest } from '../../../platform/built-in-modules';
import { distFile, packageRoot } from '../../../platform/package-root';
import type { Question } from '../protocol';
import { areFresh, type Stamps } from './stamps';

interface Entry {
  /** The key of the stamps, which all answers from one program share. */
  stamps: string;
  json: string;
}

let build: string | undefined;

/** Our version, which pins TypeScript's, and the reader's own code for builds between versions. */
function buildOf(): string {
  return (build ??= digest(
    Buffer.concat(
      [path.join(packageRoot, 'package.json'), distFile('type-compiler.mjs')].map((file) => fs.readFileSync(file)),
    ),
  ));
}

export function keyOf(question: Question): string {
  if (question.about === 'code') return question.code;
  if (question.about === 'slice') return JSON.stringify([question.about, question.file, question.names]);
  if (question.about === 'globals') return JSON.stringify(question);
  if (question.about === 'fault' || question.about === 'read' || question.about === 'uses')
    return JSON.stringify({ ...question, project: undefined });
  return JSON.stringify([question.about, question.file, question.about === 'model' ? question.subject : null]);
}

/** Returns the key under which answers can refer to these stamps. */
export function storeStamps(cache: string, stamps: Stamps): string {
  const key = digest(JSON.stringify(stamps));
  writeTo(cache, 'sources', key, stamps);
  return key;
}

export function storeAnswer(cache: string, question: Question, stamps: string, json: string): void {
  writeTo(cache, 'types', buildOf() + keyOf(question), { stamps, json } satisfies Entry);
}

/** The stored answer, if nothing that it rests on has changed. `fresh` holds the keys of stamps just checked. */
export function storedAnswer(cache: string, question: Question, fresh: Set<string>): string | undefined {
  const entry = readFrom(cache, 'types', buildOf() + keyOf(question)) as Entry | undefined;
  if (!entry) return undefined;
  if (!fresh.has(entry.stamps)) {
    const stamps = readFrom(cache, 'sources', entry.stamps) as Stamps | undefined;
    if (!stamps || !areFresh(stamps)) return undefined;
    fresh.add(entry.stamps);
  }
  return entry.json;
}
