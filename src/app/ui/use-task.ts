import { type ReadonlySignal, useSignal } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { messageOf } from '../../errors.ts';

type Work<T> = (signal: AbortSignal, progress: (fraction: number) => void) => Promise<T>;

export interface Task<T> {
  readonly state: ReadonlySignal<{ readonly progress?: number; readonly result?: T; readonly error?: string }>;
  /** Cancels what was under way. */
  start(work: Work<T>): void;
  cancel(): void;
}

/** Work on the pool that belongs to a component. It is cancelled when the component goes, or when `about` changes. */
export function useTask<T>(about: unknown = null): Task<T> {
  const state = useSignal<Task<T>['state']['value']>({});
  const running = useRef<AbortController | null>(null);
  function cancel(): void {
    running.current?.abort();
    state.value = {};
  }
  function start(work: Work<T>): void {
    cancel();
    running.current = new AbortController();
    const { signal } = running.current;
    const report = (news: typeof state.value): void => {
      if (!signal.aborted) state.value = news;
    };
    report({ progress: 0 });
    work(signal, (progress) => report({ progress })).then(
      (result) => report({ result }),
      (error) => report({ error: messageOf(error) }),
    );
  }
  useEffect(() => cancel, [about]);
  return { state, start, cancel };
}
