import { tasks } from '../src/work/tasks.ts';
import { serve } from './serve.ts';

serve(tasks);
