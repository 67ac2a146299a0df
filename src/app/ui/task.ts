import { signal as createSignal, type ReadonlySignal } from '@preact/signals';
import { useEffect, useMemo } from 'preact/hooks';
import { messageOf } from '../../errors.ts';

type Work<T> = (signal: AbortSignal, progress: (fraction: number) => void) => Promise<T>;

export interface Task<T> {
  readonly state: ReadonlySignal<{ readonly progress?: number; readonly result?: T; readonly error?: string }>;
  /** Cancels what was under way. */
  start(work: Work<T>): void;
  cancel(): void;
}

/** Work on the pool, one piece at a time. */
export function createTask<T>(): Task<T> {
  const state = createSignal<Task<T>['state']['value']>({});
  let running: AbortController | undefined;
  function cancel(): void {
    running?.abort();
    state.value = {};
  }
  function start(work: Work<T>): void {
    cancel();
    running = new AbortController();
    const { signal } = running;
    const report = (news: typeof state.value): void => {
      if (!signal.aborted) state.value = news;
    };
    report({ progress: 0 });
    work(signal, (progress) => report({ progress })).then(
      (result) => report({ result }),
      (error) => report({ error: messageOf(error) }),
    );
  }
  return { state, start, cancel };
}

/** A task that belongs to a component. It is cancelled when the component goes, or when `about` changes. */
export function useTask<T>(about: unknown = null): Task<T> {
  const task = useMemo(createTask<T>, []);
  useEffect(() => task.cancel, [about]);
  return task;
}
