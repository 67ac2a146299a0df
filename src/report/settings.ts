import { typeset, typesetName, typesetNumber } from '../formula/notation.ts';
import { parseConstant } from '../formula/parse.ts';
import { printFormula } from '../formula/print.ts';
import { METHODS } from '../methods/methods.ts';
import { STOP_RULES } from '../methods/stop-rules.ts';
import { problemOf } from '../scene/problem.ts';
import type { Scene } from '../scene/scene.ts';
import { latex } from './latex.ts';
import type { Cell } from './table.ts';

type Phrase = { readonly text: string; readonly latex: string };

const number = (value: number): string => typesetNumber(latex, String(value));

export function sentence(phrases: readonly (Phrase | string | false)[]): Cell {
  const join = (form: keyof Phrase): string =>
    `${phrases.flatMap((phrase) => (!phrase ? [] : typeof phrase === 'string' ? phrase : phrase[form])).join(', ')}.`;
  return { text: join('text'), latex: join('latex') };
}

export function functionPhrases(scene: Scene): Phrase[] {
  const { tree } = problemOf(scene);
  const parameters = Object.entries(scene.param).map(([name, value]) => ({
    text: `${name} = ${printFormula(parseConstant(value))}`,
    latex: `$${typesetName(latex, name)} = ${typeset(latex, parseConstant(value))}$`,
  }));
  return [{ text: `f(z) = ${printFormula(tree)}`, latex: `$f(z) = ${typeset(latex, tree)}$` }, ...parameters];
}

export function methodPhrase({ method, k }: Scene): Phrase {
  const { phrase, takesK } = METHODS[method];
  return takesK
    ? { text: `${phrase} with k = ${k}`, latex: `${phrase} with $k = ${k}$` }
    : { text: phrase, latex: phrase };
}

export function startPhrase(scene: Scene): Phrase | false {
  const { start, method } = problemOf(scene);
  if (!method.twoStarts) return false;
  if (start === 'brin') return { text: 'z_1 = z_0 + f(z_0)', latex: '$z_1 = z_0 + f(z_0)$' };
  if (start === 'steffensen') return { text: 'z_1 by a Steffensen step', latex: '$z_1$ by a Steffensen step' };
  return {
    text: `z_1 = ${printFormula(start).replace(/\bz\b/g, 'z_0')}`,
    latex: `$z_1 = ${typeset(latex, start, 'z_{0}')}$`,
  };
}

/** The grid and the stop rule. */
export function gridSentence({ view, size, grid, stop, tol, maxIter }: Scene): Cell {
  const where = grid === 'ends' ? 'edges included' : 'at pixel centres';
  const rule = STOP_RULES[stop];
  const [text, set] = rule.inclusive
    ? [`${rule.text} <=`, `${rule.latex} \\le`]
    : [`${rule.text} <`, `${rule.latex} <`];
  const edges = view.map(number);
  return sentence([
    {
      text: `${size.join('x')} starts in [${view[0]}, ${view[1]}] x [${view[2]}, ${view[3]}]`,
      latex: `$${size.join(' \\times ')}$ starts in $[${edges[0]}, ${edges[1]}] \\times [${edges[2]}, ${edges[3]}]$`,
    },
    where,
    { text: `until ${text} ${tol}`, latex: `until $${set} ${number(tol)}$` },
    `at most ${maxIter} iterations`,
  ]);
}

export function sceneCaption(scene: Scene): Cell[] {
  const textbook = scene.arithmetic === 'textbook' && 'textbook arithmetic';
  return [
    sentence([...functionPhrases(scene), methodPhrase(scene), startPhrase(scene), textbook]),
    gridSentence(scene),
  ];
}
