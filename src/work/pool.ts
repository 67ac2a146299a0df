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

interface Order {
  readonly name: string;
  readonly args: unknown[];
  readonly signal?: AbortSignal;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

interface Seat {
  readonly runner: Runner;
  readonly running: Set<Order>;
  /** How many orders it may hold; none until it has answered. */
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
  readonly #seats = new Set<Seat>();
  readonly #watched = new WeakSet<AbortSignal>();
  readonly #headcount: Headcount;
  #queue: Order[] = [];
  #idleTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly options: PoolOptions) {
    this.#headcount = new Headcount(options.size);
    if (options.local) this.#seats.add({ runner: options.local, running: new Set(), capacity: 1 });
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
    for (let more = this.#headcount.most - this.#seats.size; more > 0; more--) this.#spawn();
  }

  close(): void {
    const reason = new Error('The pool was closed.');
    for (const order of this.#queue.splice(0)) order.reject(reason);
    for (const seat of this.#seats) this.#dismiss(seat, reason);
  }

  #dispatch(): void {
    for (let load = 0; load < WORKER_CAPACITY; load++) {
      for (const seat of this.#seats) {
        const order = seat.running.size === load && load < seat.capacity ? this.#queue.shift() : undefined;
        if (order) this.#run(seat, order);
      }
    }
    const starting = [...this.#seats].filter((seat) => seat.capacity === 0).length;
    // The calling thread gets to the next task sooner than a new worker could.
    const unserved = this.#queue.length - starting - (this.options.local ? 1 : 0);
    for (let more = Math.min(unserved, this.#headcount.most - this.#seats.size); more > 0; more--) this.#spawn();

    clearTimeout(this.#idleTimer);
    const { idleMs } = this.options;
    if (idleMs && this.#queue.length === 0 && [...this.#seats].every(({ running }) => running.size === 0))
      this.#idleTimer = setTimeout(() => this.close(), idleMs);
  }

  #run(seat: Seat, order: Order): void {
    seat.running.add(order);
    // An error that crosses threads keeps its name but loses its class.
    const refusal = (error: unknown): unknown =>
      error instanceof Error && error.name === 'InputError' ? new InputError(error.message) : error;
    const settled = (tell: (news: unknown) => void) => (news: unknown) => {
      seat.running.delete(order);
      tell(news);
      this.#dispatch();
    };
    seat.runner.call(order.name, order.args).then(settled(order.resolve), (error) => {
      const starved = seat.runner.stop && refusal(error) === error && isOutOfMemory(messageOf(error));
      if (starved) this.#doWithout(seat, error);
      else settled(order.reject)(refusal(error));
    });
  }

  #spawn(): void {
    const died = (cause: unknown): void => {
      if (seat.capacity === 0) this.#doWithout(seat, cause);
      else if (this.#seats.has(seat)) {
        this.#dismiss(seat, new WorkerDied(cause));
        this.#dispatch();
      }
    };
    const seat: Seat = { runner: this.#runner(died), running: new Set(), capacity: 0 };
    this.#seats.add(seat);
    seat.runner.call('ready', []).then(() => {
      seat.capacity = WORKER_CAPACITY;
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
  #doWithout(seat: Seat, cause: unknown): void {
    if (!this.#seats.has(seat)) return;
    this.#takeBack(seat);
    this.#headcount.limitTo(this.#seats.size);
    if (this.#seats.size === 0) for (const order of this.#queue.splice(0)) order.reject(new WorkerDied(cause));
    this.#dispatch();
  }

  /** Ends a worker, and returns to the queue those of its orders that are still wanted. */
  #takeBack(seat: Seat): void {
    this.#queue.unshift(...[...seat.running].filter((order) => !order.signal?.aborted));
    seat.running.clear();
    this.#dismiss(seat, null);
  }

  #dismiss(seat: Seat, reason: unknown): void {
    this.#seats.delete(seat);
    seat.runner.stop?.();
    for (const order of seat.running) order.reject(reason);
  }

  #cancel(signal: AbortSignal): void {
    const cancelled = (order: Order): boolean => order.signal === signal;
    for (const order of this.#queue.filter(cancelled)) order.reject(signal.reason);
    this.#queue = this.#queue.filter((order) => !cancelled(order));
    for (const seat of this.#seats) {
      const stale = [...seat.running].filter(cancelled);
      for (const order of stale) order.reject(signal.reason);
      if (stale.length > 0 && seat.runner.stop) setTimeout(() => this.#replaceIfStuck(seat, stale), PATIENCE_MS);
    }
  }

  #replaceIfStuck(seat: Seat, stale: Order[]): void {
    const [current] = seat.running;
    if (!this.#seats.has(seat) || !stale.includes(current)) return;
    if (this.#headcount.claimReplacement()) {
      this.#takeBack(seat);
      this.#dispatch();
    } else setTimeout(() => this.#replaceIfStuck(seat, stale), PATIENCE_MS);
  }
}
