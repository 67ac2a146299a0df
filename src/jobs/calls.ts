import type { CallOptions } from './api.ts';

/** Encoding comes after the last band, so only the end of a call reports more than this. */
const NEARLY_DONE = 0.99;

/** The calls that a renderer has under way: their cancellation, and their progress. */
export class OpenCalls {
  /** Each call's own controller, with its caller's signal. */
  readonly #calls = new Map<AbortController, CallOptions['signal']>();
  #closed = false;

  /** One listener for all, so that any number of calls can share a signal. */
  readonly #onAbort = (): void => {
    for (const [call, signal] of this.#calls) if (signal?.aborted) call.abort(signal.reason);
  };

  /** Rejects as soon as the call is cancelled, whatever `work` is waiting for. */
  async run<T>(
    { signal, onProgress }: CallOptions,
    work: (signal: AbortSignal, progress: (fraction: number) => void) => Promise<T>,
  ): Promise<T> {
    if (this.#closed) throw new Error('This renderer is closed. Make another with createRenderer.');
    if (signal?.aborted) throw signal.reason;
    const call = new AbortController();
    let reported = 0;
    const progress = (fraction: number): void => {
      call.signal.throwIfAborted();
      if (Math.min(fraction, NEARLY_DONE) <= reported) return;
      reported = Math.min(fraction, NEARLY_DONE);
      onProgress?.(reported);
    };
    signal?.addEventListener('abort', this.#onAbort);
    this.#calls.set(call, signal);
    try {
      const result = await new Promise<T>((resolve, reject) => {
        call.signal.addEventListener('abort', () => reject(call.signal.reason));
        work(call.signal, progress).then(resolve, reject);
      });
      onProgress?.(1);
      return result;
    } catch (error) {
      // The rest of its tasks are no longer wanted.
      call.abort(error);
      throw error;
    } finally {
      this.#calls.delete(call);
      if (signal && ![...this.#calls.values()].includes(signal)) signal.removeEventListener('abort', this.#onAbort);
    }
  }

  close(): void {
    this.#closed = true;
    for (const call of this.#calls.keys()) call.abort(new Error('The renderer was closed before this call ended.'));
  }
}
