import { type Endpoint, releaseProxy, wrap } from 'comlink';
import { InputError, messageOf } from '../errors.ts';
import { Headcount, isOutOfMemory } from './headcount.ts';

type Task = (...args: never[]) => unknown;

/** A table of functions, as seen from outside the threads that run them. */
export type Remote<Tasks extends Record<string, Task>> = {
  readonly [Name in keyof Tasks]: (...args: Parameters<Tasks[Name]>) => Promise<Awaited<ReturnType<Tasks[Name]>>>;
};

/** Something that runs tasks: a Web Worker, a worker thread, or the calling thread itself. */
export interface Runner {
  call(name: string, args: unknown[]): Promise<unknown>;
  /** Absent if it cannot be interrupted. */
  stop?(): void;
}

export function workerRunner(endpoint: Endpoint, stop: () => void): Runner {
  const remote = wrap<Record<string, (...args: unknown[]) => unknown>>(endpoint);
  return {
    call: (name, args) => remote[name](...args),
    stop() {
      stop();
      // Otherwise comlink keeps the worker, and the calls that it never answered, for ever.
      remote[releaseProxy]();
    },
  };
}

export interface PoolOptions {
  readonly size: number;
  /** `died` is to be called if the worker fails: comlink's calls to a dead worker never settle. */
  spawn(died: (cause: unknown) => void): Runner;
  /** Takes the first place in the pool, so that short work waits for no worker to start. */
  readonly local?: Runner;
  /** The workers end once the pool has had no work for this long. */
  readonly idleMs?: number;
}

interface Call {
  readonly name: string;
  readonly args: unknown[];
  readonly signal?: AbortSignal;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

interface Member {
  readonly runner: Runner;
  readonly running: Set<Call>;
  /** How many calls it may hold; none until it has answered. */
  capacity: number;
}

/** A worker holds its next task while it runs one, so that it never waits for the calling thread. */
const WORKER_CAPACITY = 2;
/** Cancelled work that goes on for longer than this costs more than a new worker does. */
const PATIENCE_MS = 400;

/** The work was lost, through no fault of its own. */
export class WorkerDied extends Error {
  constructor(cause: unknown) {
    super(`A worker stopped (${messageOf(cause)}).`);
  }
}

/** Hands tasks, in order, to whichever runner is free. Workers start when there is a queue. */
export class Pool<Tasks extends Record<string, Task>> {
  readonly #members = new Set<Member>();
  readonly #watched = new WeakSet<AbortSignal>();
  readonly #headcount: Headcount;
  #queue: Call[] = [];
  #idleTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly options: PoolOptions) {
    this.#headcount = new Headcount(options.size);
    if (options.local) this.#members.add({ runner: options.local, running: new Set(), capacity: 1 });
  }

