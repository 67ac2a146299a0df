import { type Blender, createBlender } from '../../picture/blend.ts';
import type { Ramps } from '../../picture/color-map.ts';
import { type Pixels, paintRows } from '../../picture/paint.ts';
import { unpackFates } from '../../picture/texel.ts';
import { type Painter, type Placed, type Samples, sideOf } from './painter.ts';

/** Each 2×2 block as one pixel. */
function halved(pixels: Pixels, side: number, blend: Blender): Pixels {
  const blocks = pixels.map((_, at) => {
    const [pixel, corner] = [at >> 2, at & 3];
    return pixels[
      (2 * Math.floor(pixel / (side / 2)) + (corner >> 1)) * side + 2 * (pixel % (side / 2)) + (corner & 1)
    ];
  });
  return blend(blocks, 4);
}

function render({ samples, rows, antialiased }: Placed, ramps: Ramps, blend: Blender): HTMLCanvasElement {
  const painted = paintRows(unpackFates(samples.texels, samples.firstStep), rows(), ramps);
  const side = sideOf(samples) / (antialiased ? 2 : 1);
  const pixels = antialiased ? halved(painted, 2 * side, blend) : painted;
  const image = Object.assign(document.createElement('canvas'), { width: side, height: side });
  image.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), side), 0, 0);
  return image;
}

/** For a browser without WebGL: the same colours, by the code that paints PNGs. `wiped` asks for everything to be drawn again. */
export function createCpuPainter(canvas: HTMLCanvasElement, wiped: () => void): Painter {
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const blend = createBlender();
  const images = new Map<Samples, { ramps: Ramps; image: HTMLCanvasElement }>();
  function forget(samples: Samples): void {
    const known = images.get(samples);
    // A canvas's pixels otherwise stay until it is collected, and Safari limits their total.
    if (known) known.image.width = 0;
    images.delete(samples);
  }
  // A browser may keep 2D canvases on the GPU too. They then all come back blank.
  canvas.addEventListener('contextrestored', () => {
    for (const samples of images.keys()) forget(samples);
    wiped();
  });
  return {
    kind: 'cpu',
    accelerated: false,
    clear: () => context.clearRect(0, 0, canvas.width, canvas.height),
    draw(pane, tiles, ramps) {
      context.save();
      context.translate(pane.x, pane.y);
      context.beginPath();
      context.rect(0, 0, pane.width, pane.height);
      context.clip();
      context.imageSmoothingEnabled = false;
      for (const tile of tiles) {
        if (images.get(tile.samples)?.ramps !== ramps) forget(tile.samples);
        const image = images.get(tile.samples)?.image ?? render(tile, ramps, blend);
        images.set(tile.samples, { ramps, image });
        // Whole pixels leave no seams between neighbours.
        const { x, y, width, height } = tile.rect;
        context.drawImage(
          image,
          Math.round(x),
          Math.round(y),
          Math.round(x + width) - Math.round(x),
          Math.round(y + height) - Math.round(y),
        );
      }
      context.restore();
    },
    forget,
  };
}
