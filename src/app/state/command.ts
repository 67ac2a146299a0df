import { K_FAMILY, methodLabel, takesK } from '../../methods/methods.ts';
import type { Scene } from '../../scene/scene.ts';
import { commandLine, type Entry, sceneEntries } from '../../scene/text.ts';

const render = (scene: Scene, name: string): string =>
  commandLine('render', [...sceneEntries(scene), ['output', name]]);

/** A sheet whose first panel is the first scene. Null unless every method is there in every arithmetic. */
function compare(scenes: readonly Scene[], difference: boolean): string | null {
  const distinct = (of: (scene: Scene) => string | number | false): string[] => [
    ...new Set(scenes.map(of).filter(Boolean).map(String)),
  ];
  const ks = distinct(({ method, k }) => takesK({ method }) && k);
  const [first, ...others] = distinct(({ method }) => method);
  const forms = distinct(({ arithmetic }) => arithmetic);
  const labels = distinct(methodLabel);
  const rows = distinct((scene) => methodLabel(scene) + scene.arithmetic);
  if (rows.length !== labels.length * forms.length) return null;
  const lists: Entry[] = [
    ['method', first === K_FAMILY ? '' : first],
    ['k', ks.join()],
    ['with', others.join()],
    ['arithmetic', forms.join() === 'stable' ? '' : forms.join()],
  ];
  const shared = sceneEntries(scenes[0]).filter(([name]) => !['k', 'method', 'arithmetic'].includes(name));
  const line = commandLine('compare', [...shared, ...lists.filter(([, value]) => value), ['output', 'basins.png']]);
  return difference ? `${line} --difference` : line;
}

/** What makes these pictures in a shell: one comparison where the panes amount to one, and otherwise a line for each. */
export function commandFor(scenes: readonly Scene[], difference: readonly number[] | null): string {
  if (scenes.length === 1) return render(scenes[0], 'basins.png');
  // A sheet sets every panel against its first.
  const pair = difference?.map((number) => scenes[number - 1]) ?? [];
  const sheet = compare([...pair, ...scenes], difference !== null);
  if (sheet) return sheet;
  const lines = scenes.map((scene, j) => render(scene, `basins-${j + 1}.png`));
  return [...lines, difference && compare(pair, true)].filter(Boolean).join('\n');
}
