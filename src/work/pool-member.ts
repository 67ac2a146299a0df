import { InputError } from '../errors.ts';
import { isOutOfMemory, type Runner, TaskTooLong } from './runner.ts';

/** A task that someone waits for. */
export interface TaskCall {
  readonly name: string;
  readonly args: unknown[];
  readonly signal?: AbortSignal;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

/** What a member tells its pool. */
export interface MemberEvents {
  answered(): void;
  /** The call that failed is still held, so that another member can take it. */
  outOfMemory(error: unknown): void;
  /** It has given up its call, which is still held too. */
  gaveUp(): void;
  /** It is still at cancelled work. This is told again and again, until it has answered or is stopped. */
  stuck(): void;
}

/** Cancelled work that goes on for longer than this costs more than a new worker does. */
const CANCEL_GRACE_MS = 400;

/** One runner of a pool, and the calls that it has not answered yet. */
export class PoolMember {
  /** How many calls it may hold; none until it has started. */
  capacity = 0;
  /** The oldest, which is the one that runs, comes first. */
  readonly #calls = new Set<TaskCall>();
  readonly #timers = new Set<ReturnType<typeof setTimeout>>();

  constructor(
    private readonly runner: Runner,
    private readonly events: MemberEvents,
  ) {}

  get load(): number {
    return this.#calls.size;
  }

  run(call: TaskCall): void {
    this.#calls.add(call);
    const settle = (tell: (answer: unknown) => void, answer: unknown): void => {
      if (!this.#calls.delete(call)) return;
      tell(answer);
      this.events.answered();
    };
    this.runner.call(call.name, call.args).then(
      (result) => settle(call.resolve, result),
      (error) => {
        // An error that crosses threads keeps its name but loses its class.
        if (error instanceof Error && error.name === 'InputError') settle(call.reject, new InputError(error.message));
        else if (error instanceof TaskTooLong) this.events.gaveUp();
        else if (this.runner.stop && isOutOfMemory(error)) this.events.outOfMemory(error);
        else settle(call.reject, error);
      },
    );
  }

  /** Rejects the calls of this signal. The runner does not hear of that, so they are held until it answers. */
  cancel(signal: AbortSignal): void {
    const cancelled = [...this.#calls].filter((call) => call.signal === signal);
    for (const call of cancelled) call.reject(signal.reason);
    if (this.runner.stop) this.#watch(cancelled);
  }

  /** Ends the runner, and gives back the calls that are still wanted. */
  stop(): { unanswered: TaskCall[]; ended: unknown } {
    const unanswered = [...this.#calls].filter(({ signal }) => !signal?.aborted);
    this.#calls.clear();
    for (const timer of this.#timers) clearTimeout(timer);
    return { unanswered, ended: this.runner.stop?.() };
  }

  /** A cancelled call may wait behind one that is wanted, so it is watched for as long as it is held. */
  #watch(cancelled: readonly TaskCall[]): void {
    if (!cancelled.some((call) => this.#calls.has(call))) return;
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      const [running] = this.#calls;
      if (cancelled.includes(running)) this.events.stuck();
      this.#watch(cancelled);
    }, CANCEL_GRACE_MS);
    this.#timers.add(timer);
  }
}
