import { computed, effect, type ReadonlySignal, signal } from '@preact/signals';
import type { FloatOrbit } from '../../field/float-orbit.ts';
import { exactPointText } from '../../scene/exact-constant.ts';
import { orbitKey } from '../map/tile-store.ts';
import { cursor } from './cursor.ts';
import { exploration, offsetView, paneScenes, refined } from './store.ts';
import { mapPool, sidePool } from './workers.ts';

export interface DrawnOrbit extends FloatOrbit {
  /** In full. */
  readonly start: string;
}

/** It changes only when the orbits would, not with the view or the colours. */
export const orbitKeys = computed(() => paneScenes.value.map(orbitKey).join());

/** Each pane's orbit from a moving start. One request is under way at a time, and the next takes the latest start. */
function orbitsFrom(start: ReadonlySignal<string | null>): ReadonlySignal<readonly DrawnOrbit[]> {
  const orbits = signal<readonly DrawnOrbit[]>([]);
  const underWay = signal(false);
  let answered = '';
  effect(() => {
    const point = start.value;
    const question = orbitKeys.value + JSON.stringify(point);
    if (!point) [orbits.value, answered] = [[], question];
    if (!point || underWay.value || question === answered) return;
    underWay.value = true;
    const about = orbitKeys.value;
    // Slow tiles and orbits must not wait for each other.
    const tasks = (offsetView.peek().deep || refined.peek() !== null ? sidePool : mapPool).tasks();
    Promise.all(paneScenes.peek().map(async (scene) => ({ ...(await tasks.floatOrbit(scene, point)), start: point })))
      // The tiles meet the same fault, and report it.
      .catch(() => [])
      .then((found) => {
        if (start.peek() && about === orbitKeys.peek()) [orbits.value, answered] = [found, question];
        underWay.value = false;
      });
  });
  return orbits;
}

export const hoverOrbits = orbitsFrom(computed(() => cursor.value && exactPointText(cursor.value)));
export const pinnedOrbits = orbitsFrom(computed(() => exploration.value.z0));
