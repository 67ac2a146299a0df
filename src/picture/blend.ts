import { fromLinear, toLinear } from './color.ts';
import type { Pixels } from './paint.ts';

/** Fine enough that every sRGB value survives the trip to light and back. */
const LIGHT_STEPS = 8192;

/** Averages each run of `count` samples in linear light, as the eye would from a distance. */
export type Blender = (samples: Pixels, count: number) => Pixels;

export function createBlender(): Blender {
  const light = new Uint16Array(256).map((_, part) => Math.round(toLinear(part) * LIGHT_STEPS));
  const srgb = new Uint8Array(LIGHT_STEPS + 1).map((_, step) => Math.round(fromLinear(step / LIGHT_STEPS)));
  return (samples, count) => {
    const from = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
    const to = new Uint8Array(from.length / count).fill(255);
    for (let pixel = 0; pixel < to.length; pixel += 4) {
      for (let part = 0; part < 3; part++) {
        let sum = 0;
        for (let sample = 0; sample < count; sample++) sum += light[from[pixel * count + 4 * sample + part]];
        to[pixel + part] = srgb[Math.round(sum / count)];
      }
    }
    return new Uint32Array(to.buffer);
  };
}
