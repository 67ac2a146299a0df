import { parentPort } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { createNodeTasks } from '../src/node/tasks.ts';
import { serve } from './serve.ts';

if (parentPort) serve(createNodeTasks(), nodeEndpoint(parentPort));
