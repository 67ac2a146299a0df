import { Kernel, kernelKey } from '../kernel/kernel.ts';
import { createMemory } from '../kernel/machine.ts';
import { Probe } from '../kernel/probe.ts';
import { LIMITS } from '../limits.ts';
import { float64 } from '../numbers/float64.ts';
import { gridOf } from '../scene/grid.ts';
import { parameterValues, problemOf } from '../scene/problem.ts';
import type { Scene } from '../scene/scene.ts';
import { Atlas } from './atlas.ts';
import { residualCeiling } from './ceiling.ts';
import type { Economy, Fates, Field } from './field.ts';
import { type Starts, solve } from './solver.ts';
import type { Tile } from './tiles.ts';

/** Enough for every k of a comparison. */
const CACHED = 24;

function cached<T>(cache: Map<string, T>, key: string, create: () => T): T {
  const value = cache.get(key) ?? create();
  cache.delete(key);
  cache.set(key, value);
  for (const oldest of cache.keys()) if (cache.size > CACHED) cache.delete(oldest);
  return value;
}

let memory: WebAssembly.Memory | undefined;
const kernels = new Map<string, Kernel>();
const probes = new Map<string, Probe>();
const atlases = new Map<string, Atlas>();

function threadMemory(): WebAssembly.Memory {
  memory ??= createMemory();
  return memory;
}

/** This thread's roots of the scene's function. It is ready to use until another scene's is asked for. */
export function atlasFor(scene: Scene): Atlas {
  const shared = threadMemory();
  const key = JSON.stringify([scene.formula, scene.param]);
  // A long exploration must not run into a limit that is meant for one picture.
  if ((atlases.get(key)?.roots.length ?? 0) > LIMITS.roots / 2) atlases.delete(key);
  const atlas = cached(atlases, key, () => {
    const { tree } = problemOf(scene);
    const names = Object.keys(scene.param);
    return new Atlas(
      cached(probes, JSON.stringify([scene.formula, names]), () => new Probe(shared, tree, names)),
      tree,
    );
  });
  atlas.probe.configure(parameterValues(float64, scene));
  return atlas;
}

function solveStarts(scene: Scene, starts: Starts, economy: Economy = {}): Fates {
  const shared = threadMemory();
  const atlas = atlasFor(scene);
  const ceiling = residualCeiling(atlas, scene);
  const kernel = cached(kernels, kernelKey(scene, ceiling > 0), () => new Kernel(shared, scene, ceiling > 0));
  kernel.configure(scene, ceiling);
  return solve(kernel, atlas, scene, starts, economy);
}

/** The fates of any starts, given as re, im, re, im, … */
export function solvePoints(scene: Scene, points: Float64Array): Fates {
  const write: Starts['write'] = ({ x, width }, re, im) => {
    for (let j = 0; j < width; j++) {
      re[j] = points[2 * (x + j)];
      im[j] = points[2 * (x + j) + 1];
    }
  };
  return solveStarts(scene, { width: points.length / 2, height: 1, write });
}

export function solveTile(scene: Scene, { x, y, width, height, stride = 1 }: Tile, economy?: Economy): Field {
  const grid = gridOf(scene);
  const [columns, rows] = [new Float64Array(width), new Float64Array(height)];
  for (let column = 0; column < width; column++) columns[column] = grid.re(x + column * stride);
  for (let row = 0; row < height; row++) rows[row] = grid.im(y + row * stride);
  const write: Starts['write'] = (block, re, im) => {
    const count = block.width * block.height;
    re.set(columns.subarray(block.x, block.x + block.width));
    for (let done = block.width; done < count; done *= 2) re.copyWithin(done, 0, done);
    for (let row = 0; row < block.height; row++)
      im.fill(rows[block.y + row], row * block.width, (row + 1) * block.width);
  };
  return { ...solveStarts(scene, { width, height, write }, economy), width, height };
}
