/**
 * Work that is written once for synchronous and asynchronous callers. It yields each promise that it waits for, and is
 * resumed with the result. On a synchronous stage it never yields.
 */
export type Task<Result> = Generator<PromiseLike<unknown>, Result, unknown>;

export function runSync<Result>(task: Task<Result>): Result {
  const step = task.next();
  if (step.done) return step.value;
  task.return(undefined as Result);
  throw new Error('fuzz-prop tried to wait in a synchronous run. This is a bug in fuzz-prop.');
}

export async function runAsync<Result>(task: Task<Result>): Promise<Result> {
  let step = task.next();
  while (!step.done) {
    step = await step.value.then(
      (result) => task.next(result),
      (error: unknown) => task.throw(error),
    );
  }
  return step.value;
}
