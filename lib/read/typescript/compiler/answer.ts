import type { Model } from '../../../schema/schema';
import { findCalls } from '../component/calls';
import { findCandidates } from '../component/candidates';
import { inferFromCode, NO_TYPES } from '../component/inferred';
import { readSubject } from '../component/read-subject';
import { storeAnswer, storeStamps } from '../host/answer-cache';
import type { Answers, Call, Question, Subject } from '../protocol';
import { unreadType, untyped } from '../unread';
import type { Compiler } from './compiler';
import { gapsIn, untypedPackagesIn } from './gaps';
import { REACHES } from './options';
import { slashed } from './project';
import type { Session } from './session';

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
  }
}

/** Stores an answer, on disk too unless it has a gap that no stamp can watch. */
export function record(session: Session, question: Question, result: Answers[keyof Answers], cache: string): string {
  const json = JSON.stringify(result);
  const models = Array.isArray(result) ? result.flatMap((item) => ('model' in item && item.model) || []) : [result];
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
  const session = compiler.sessionFor([question.file], run);
  return session.recall(question) ?? record(session, question, compute(session, question), cache);
}
