import { readFileSync } from 'node:fs';
import { Option } from 'commander';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { withDashedValuesJoined } from '../../scripts/cli/dashed-values.ts';
import { readRecipeFile } from '../../src/node/input.ts';
import { workspace } from '../support.ts';

function recipeFrom(...args) {
  const { ok, path } = workspace();
  ok('render', '--size', 8, '-o', 'a.png', ...args);
  return readRecipeFile(path('a.png'));
}

test.each(['V', 'h', 'q'])('a formula may begin with -%s', (name) => {
  const { scene } = recipeFrom('-f', `-${name}+z^2`, '--param', `${name}=2`);
  expect(scene).toMatchObject({ formula: `-${name}+z^2`, param: { [name]: '2' } });
});

test('a title may begin with a dash', () => {
  expect(recipeFrom('--title', '-1 is a root').figure.title).toBe('-1 is a root');
  const options = [new Option('--title [TEXT]'), new Option('-f, --formula <TEXT>')];
  for (const title of ['-z^3+1', '-h(z)', '-k is odd', '-V+z', '-f(z)', '-only', '-- a --'])
    expect(withDashedValuesJoined(['--title', title, '-q'], options)).toEqual([`--title=${title}`, '-q']);
  expect(withDashedValuesJoined(['-f', '--title', '-z'], options)).toEqual(['-f', '--title', '-z']);
});

test('an option after --title is still an option', () => {
  expect(recipeFrom('--title', '--axes').figure).toEqual({ title: true, axes: true });
  expect(recipeFrom('--title', '-k3', '--title', '-fz^2-1')).toMatchObject({
    figure: { title: true },
    scene: { k: 3, formula: 'z^2-1' },
  });
  const { ok, run, path } = workspace();
  ok('render', '--size', 8, '--title', '-ob.svg');
  expect(readFileSync(path('b.svg'), 'utf8')).toContain('<svg');
  expect(run('render', '--title', '--axis').stderr).toContain("unknown option '--axis'");
});

test('the version is printed before or after a command', () => {
  const { ok } = workspace();
  expect([ok('-V'), ok('render', '--version')]).toEqual([`${version}\n`, `${version}\n`]);
});
