import type { Assignment } from '../../scan/plan';

/** Names the project's own test framework, normally jest-circus, to the workers. */
export const FRAMEWORK_VARIABLE = 'FUZZ_PROP_JEST_FRAMEWORK';

const ASSIGNMENT = Symbol.for('fuzz-prop.assignment');

/** As text, so that the sandbox gets objects of its own realm. */
export function handOver(sandbox: object, assignment: Assignment): void {
  Object.defineProperty(sandbox, ASSIGNMENT, { value: JSON.stringify(assignment), configurable: true });
}

export function takeOver(): Assignment {
  return JSON.parse(Reflect.get(globalThis, ASSIGNMENT) as string) as Assignment;
}
