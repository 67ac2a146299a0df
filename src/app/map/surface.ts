import type { Ramps } from '../../picture/color-map.ts';
import { createCpuPainter } from './cpu-painter.ts';
import { createGlPainter } from './gl-painter.ts';
import type { Painter, Placed, Rect, Samples } from './painter.ts';

/** The canvas and its painter: WebGL while there is a context, and the CPU without one or once it is lost. */
export class Surface implements Painter {
  #canvas = document.createElement('canvas');
  #painter: Painter;

  constructor(
    host: HTMLElement,
    /** Asks for everything to be drawn again. */
    private readonly wiped: () => void,
  ) {
    host.append(this.#canvas);
    // A browser need not ever give the context back, so nothing waits for that.
    const lost = (): void => {
      this.#painter = this.#cpuPainter();
      wiped();
    };
    this.#painter = createGlPainter(this.#canvas, lost) ?? this.#cpuPainter();
    this.#canvas.dataset.painter = this.kind;
  }

  get kind(): Painter['kind'] {
    return this.#painter.kind;
  }

  get accelerated(): boolean {
    return this.#painter.accelerated;
  }

  /** In device pixels, of which `ratio` make a CSS pixel. It wipes the canvas. */
  resize(width: number, height: number, ratio: number): void {
    Object.assign(this.#canvas, { width, height });
    Object.assign(this.#canvas.style, { width: `${width / ratio}px`, height: `${height / ratio}px` });
  }

  clear(): void {
    this.#painter.clear();
  }

  draw(pane: Rect, tiles: readonly Placed[], ramps: Ramps): void {
    this.#painter.draw(pane, tiles, ramps);
  }

  forget(samples: Samples): void {
    this.#painter.forget(samples);
  }

  /** A canvas that has had a WebGL context cannot give another kind, so a copy takes its place. */
  #cpuPainter(): Painter {
    const copy = this.#canvas.cloneNode() as HTMLCanvasElement;
    copy.dataset.painter = 'cpu';
    this.#canvas.replaceWith(copy);
    this.#canvas = copy;
    return createCpuPainter(copy, this.wiped);
  }
}
