import { readVerifyRequest, VERIFY_OPTIONS } from '../exact/requests.ts';
import { resolveScene } from '../scene/resolve.ts';
import type { Renderer } from './api.ts';
import { basinFieldOf } from './basin-field.ts';
import { concatenate, type WritePiece } from './files.ts';
import { readCallOptions, readRenderOptions, readRequest } from './input.ts';
import { piecesFrom } from './pieces.ts';
import type { RendererCore } from './renderer-core.ts';
import { sceneAndOptions } from './scene-and-options.ts';

/** The renderer as the library offers it: options in, checked as the command line's are, and bytes or data out. */
export function publicRenderer(core: RendererCore): Renderer {
  async function renderTo(write: WritePiece, input: unknown, options: unknown): Promise<void> {
    const { format = 'png', ...call } = readRenderOptions(options);
    await core.picture(readRequest(input, false, format), { write }, call);
  }

  async function compare(input: unknown = {}, options: unknown = {}): ReturnType<Renderer['compare']> {
    const { format, ...call } = readRenderOptions(options);
    const pieces: Uint8Array[] = [];
    const write: WritePiece | undefined = format && ((piece) => pieces.push(piece));
    const comparison = await core.comparison(readRequest(input, true, format), write, call);
    return format ? { ...comparison, sheet: concatenate(pieces) } : comparison;
  }

  return {
    async render(input = {}, options = {}) {
      const pieces: Uint8Array[] = [];
      await renderTo((piece) => pieces.push(piece), input, options);
      return concatenate(pieces);
    },
    stream: (input = {}, options = {}) => piecesFrom((write) => renderTo(write, input, options)),
    async stats(input = {}, options = {}) {
      const recipe = { scene: resolveScene(input), figure: {} };
      return core.picture({ recipe, sizeIsFree: false }, {}, readCallOptions(options));
    },
    async field(input = {}, options = {}) {
      const scene = resolveScene(input);
      return basinFieldOf(await core.field(scene, readCallOptions(options)), scene);
    },
    compare: compare as Renderer['compare'],
    async verify(input = {}, options = {}) {
      const [scene, request] = sceneAndOptions(VERIFY_OPTIONS, input);
      return core.verify(scene, readVerifyRequest(request), readCallOptions(options));
    },
    close: () => core.close(),
  };
}
