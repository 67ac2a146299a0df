import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';

const LAYERS = [...readFileSync('docs/architecture.md', 'utf8').matchAll(/^\| `src\/(\w+)\/`/gm)].map(
  ([, name]) => name,
);
const FILES = readdirSync('src', { recursive: true }).filter((name) => /\.tsx?$/.test(name) && name !== 'index.ts');
const layerOf = (file) => (file.includes(sep) ? LAYERS.indexOf(file.split(sep)[0]) : -1);
const sourceOf = (file) => readFileSync(join('src', file), 'utf8');
const importsOf = (file) => [...sourceOf(file).matchAll(/(?:from |import\()'([^']+)'/g)].map(([, name]) => name);

test('the manual lists every folder of the source', () => {
  expect(LAYERS.toSorted()).toEqual(readdirSync('src').filter((name) => !name.includes('.')));
});

test('a folder imports only from those above it in that list', () => {
  const upwards = FILES.flatMap((file) =>
    importsOf(file)
      .filter(
        (name) => name.startsWith('.') && layerOf(relative('src', join('src', dirname(file), name))) > layerOf(file),
      )
      .map((name) => `${file}: ${name}`),
  );
  expect(upwards).toEqual([]);
});

test("Node's modules stay in src/node, and the DOM in src/app and src/browser", () => {
  expect(
    FILES.filter((file) => !file.startsWith('node') && importsOf(file).some((name) => name.startsWith('node:'))),
  ).toEqual([]);
  expect(
    FILES.filter(
      (file) =>
        !/^(?:app|browser)/.test(file) &&
        /\b(?:window|navigator)\.|document\.(?:body|create|query)/.test(sourceOf(file)),
    ),
  ).toEqual([]);
});

test('nothing that decides a field uses a function whose last bit differs between engines', () => {
  const deciding = FILES.filter((file) => layerOf(file) <= LAYERS.indexOf('field') && !file.includes('big'));
  expect(
    deciding.filter((file) => /Math\.(?:a?(?:sin|cos|tan)h?|atan2|exp|log\w*|pow|hypot|cbrt)\(/.test(sourceOf(file))),
  ).toEqual([]);
});
