import { correction, type Method, moveBy } from './method.ts';
import { sample, slopeBetween } from './slope.ts';

/** A secant step through z and z + f(z). */
export const steffensen: Method = {
  name: 'Steffensen',
  phrase: "Steffensen's method",
  takesK: false,
  order: () => 2,
  evaluations: 2,
  twoStarts: false,
  errorLags: () => [0, 0],
  limit: (A, taylor) => A.mul(A.div(taylor[2], taylor[1]), A.add(A.of(1), taylor[1])),
  textbook({ A, equation }, { z }) {
    const f = equation.f(z);
    return moveBy(A, z, correction(A, f, A.div(A.sub(equation.f(A.add(z, f)), f), f)));
  },
  stable(context, { z }) {
    const { A } = context;
    const here = sample(context, z);
    const [f] = here;
    const there = sample(context, A.add(z, f));
    // Where the far value overflows, the exact step is too small for float64.
    const step = A.ifLess(
      A.size(there[0]),
      A.of(Infinity),
      correction(A, f, slopeBetween(context, there, here, f)),
      A.of(0),
    );
    return moveBy(A, z, step);
  },
};
