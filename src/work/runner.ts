import { type Endpoint, releaseProxy, wrap } from 'comlink';
import { messageOf } from '../errors.ts';

/** Something that runs tasks: a Web Worker, a worker thread, or the calling thread itself. */
export interface Runner {
  call(name: string, args: unknown[]): Promise<unknown>;
  /** Absent if it cannot be interrupted. It may return a promise that the thread has ended. */
  stop?(): unknown;
}

/** `died` is to be called if the worker fails: comlink's calls to a dead worker never settle. */
export type Spawn = (died: (cause: unknown) => void) => Runner;

export function workerRunner(endpoint: Endpoint, terminate: () => unknown): Runner {
  const remote = wrap<Record<string, (...args: unknown[]) => unknown>>(endpoint);
  return {
    call: (name, args) => remote[name](...args),
    stop() {
      const ended = terminate();
      // Otherwise comlink keeps the worker, and the calls that it never answered, for ever.
      remote[releaseProxy]();
      return ended;
    },
  };
}

/** The work was lost, through no fault of its own. */
export class WorkerDied extends Error {
  constructor(cause: unknown) {
    super(`A worker stopped (${messageOf(cause)}).`);
  }
}

/** The calling thread has given a task back, for a worker to take. */
export class TaskTooLong extends Error {}

/** How each engine says that it has no memory to give. */
export const isOutOfMemory = (error: unknown): boolean =>
  /(?:could not|cannot) allocate|allocation failed|out of memory/i.test(messageOf(error));
