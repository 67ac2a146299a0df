import { BROWSER_CODEC } from '../src/browser/png.ts';
import { holdLock } from '../src/browser/workers.ts';
import { createPictureTasks } from '../src/jobs/tasks.ts';
import { serve } from './serve.ts';

serve({ ...createPictureTasks(BROWSER_CODEC), ready: holdLock });
