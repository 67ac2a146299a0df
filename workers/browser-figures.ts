import { BROWSER_CODEC } from '../src/browser/png.ts';
import { holdLock } from '../src/browser/workers.ts';
import type { AssetName, AssetReader } from '../src/jobs/figure/assets.ts';
import { createFigureTasks } from '../src/jobs/figure/tasks.ts';
import { serve } from './serve.ts';

/** The build puts them beside this script. A bundler finds a file only where it is written in just this form. */
const ASSETS: Readonly<Record<AssetName, URL>> = {
  roman: new URL('./STIXTwoText_400Regular.ttf', import.meta.url),
  italic: new URL('./STIXTwoText_400Regular_Italic.ttf', import.meta.url),
  rasterizer: new URL('./index_bg.wasm', import.meta.url),
};

const fetchAsset: AssetReader = async (name) => {
  const response = await fetch(ASSETS[name]).catch(() => undefined);
  // Many servers answer for a missing file with their front page.
  if (!response?.ok || response.headers.get('content-type')?.startsWith('text/html'))
    throw new Error(`A figure needs ${ASSETS[name]}, which did not load. Check the connection, and that it is served.`);
  return new Uint8Array(await response.arrayBuffer());
};

serve({ ...createFigureTasks(BROWSER_CODEC, fetchAsset), ready: holdLock });
