import { type Pool, type Remote, WorkerDied } from '../../work/pool.ts';
import type { Tasks } from '../../work/tasks.ts';

export interface Chore {
  readonly key: string;
  run(tasks: Remote<Tasks>): Promise<void>;
}

/** A worker that dies this often in a row will not do better. */
const MOST_DEATHS = 8;

/** Keeps a pool busy with a list that changes. It hands out only a few at a time, so a new list takes effect at once. */
export class Chores {
  readonly #running = new Map<string, AbortController>();
  #waiting: Chore[] = [];
  #deaths = 0;

  constructor(
    private readonly pool: Pool<Tasks>,
    private readonly atOnce: number,
    private readonly finished: () => void,
    private readonly failed: (error: unknown) => void,
  ) {}

  get idle(): boolean {
    return this.#running.size + this.#waiting.length === 0;
  }

  /** In order of urgency. What is running and no longer listed is cancelled. */
  want(chores: readonly Chore[]): void {
    const wanted = new Map(chores.map((chore) => [chore.key, chore]));
    for (const [key, controller] of this.#running) {
      if (wanted.delete(key)) continue;
      this.#running.delete(key);
      controller.abort();
    }
    this.#waiting = [...wanted.values()];
    this.#pump();
  }

  #pump(): void {
    for (const chore of this.#waiting.splice(0, this.atOnce - this.#running.size)) void this.#run(chore);
  }

  async #run(chore: Chore): Promise<void> {
    const controller = new AbortController();
    this.#running.set(chore.key, controller);
    try {
      await chore.run(this.pool.tasks(controller.signal));
      this.#deaths = 0;
    } catch (error) {
      if (controller.signal.aborted) return;
      if (error instanceof WorkerDied && ++this.#deaths < MOST_DEATHS * this.atOnce) this.#waiting.unshift(chore);
      else {
        this.want([]);
        this.#deaths = 0;
        this.failed(error);
      }
    }
    if (controller.signal.aborted) return;
    this.#running.delete(chore.key);
    this.#pump();
    this.finished();
  }
}
