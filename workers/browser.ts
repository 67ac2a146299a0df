// Computes the explorer's tiles. It is part of the first load, so it carries no encoder.
import { holdLock } from '../src/browser/workers.ts';
import { createTasks } from '../src/work/tasks.ts';
import { serve } from './serve.ts';

serve({ ...createTasks(), ready: holdLock });
