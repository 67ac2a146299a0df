import { computed } from '@preact/signals';
import { Director } from '../map/director.ts';
import { Surface } from '../map/surface.ts';
import { subjects } from '../state/orbits.ts';
import { complain, exploration, paneScenes, rects, scheme, stage, stageSize, statistics } from '../state/store.ts';
import { MAP_WORKERS, mapPool } from '../state/workers.ts';

/** Puts the canvas in the stage, keeps it at device resolution, and has it show the state. */
export function mountPicture(host: HTMLElement): void {
  const surface = new Surface(host, () => director.screen.show());
  const director: Director = new Director(surface, mapPool, MAP_WORKERS, {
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
    surface.resize(width, height, ratio);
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
