import type { Reals } from './reals.ts';

/** 1/first!, 1/(first + 2)!, …, 1/last!, each `ratio` times the sign of the one before, starting at `ratio`. */
export function inverseFactorials(first: number, last: number, ratio: 1 | -1): number[] {
  const terms: number[] = [];
  let factorial = 1;
  let sign = 1;
  for (let n = 1; n <= last; n++) {
    factorial *= n;
    if (n < first || (n - first) % 2 === 1) continue;
    sign *= ratio;
    terms.push(sign / factorial);
  }
  return terms;
}

/** Estrin's scheme: its chains of dependent operations are far shorter than Horner's. Constant term first. */
export function polynomialOver<R>({ of, add, mul }: Reals<R>): (coefficients: readonly number[], x: R) => R {
  return (coefficients, x) => {
    let terms = coefficients.map(of);
    for (let power = x; terms.length > 1; power = mul(power, power)) {
      const paired: R[] = [];
      for (let i = 0; i < terms.length; i += 2) {
        paired.push(i + 1 < terms.length ? add(terms[i], mul(terms[i + 1], power)) : terms[i]);
      }
      terms = paired;
    }
    return terms[0];
  };
}
