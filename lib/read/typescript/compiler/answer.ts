import path from 'node:path';
import type { Model } from '../../../schema/schema';
import { findCalls } from '../component/calls';
import { findCandidates } from '../component/candidates';
import { inferFromCode, NO_TYPES } from '../component/inferred';
import { readSubject } from '../component/read-subject';
import { storeAnswer, storeStamps } from '../host/answer-cache';
import { readGlobals } from '../imports/globals';
import { importReaderOf } from '../imports/read-graph';
import { isTestCode, sourcesUnder } from '../project/files';
import { readCall } from '../project/read-call';
import { exampleFilesUnder, readExamples } from '../project/read-examples';
import { readFault } from '../project/read-fault';
import { readProject } from '../project/read-project';
import { readRouteTables } from '../project/read-routes';
import { readUses } from '../project/read-uses';
import { sliceExports } from '../project/slice';
import type { Answers, Call, Question, Subject } from '../protocol';
import { unreadType, untyped } from '../unread';
import type { Compiler } from './compiler';
import { gapsIn, untypedPackagesIn } from './gaps';
import { REACHES } from './options';
import type { Session } from './session';
import { slashed } from '../../../platform/paths';

export function modelOf(session: Session, file: string, subject: Subject): Model {
  const read = (): Model => {
    let best: Model | undefined;
    for (const reach of REACHES) {
      const model = readSubject(session.view(reach), slashed(file), subject);
      if (!best || gapsIn(model) < gapsIn(best)) best = model;
      if (gapsIn(best) === 0) break;
    }
    return best as Model;
  };
  return session.compiler.attempt(read, (problem) =>
    subject.kind === 'type'
      ? unreadType(`the compiler failed with "${problem}"`)
      : untyped(
          'unread-type',
          `The compiler failed on this component's types with "${problem}". Give values with the props option.`,
        ),
  );
}

function callsIn(session: Session, file: string): Call[] {
  const models = new Map<string, Model>();
  return findCalls(session.view('lean'), slashed(file)).map(({ call, sameAs }) => {
    if (sameAs === undefined) return call;
    const model = models.get(sameAs) ?? modelOf(session, file, call.subject);
    models.set(sameAs, model);
    return { ...call, model };
  });
}

function compute(session: Session, question: Exclude<Question, { about: 'code' }>): Answers[keyof Answers] {
  const { compiler } = session;
  switch (question.about) {
    case 'model':
      return modelOf(session, question.file, question.subject);
    case 'calls':
      return compiler.attempt(
        () => callsIn(session, question.file),
        () => [],
      );
    case 'candidates':
      return compiler.attempt(
        () => findCandidates(session.view('lean'), slashed(question.file)),
        () => [],
      );
    case 'project':
      return compiler.attempt(
        () => readProject(session.view('lean'), path.dirname(question.file), session.roots, compiler.showProgress),
        () => ({}),
      );
    case 'routes':
      return compiler.attempt(
        () => readRouteTables(session.view('lean'), path.dirname(question.file), session.roots),
        () => [],
      );
    case 'examples':
      return compiler.attempt(
        () => readExamples(session, path.dirname(question.file)),
        () => ({ replies: [], fixtures: [] }),
      );
    case 'modules':
      return compiler.attempt(
        () => importReaderOf(session.view('lean')).graph(compiler.showProgress),
        () => ({}),
      );
    case 'globals':
      return compiler.attempt(
        () => readGlobals(session.view('lean'), question.scripts),
        () => ({}),
      );
    case 'slice':
      return compiler.attempt(
        () => sliceExports(session.view('lean'), question.file, question.names) ?? null,
        () => null,
      );
    case 'uses':
      return compiler.attempt(
        () => readUses(session.view('lean'), session.roots, question.reads),
        () => ({ used: [] }),
      );
    case 'fault':
      return compiler.attempt(
        () => readFault(session.view('lean'), { ...question, file: slashed(question.file) }, question.operand),
        () => null,
      );
    case 'read':
      return compiler.attempt(
        () => readCall(session.view('lean'), { ...question, file: slashed(question.file) }, question.kind),
        () => null,
      );
  }
}

/** The first root chooses the tsconfig, so it is a component's file and not a test's or a tool's. */
function projectRoots(file: string): string[] {
  const folder = path.dirname(file);
  const rank = (source: string): number => Number(isTestCode(folder, source)) + Number(!source.endsWith('x'));
  const sources = sourcesUnder(folder).sort((a, b) => rank(a) - rank(b));
  return sources.length > 0 ? sources : [file];
}

function sessionFor(compiler: Compiler, question: Question, run: number): Session {
  if (question.about === 'examples') return compiler.sessionFor(exampleFilesUnder(path.dirname(question.file)), run);
  const isOfWhole = ['project', 'modules', 'routes', 'globals'].includes(question.about);
  const marker = isOfWhole ? question.file : 'project' in question && question.project;
  const whole = marker && compiler.sessionFor(projectRoots(marker), run);
  const holdsFile = whole && (isOfWhole || whole.view('lean').file(slashed(question.file)));
  return holdsFile ? whole : compiler.sessionFor([question.file], run);
}

/** Stores an answer, on disk too unless it has a gap that no stamp can watch. */
export function record(session: Session, question: Question, result: Answers[keyof Answers], cache: string): string {
  const json = JSON.stringify(result);
  const holders =
    question.about === 'model'
      ? [{ model: result }]
      : ['project', 'modules', 'globals'].includes(question.about)
        ? []
        : [result].flat();
  const models = holders.flatMap((holder) => (holder as { model?: Model } | null)?.model ?? []);
  const manifests = untypedPackagesIn(models, question.file);
  session.watch(manifests ?? []);
  session.remember(question, json, manifests && cache);
  return json;
}

export function answer(compiler: Compiler, question: Question, cache: string, run: number): string {
  if (question.about === 'code') {
    const json = JSON.stringify(
      compiler.attempt(
        () => inferFromCode(compiler.api, question.code),
        () => NO_TYPES,
      ),
    );
    storeAnswer(cache, question, storeStamps(cache, { files: {}, folders: {} }), json);
    return json;
  }
  const session = sessionFor(compiler, question, run);
  return session.recall(question) ?? record(session, question, compute(session, question), cache);
}
