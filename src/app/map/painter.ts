import type { Ramps } from '../../picture/color-map.ts';

/** In device pixels, from the top left. */
export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A square of packed samples. */
export interface Samples {
  readonly texels: Uint32Array<ArrayBuffer>;
  readonly firstStep: number;
}

/** A tile as it is to appear in a pane. */
export interface Placed {
  readonly samples: Samples;
  /** Relative to the pane. */
  readonly rect: Rect;
  /** Whether it has 2×2 samples for each pixel. */
  readonly antialiased: boolean;
  /** For each of its roots, the row of the ramps. */
  rows(): readonly number[];
}

export interface Painter {
  readonly kind: 'webgl' | 'cpu';
  /** Whether a GPU does the work. */
  readonly accelerated: boolean;
  clear(): void;
  /** Draws over what is there, in order. */
  draw(pane: Rect, tiles: readonly Placed[], ramps: Ramps): void;
  /** Frees what was made for these samples. */
  forget(samples: Samples): void;
}

export const sideOf = ({ texels }: Samples): number => Math.sqrt(texels.length);
