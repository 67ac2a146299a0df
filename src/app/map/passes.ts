/** Samples `stride` pixels apart, in squares of `span` pixels. */
export interface Level {
  readonly stride: number;
  readonly span: number;
}

/** Whether float64's guess will do for the pixels that it leaves in doubt. */
export type Quality = 'guess' | 'true';

/** The levels at which a view is computed, in turn. */
export interface Passes {
  /** Whether float64 can guess at the picture. Where it cannot, every pixel is costly. */
  readonly guessed: boolean;
  readonly previews: readonly Level[];
  readonly fine: Level;
  /** The fine cells again, with 2×2 samples a pixel. */
  readonly smooth: Level;
}

/** Past this depth, float64's picture is a few flat blocks. */
const GUESSED_DEPTH = 45;
/** Past this depth, a pixel takes about a millisecond. */
const SLOW_DEPTH = 80;

const endingIn = (span: number): Pick<Passes, 'fine' | 'smooth'> => ({
  fine: { stride: 1, span },
  smooth: { stride: 0.5, span },
});

const SHALLOW: Passes = {
  guessed: true,
  previews: [
    { stride: 8, span: 480 },
    { stride: 3, span: 240 },
  ],
  // A texel can tell as many roots apart as such a tile has samples.
  ...endingIn(120),
};

/** Tiles are small enough to take about a second at most, and the first a twentieth of that. */
const DEEP_PREVIEWS = [
  { stride: 60, span: 480 },
  { stride: 20, span: 240 },
  { stride: 8, span: 160 },
  { stride: 3, span: 90 },
];
const DEEP: Passes = { guessed: false, previews: DEEP_PREVIEWS, ...endingIn(60) };
const DEEPEST: Passes = { ...DEEP, ...endingIn(30) };

export const passesAt = (depth: number): Passes =>
  depth <= GUESSED_DEPTH ? SHALLOW : depth <= SLOW_DEPTH ? DEEP : DEEPEST;

export const samplesIn = ({ stride, span }: Level): number => (span / stride) ** 2;
