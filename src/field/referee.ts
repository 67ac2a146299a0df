import { type Machine, type Run, SHEET_STARTS } from '../kernel/machine.ts';
import { ENDED } from '../kernel/retire.ts';
import { METHODS } from '../methods/methods.ts';
import type { Complex } from '../numbers/arithmetic.ts';
import type { Scene } from '../scene/scene.ts';
import { type Atlas, MIRAGE_REACH, type Mirage, searchRange } from './atlas.ts';
import { DIVERGED, STALLED } from './field.ts';
import { isInDisc, type Root } from './root.ts';
import { isNearCluster, leastSquare, nearness, spareOf, stepsBeyondBlur } from './stopping.ts';

/** An orbit whose step fails this far out has run off; nearer in, its slope was zero. */
const FAR_OUT = 1e15;

/** Where f fades away beyond this, as tanh z − 1 and e^z do, the orbit was running off. */
const FADES_OUT = 10;

const NO_ROOT: Root = { re: Number.NaN, im: 0.5, multiplicity: 1, radius: 0.5, blur: 0.5, logScale: 0.5 };

type Seen = Readonly<Record<'re' | 'im' | 'fRe' | 'fIm' | 'gapRe' | 'gapIm' | 'extent' | 'measure', Float64Array>>;

function seenColumns(machine: Machine): Seen {
  const [re, im, fRe, fIm, gapRe, gapIm, extent, measure] = 'z.re z.im f.re f.im gap.re gap.im extent measure'
    .split(' ')
    .map((name) => machine.lanesOf(`seen.${name}`));
  return { re, im, fRe, fIm, gapRe, gapIm, extent, measure };
}

/** Applies the stop rule exactly to the lanes that the kernel flags, and writes down the fates. */
export class Referee {
  /** Those reached so far, and the outcomes of the present sheet. */
  readonly roots: Root[] = [];
  readonly outcomes = new Uint8Array(SHEET_STARTS);
  private readonly seen: Seen;
  private readonly order: number;
  /** Squared, as are the distances that it is compared with. */
  private readonly tolerance: number;
  private readonly places = new Map<Root, number>();
  // Neighbouring starts mostly share a root, so the last one is tried first.
  private root = NO_ROOT;
  private place = -1;
  private nearness = Number.NaN;

  constructor(
    private readonly machine: Machine,
    private readonly atlas: Atlas,
    private readonly scene: Scene,
  ) {
    this.seen = seenColumns(machine);
    this.order = METHODS[scene.method].order(scene.k);
    this.tolerance = scene.tol * scene.tol;
    machine.forgetRoots();
    machine.uniform('tolerance').fill(this.tolerance);
    machine.uniform('leastSquare').fill(leastSquare(this.tolerance));
  }

  /** Ends what orbits it can among those alerted at step n, and returns the lanes that remain. */
  retire(run: Run, alerted: number, lanes: number, n: number): number {
    for (let state = run(2 * alerted, lanes, n); ; ) {
      const next = (state & 0xffff) - 1;
      if (next < 0) return state >> 16;
      const lane = (this.machine.alerts[next >> 1] >> 3) + (next & 1);
      state = run(this.ends(lane, this.machine.owners[lane], n) ? next | ENDED : next, state >> 16, n);
    }
  }

  private ends(lane: number, start: number, n: number): boolean {
    const { seen, tolerance } = this;
    if (!isInDisc(this.root, seen.re[lane], seen.im[lane])) {
      const found = this.search(lane);
      if (!found || 'mirage' in found) return this.endsWithoutRoot(lane, start, n, found?.mirage);
      this.expect(found);
    }
    let x = seen.re[lane] - this.root.re;
    let y = seen.im[lane] - this.root.im;
    const squared = x * x + y * y;
    x -= seen.gapRe[lane];
    y -= seen.gapIm[lane];
    if (this.scene.stop === 'root' && squared < tolerance)
      return this.converge(start, n, spareOf(x * x + y * y, squared, tolerance));
    return this.endsNearRoot(lane, start, n, Math.sqrt(squared), Math.sqrt(x * x + y * y));
  }

