import { type Spawn, workerRunner } from '../work/runner.ts';

export const coreCount = (): number => navigator.hardwareConcurrency || 2;

/** Makes runners of Web Workers. `start` must give a worker its name, and `explain` may reword why one failed. */
export function webWorkers(start: (name: string) => Worker, explain = (cause: unknown): unknown => cause): Spawn {
  return (died) => {
    const name = `basins ${Math.random()}`;
    let worker: Worker;
    try {
      worker = start(name);
    } catch (error) {
      throw explain(error);
    }
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      died(event.message || explain('its script did not load'));
    });
    const runner = workerRunner(worker, () => worker.terminate());
    async function call(task: string, args: unknown[]): Promise<unknown> {
      const result = await runner.call(task, args);
      // Once ready, the worker holds this lock for as long as it lives.
      if (task === 'ready') navigator.locks?.request(name, () => died('the browser ended it')).catch(() => {});
      return result;
    }
    return { ...runner, call };
  };
}

/** In a worker. A lock is released when its holder dies: the only way that a page hears of one that the browser ends. */
export function holdLock(): Promise<void> {
  return new Promise((held) => {
    if (!navigator.locks) return held();
    navigator.locks.request(self.name, () => new Promise(() => held())).catch(() => held());
  });
}
