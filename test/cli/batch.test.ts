import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { expect, test } from 'vitest';
import { BASINS, outside, workspace } from '../support.ts';

const JOBS = `folder: out
defaults: {size: 40}
figures:
  - {formula: [z^3-1, "sin z"], k: 1-3, output: "{formula}/k{k}.png"}
comparisons:
  - {k: 1-2, output: sheet.svg}
`;

function batch(text = JOBS) {
  const space = workspace();
  writeFileSync(space.path('jobs.yaml'), text);
  return space;
}

const counts = ({ made, upToDate, failed }) => [made, upToDate, failed];

test('a batch makes what render would, a summary and a contact sheet', () => {
  const { json, ok, text, path } = batch();
  expect(counts(json('batch', 'jobs.yaml'))).toEqual([7, 0, 0]);
  ok('render', '-f', 'sin z', '-k', 3, '--size', 40, '-o', 'alone.png');
  expect(readFileSync(path('out/sin_z/k3.png')).equals(readFileSync(path('alone.png')))).toBe(true);
  const lines = text('out/summary.csv').trim().split('\n');
  expect([lines.length, lines[1]]).toEqual([9, expect.stringMatching(/^zp3-1\/k1\.png,ok,,z\^3-1,,sidi,1,/)]);
  const images = [...text('out/index.html').matchAll(/<img src="([^"]+)"/g)].map(([, source]) =>
    existsSync(path(`out/${decodeURIComponent(source)}`)),
  );
  expect(images).toEqual(new Array(7).fill(true));
});

test('a second run remakes only what is missing, damaged or changed', () => {
  const { json, path, text } = batch();
  json('batch', 'jobs.yaml');
  const summary = text('out/summary.csv');
  rmSync(path('out/zp3-1/k1.png'));
  writeFileSync(path('out/zp3-1/k2.png'), 'damaged');
  expect(counts(json('batch', 'jobs.yaml'))).toEqual([2, 5, 0]);
  expect(text('out/summary.csv')).toBe(summary);
  writeFileSync(path('jobs.yaml'), JOBS.replace('k: 1-2', 'k: 1-3'));
  expect(counts(json('batch', 'jobs.yaml'))).toEqual([1, 6, 0]);
  expect(counts(json('batch', 'jobs.yaml', '--force'))).toEqual([7, 0, 0]);
});

test('a failed job stops no other, and sets the exit status', () => {
  const { run, path, text } = batch();
  mkdirSync(path('out/sheet.svg'), { recursive: true });
  expect(run('batch', 'jobs.yaml')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('6 made, 0 up to date, 1 failed'),
    stderr: expect.stringContaining('sheet.svg (line 6)'),
  });
  expect(text('out/summary.csv')).toMatch(/^sheet\.svg,failed,.*it is a folder/m);
});

test.each([
  ['a bad option', '  - {k: 99}', /jobs\.yaml: line 7: k: '99'/],
  ['a figure that cannot be laid out', '  - {width: 1in, columns: 4}', /jobs\.yaml: line 7: .*too narrow/],
])('%s in the last job stops the run before it starts', (_, job, message) => {
  const { run, path } = batch(`${JOBS}${job}\n`);
  expect(run('batch', 'jobs.yaml')).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(existsSync(path('out'))).toBe(false);
});

test('a link cannot lead a name out of the folder', () => {
  const { run, path } = batch();
  for (const folder of ['out', 'elsewhere']) mkdirSync(path(folder));
  symlinkSync(path('elsewhere'), path('out/sin_z'));
  expect(run('batch', 'jobs.yaml')).toMatchObject({ status: 2, stderr: expect.stringContaining('through a link') });
  expect(readdirSync(path('elsewhere'))).toEqual([]);
});

test('names stay text in the contact sheet', () => {
  const { ok, text } = batch(`figures: [{size: 8, output: '<img src=x>"#é.png'}]`);
  ok('batch', 'jobs.yaml');
  expect(text('index.html').match(/<img [^ ]+/g)).toEqual(['<img src="%3Cimg%20src%3Dx%3E%22%23%C3%A9.png"']);
});

test('shards under GNU parallel together equal the run without them', (context) => {
  const { ok, json, tool, path } = batch();
  const parallel = outside(context, 'parallel');
  ok('batch', 'jobs.yaml', '--folder', 'whole');
  const shards = tool(
    parallel,
    '--will-cite',
    '-q',
    process.execPath,
    BASINS,
    'batch',
    'jobs.yaml',
    '--threads',
    1,
    '--shard',
    '{}/3',
    ':::',
    1,
    2,
    3,
  );
  expect(shards.match(/\d+(?= made)/g).sort()).toEqual(['2', '2', '3']);
  expect(existsSync(path('out/summary.csv'))).toBe(false);
  expect(counts(json('batch', 'jobs.yaml'))).toEqual([0, 7, 0]);
  const contents = (folder) =>
    readdirSync(path(folder), { recursive: true })
      .filter((name) => !name.startsWith('.') && statSync(path(`${folder}/${name}`)).isFile())
      .sort()
      .map((name) => [
        name,
        createHash('sha1')
          .update(readFileSync(path(`${folder}/${name}`)))
          .digest('hex'),
      ]);
  expect(contents('out')).toHaveLength(9);
  expect(contents('out')).toEqual(contents('whole'));
});
