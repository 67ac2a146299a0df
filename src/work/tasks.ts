import { checkPoints } from '../analysis/check-points.ts';
import { floatOrbit } from '../analysis/float-orbit.ts';
import { orbitTable } from '../analysis/orbit-table.ts';
import { renderBand } from '../picture/band.ts';
import { packedTile } from '../picture/packed.ts';
import { survey } from '../picture/survey.ts';

/** What a worker does, in a browser and in Node alike. Each is a pure function of plain data. */
export const tasks = { packedTile, renderBand, survey, floatOrbit, orbitTable, checkPoints };

export type Tasks = typeof tasks;
