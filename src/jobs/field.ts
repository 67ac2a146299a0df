import { FieldAssembler } from '../field/assemble.ts';
import type { Field } from '../field/field.ts';
import type { Scene } from '../scene/scene.ts';
import { forEachBand } from './bands.ts';
import type { JobContext } from './context.ts';

export async function runField(scene: Scene, context: JobContext): Promise<Field> {
  const assembler = new FieldAssembler(scene.size);
  await forEachBand(
    scene,
    context,
    (tile) => context.tasks.renderBand(scene, tile, { field: true }),
    ({ field }) => field && assembler.add(field),
  );
  return assembler.finish();
}
