/** The first is the default. */
export const PALETTE_NAMES = ['jewel', 'okabe-ito', 'tol', 'pastel', 'grey', 'viridis', 'magma'] as const;

export type PaletteName = (typeof PALETTE_NAMES)[number];
