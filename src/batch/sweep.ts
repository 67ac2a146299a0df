import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { isRecord, readKs, readList, refuse } from '../scene/values.ts';

export type Settings = Readonly<Record<string, unknown>>;

/** The alternatives for one option, or for one parameter. */
export type Dimension = readonly Settings[];

/** Options whose one value may itself hold commas, so that only a real list gives alternatives. */
const HOLD_COMMAS = ['view', 'size', 'palette', 'shadeRange', 'title', 'orbit', 'with'];

export function dimensionsOf(key: string, value: unknown): Dimension[] {
  if (key === 'param' && isRecord(value)) {
    return Object.entries(value).flatMap(([name, values]) =>
      dimensionsOf('', values).map((each) => each.map((one) => ({ param: { [name]: one[''] } }))),
    );
  }
  const values =
    key === 'k' ? readKs(value) : HOLD_COMMAS.includes(key) && !Array.isArray(value) ? [value] : readList(value);
  return values.length > 0 ? [values.map((one) => ({ [key]: one }))] : refuse(value, 'at least one value');
}

/** Options that say the same thing in two ways. Setting one drops the others from the defaults. */
const RIVALS: Readonly<Record<string, readonly string[]>> = {
  view: ['center', 'span'],
  center: ['view'],
  span: ['view'],
};

/** Later settings win. Parameters add up. */
export function overlay(...layers: readonly Settings[]): Settings {
  return layers.reduce((under, over) => {
    const dropped = Object.keys(over).flatMap((key) => RIVALS[key] ?? []);
    const kept = Object.entries(under).filter(([key]) => !dropped.includes(key));
    const param = under.param && over.param ? { param: [under.param, over.param].flat() } : {};
    return { ...Object.fromEntries(kept), ...over, ...param };
  });
}

/** Every combination; the last dimension changes fastest. It is refused before it is made if it exceeds `room`. */
export function combinations(dimensions: readonly Dimension[], room: number): Settings[] {
  if (dimensions.reduce((count, dimension) => count * dimension.length, 1) > room) {
    throw new InputError(`The file multiplies out to more than ${LIMITS.jobs} jobs. Shorten the sweeps, or split it.`);
  }
  return dimensions.reduce<Settings[]>(
    (made, dimension) => made.flatMap((each) => dimension.map((one) => overlay(each, one))),
    [{}],
  );
}
