import { bindEquation } from '../formula/equation.ts';
import { evaluate } from '../formula/evaluate.ts';
import { parseConstant, parseFormula, parseStartRule } from '../formula/parse.ts';
import { polynomialDegree } from '../formula/polynomial.ts';
import type { Expression } from '../formula/tree.ts';
import type { Context, Method } from '../methods/method.ts';
import { METHODS } from '../methods/methods.ts';
import { extraEvaluations, isNamedStart, type StartRule, withStart } from '../methods/start.ts';
import { STOP_RULES, type StopRule } from '../methods/stop-rules.ts';
import type { Arithmetic } from '../numbers/arithmetic.ts';
import { mapValues } from '../records.ts';
import type { Scene } from './scene.ts';

/** The part of a scene that decides an orbit, parsed. */
export interface Problem {
  readonly tree: Expression;
  readonly start: StartRule;
  readonly method: Method;
  readonly k: number;
  readonly form: Scene['arithmetic'];
  readonly rule: StopRule;
}

export function problemOf({ formula, start, method, k, param, arithmetic, stop }: Scene): Problem {
  const declared = Object.keys(param);
  return {
    tree: parseFormula(formula, declared).tree,
    start: isNamedStart(start) ? start : parseStartRule(start, declared).tree,
    method: METHODS[method],
    k,
    form: arithmetic,
    rule: STOP_RULES[stop],
  };
}

export function parameterValues<C>(A: Arithmetic<C>, { param }: Pick<Scene, 'param'>): Record<string, C> {
  return mapValues(param, (text) => evaluate(A, parseConstant(text)));
}

/** The scene's recurrence, ready to run in an arithmetic. */
export function contextOf<C>(A: Arithmetic<C>, scene: Scene, form: Scene['arithmetic']): Context<C> {
  const { tree, start, k } = problemOf(scene);
  return withStart({ A, equation: bindEquation(A, tree, parameterValues(A, scene)), k }, start, form);
}

/** Whether Sidi's steps become Newton's, because f is a polynomial of degree at most k. */
export function becomesNewton(scene: Scene): boolean {
  const degree = polynomialDegree(problemOf(scene).tree);
  return degree !== null && (METHODS[scene.method].becomesNewton?.(scene.k, degree) ?? false);
}

/** An orbit that stops at z_n has used n · perStep + once + (n > 0 ? starting : 0) values of f and its derivatives. */
export function evaluationCost(scene: Scene): { perStep: number; once: number; starting: number } {
  const { method, start, rule } = problemOf(scene);
  return {
    perStep: method.evaluations,
    once: rule.evaluations,
    starting: method.twoStarts ? extraEvaluations(start) : 0,
  };
}
