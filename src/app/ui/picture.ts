import { computed } from '@preact/signals';
import { createCpuPainter } from '../map/cpu-painter.ts';
import { Director } from '../map/director.ts';
import { createGlPainter } from '../map/gl-painter.ts';
import { subjects } from '../state/orbits.ts';
import { complain, exploration, paneScenes, rects, scheme, stage, stageSize, statistics } from '../state/store.ts';
import { mapPool, WORKERS } from '../state/workers.ts';

/** Puts the canvas in the stage, keeps it at device resolution, and has it show the state. */
export function mountPicture(host: HTMLElement): void {
  let canvas = document.createElement('canvas');
  const shaded = createGlPainter(canvas, () => director.screen.show());
  // A canvas that has had a WebGL context cannot give another kind.
  if (!shaded) canvas = document.createElement('canvas');
  const painter = shaded ?? createCpuPainter(canvas);
  canvas.dataset.painter = painter.kind;
  host.append(canvas);

  const director: Director = new Director(painter, mapPool, WORKERS, {
    reached(now) {
      if (stage.peek() !== 'failed' || now === 'waiting') stage.value = now;
    },
    colored(colors) {
      scheme.value = colors;
    },
    measured(results) {
      statistics.value = results;
    },
    failed(error) {
      stage.value = 'failed';
      complain(error, 'The picture could not be computed. ');
    },
  });

  function resize(): void {
    const ratio = devicePixelRatio;
    const box = host.getBoundingClientRect();
    const [width, height] = [box.width, box.height].map((side) => Math.max(1, Math.round(side * ratio)));
    const before = stageSize.peek();
    if (width === before.width && height === before.height && ratio === before.ratio) return;
    Object.assign(canvas, { width, height });
    Object.assign(canvas.style, { width: `${width / ratio}px`, height: `${height / ratio}px` });
    stageSize.value = { width, height, ratio };
    // Resizing has wiped the canvas, and waiting for the next frame would show that.
    director.screen.show();
    director.screen.flush();
  }
  function watchRatio(): void {
    resize();
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchRatio, { once: true });
  }
  new ResizeObserver(resize).observe(host);
  watchRatio();

  // Statistics of another view stay until new ones come; those of another function or method must not.
  subjects.subscribe(() => {
    statistics.value = [];
  });
  const wanted = computed(() => JSON.stringify([paneScenes.value, exploration.value.difference, rects.value]));
  wanted.subscribe(() => {
    const scenes = paneScenes.value;
    const difference = exploration.value.difference?.map((number) => scenes[number - 1]);
    director.request({ scenes, difference, rects: rects.value });
  });
}