  /** Calls through this object are rejected once `signal` aborts, and those that have not begun never will. */
  tasks(signal?: AbortSignal): Remote<Tasks> {
    if (signal && !this.#watched.has(signal)) {
      this.#watched.add(signal);
      signal.addEventListener('abort', () => this.#cancel(signal));
    }
    const task = (name: string, args: unknown[]): Promise<unknown> =>
      new Promise((resolve, reject) => {
        signal?.throwIfAborted();
        this.#queue.push({ name, args, signal, resolve, reject });
        this.#dispatch();
      });
    return new Proxy(
      {},
      {
        get:
          (_, name: string) =>
          (...args: unknown[]) =>
            task(name, args),
      },
    ) as Remote<Tasks>;
  }

  /** Starts every worker now. */
  warm(): void {
    for (let more = this.#headcount.most - this.#members.size; more > 0; more--) this.#spawn();
  }

  close(): void {
    const reason = new Error('The pool was closed.');
    for (const call of this.#queue.splice(0)) call.reject(reason);
    for (const member of this.#members) this.#dismiss(member, reason);
  }

  #dispatch(): void {
    for (let load = 0; load < WORKER_CAPACITY; load++) {
      for (const member of this.#members) {
        const call = member.running.size === load && load < member.capacity ? this.#queue.shift() : undefined;
        if (call) this.#run(member, call);
      }
    }
    const starting = [...this.#members].filter((member) => member.capacity === 0).length;
    // The calling thread gets to the next task sooner than a new worker could.
    const unserved = this.#queue.length - starting - (this.options.local ? 1 : 0);
    for (let more = Math.min(unserved, this.#headcount.most - this.#members.size); more > 0; more--) this.#spawn();

    clearTimeout(this.#idleTimer);
    const { idleMs } = this.options;
    if (idleMs && this.#queue.length === 0 && [...this.#members].every(({ running }) => running.size === 0))
      this.#idleTimer = setTimeout(() => this.close(), idleMs);
  }

  #run(member: Member, call: Call): void {
    member.running.add(call);
    // An error that crosses threads keeps its name but loses its class.
    const refusal = (error: unknown): unknown =>
      error instanceof Error && error.name === 'InputError' ? new InputError(error.message) : error;
    const settled = (tell: (news: unknown) => void) => (news: unknown) => {
      member.running.delete(call);
      tell(news);
      this.#dispatch();
    };
    member.runner.call(call.name, call.args).then(settled(call.resolve), (error) => {
      const starved = member.runner.stop && refusal(error) === error && isOutOfMemory(messageOf(error));
      if (starved) this.#doWithout(member, error);
      else settled(call.reject)(refusal(error));
    });
  }

  #spawn(): void {
    const died = (cause: unknown): void => {
      if (member.capacity === 0) this.#doWithout(member, cause);
      else if (this.#members.has(member)) {
        this.#dismiss(member, new WorkerDied(cause));
        this.#dispatch();
      }
    };
    const member: Member = { runner: this.#runner(died), running: new Set(), capacity: 0 };
    this.#members.add(member);
    member.runner.call('ready', []).then(() => {
      member.capacity = WORKER_CAPACITY;
      this.#dispatch();
    }, died);
  }

  /** A worker that is refused outright fails as one that does not start. */
  #runner(died: (cause: unknown) => void): Runner {
    try {
      return this.options.spawn(died);
    } catch (error) {
      return { call: () => Promise.reject(error) };
    }
  }

  /** A worker could not start, or get memory, and another would only fail again. The rest take its work, if any are left. */
  #doWithout(member: Member, cause: unknown): void {
    if (!this.#members.has(member)) return;
    this.#takeBack(member);
    this.#headcount.limitTo(this.#members.size);
    if (this.#members.size === 0) for (const call of this.#queue.splice(0)) call.reject(new WorkerDied(cause));
    this.#dispatch();
  }

  /** Ends a worker, and returns to the queue those of its calls that are still wanted. */
  #takeBack(member: Member): void {
    this.#queue.unshift(...[...member.running].filter((call) => !call.signal?.aborted));
    member.running.clear();
    this.#dismiss(member, null);
  }

  #dismiss(member: Member, reason: unknown): void {
    this.#members.delete(member);
    member.runner.stop?.();
    for (const call of member.running) call.reject(reason);
  }

  #cancel(signal: AbortSignal): void {
    const cancelled = (call: Call): boolean => call.signal === signal;
    for (const call of this.#queue.filter(cancelled)) call.reject(signal.reason);
    this.#queue = this.#queue.filter((call) => !cancelled(call));
    for (const member of this.#members) {
      const stale = [...member.running].filter(cancelled);
      for (const call of stale) call.reject(signal.reason);
      if (stale.length > 0 && member.runner.stop) setTimeout(() => this.#replaceIfStuck(member, stale), PATIENCE_MS);
    }
  }

  #replaceIfStuck(member: Member, stale: Call[]): void {
    const [current] = member.running;
    if (!this.#members.has(member) || !stale.includes(current)) return;
    if (this.#headcount.claimReplacement()) {
      this.#takeBack(member);
      this.#dispatch();
    } else setTimeout(() => this.#replaceIfStuck(member, stale), PATIENCE_MS);
  }
}
