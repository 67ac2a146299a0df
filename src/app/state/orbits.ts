import { computed, effect, type ReadonlySignal, signal } from '@preact/signals';
import type { FloatOrbit } from '../../field/float-orbit.ts';
import type { Complex } from '../../numbers/arithmetic.ts';
import { readComplex } from '../../scene/values.ts';
import { orbitKey } from '../map/tile-store.ts';
import { cursor } from './cursor.ts';
import { exploration, paneScenes } from './store.ts';
import { mapPool } from './workers.ts';

/** It changes only when the orbits would, not with the view or the colours. */
export const orbitKeys = computed(() => paneScenes.value.map(orbitKey).join());

/** Each pane's orbit from a moving start. One request is under way at a time, and the next takes the latest start. */
function orbitsFrom(start: ReadonlySignal<Complex | null>): ReadonlySignal<readonly FloatOrbit[]> {
  const orbits = signal<readonly FloatOrbit[]>([]);
  const underWay = signal(false);
  let answered = '';
  effect(() => {
    const point = start.value;
    const question = orbitKeys.value + JSON.stringify(point);
    if (!point) [orbits.value, answered] = [[], question];
    if (!point || underWay.value || question === answered) return;
    underWay.value = true;
    const about = orbitKeys.value;
    Promise.all(paneScenes.peek().map((scene) => mapPool.tasks().floatOrbit(scene, point)))
      // The tiles meet the same fault, and report it.
      .catch(() => [])
      .then((found) => {
        if (start.peek() && about === orbitKeys.peek()) [orbits.value, answered] = [found, question];
        underWay.value = false;
      });
  });
  return orbits;
}

const pinnedText = computed(() => exploration.value.z0);

export const hoverOrbits = orbitsFrom(cursor);
export const pinnedOrbits = orbitsFrom(
  computed(() => (pinnedText.value === null ? null : readComplex(pinnedText.value))),
);
