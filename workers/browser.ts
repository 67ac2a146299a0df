import { createTasks } from '../src/work/tasks.ts';
import { serve } from './serve.ts';

/** A lock is released when its holder dies. It is the only way that a page hears of a worker that the browser ends. */
function holdLock(): Promise<void> {
  return new Promise((held) => {
    if (!navigator.locks) return held();
    navigator.locks.request(self.name, () => new Promise(() => held())).catch(() => held());
  });
}

serve({ ...createTasks(), ready: holdLock });