  /** `start` counts from the first of the sheet. */
  fail(start: number, n: number, outcome: number): true {
    this.machine.root[start] = -1;
    this.machine.iterations[start] = n;
    this.machine.spare[start] = 0;
    this.outcomes[start] = outcome;
    return true;
  }

  private converge(start: number, n: number, spare: number): true {
    const { machine, root } = this;
    if (this.place < 0) {
      this.place = this.roots.push(root) - 1;
      this.places.set(root, this.place);
    }
    machine.root[start] = this.place;
    machine.iterations[start] = n;
    machine.spare[start] = spare;
    if (this.scene.stop === 'root')
      machine.learnRoot(root, Math.min(this.tolerance, root.radius * root.radius), this.place);
    return true;
  }

  private search(lane: number): Root | Mirage | null {
    const { re, im, fRe, fIm } = this.seen;
    if (!Number.isFinite(fRe[lane] + fIm[lane])) return null;
    return this.atlas.search(re[lane], im[lane], searchRange(re[lane], im[lane], this.scene.tol));
  }

  private expect(root: Root): void {
    this.root = root;
    this.place = this.places.get(root) ?? -1;
    this.nearness = Number.NaN;
  }

  /** The residual or the step, in units of the tolerance; infinite under the root rule. */
  private measured(lane: number): number {
    const { stop, tol } = this.scene;
    if (stop === 'root') return Infinity;
    const x = (stop === 'step' ? this.seen.gapRe : this.seen.fRe)[lane] / tol;
    const y = (stop === 'step' ? this.seen.gapIm : this.seen.fIm)[lane] / tol;
    return Math.sqrt(x * x + y * y);
  }

  private holds(measured: number): boolean {
    return measured < 1 || (measured === 1 && this.scene.stop === 'step');
  }

  private endsNearRoot(lane: number, start: number, n: number, error: number, before: number): boolean {
    const { scene, root } = this;
    const { tol, maxIter } = scene;
    const measured = this.measured(lane);
    if (this.holds(measured)) {
      if (Number.isNaN(this.nearness)) this.nearness = Math.max(nearness(root, tol), root.blur);
      if (error > this.nearness) {
        const point = { re: this.seen.re[lane], im: this.seen.im[lane] };
        if (!isNearCluster(this.atlas.probe, point, root, error, scene)) return this.fail(start, n, STALLED);
      }
      const earlier = this.seen.measure[lane];
      return this.converge(start, n, spareOf(earlier * earlier, measured * measured * tol * tol, tol * tol));
    }
    if (error > root.blur) return false;
    const count = n + stepsBeyondBlur(scene, root, this.order, error, before);
    // An orbit left to go on inside the blur of a multiple root would be thrown out by noise.
    if (count > maxIter && root.multiplicity === 1) return false;
    return this.converge(start, Math.min(count, maxIter), 0);
  }

  private endsWithoutRoot(lane: number, start: number, n: number, mirage?: Complex): boolean {
    const { seen } = this;
    const extent = Math.abs(seen.re[lane]) + Math.abs(seen.im[lane]);
    const size = Math.abs(seen.fRe[lane]) + Math.abs(seen.fIm[lane]);
    if (Number.isNaN(extent)) return this.fail(start, n, Math.abs(seen.extent[lane]) > FAR_OUT ? DIVERGED : STALLED);
    if (!(extent + size < Infinity)) return this.fail(start, n, DIVERGED);
    if (this.holds(this.measured(lane))) return this.fail(start, n, STALLED);
    // Nothing true can follow once f has underflowed or cancelled away.
    const lost =
      size === 0 ||
      (mirage !== undefined &&
        Math.abs(mirage.re - seen.re[lane]) + Math.abs(mirage.im - seen.im[lane]) < MIRAGE_REACH);
    return lost && this.fail(start, n, extent > FADES_OUT ? DIVERGED : STALLED);
  }
}
