import { expect, test } from 'vitest';
import { readPlan } from '../../src/batch/plan.ts';
import { namePart } from '../../src/batch/template.ts';
import { InputError } from '../../src/errors.ts';

const CLEAN = `defaults:
  max-iter: 50
  size: 64
figures:
  - formula: z^3-c
    param: {c: 0.1}
    view: [-2, 2, -1, 1]
    axes: true
    output: étude un/a.png
`;
const JSON_FORM = JSON.stringify(
  {
    defaults: { maxIter: 50, size: 64 },
    figures: [{ formula: 'z^3-c', param: { c: 0.1 }, view: [-2, 2, -1, 1], axes: true, output: 'étude un/a.png' }],
  },
  null,
  '\t',
);
const jobsOf = (text) => readPlan(Buffer.from(text)).jobs.map(({ recipe, files }) => ({ recipe, files }));
const outputsOf = (text) => jobsOf(text).map(({ files }) => files.output);

test.each([
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16, little-endian', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['UTF-16, big-endian', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le')],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
  ['no-break spaces and a fence', `\`\`\`yaml\n${CLEAN.replaceAll(': ', ':\u00a0')}\`\`\`\n`],
  ['a view in brackets', CLEAN.replace('[-2, 2, -1, 1]', '[-2,2]x[-1,1] # wide')],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['comments', `# Figures\n---\n${CLEAN.replace('64', '64 # small')}`],
  [
    'quoted numbers',
    CLEAN.replace('50', '"50"').replace('0.1', "'0.1'").replace('-2,', '"-2",').replace('true', '"Yes"'),
  ],
  [
    'other cases',
    CLEAN.replace('max-iter', 'maxIter')
      .replace('figures', 'Figures')
      .replace('size', 'SIZE')
      .replace('formula', 'Formula'),
  ],
  ['anchors and merges', CLEAN.replace('defaults:', 'defaults: &d').replace('    axes', '    <<: *d\n    axes')],
  ['backslashes in a path', CLEAN.replace('un/a', 'un\\a')],
  ['JSON', JSON_FORM],
  [
    'JSON with comments and a last comma',
    `// Figures\n${JSON_FORM.replace('"size": 64', '"size": 64, /* small */').replaceAll('\n', '\r\n')}`,
  ],
])('a file with %s gives the same jobs', (_, text) => {
  expect(jobsOf(text)).toEqual(jobsOf(CLEAN));
});

test('a name may begin with a field, without quotes', () => {
  expect(outputsOf('figures:\n  - output: {k}-{method}.png')).toEqual(['2-sidi.png']);
});

test('sweeps multiply out in order, and a list is a sweep', () => {
  const text = `figures:\n- formula: [z^2-c, 1/z-c]\n  sweep: {start: [brin, z+1], param: {c: "1,-i"}}\n  output: "{formula}_{start}_{c}.png"`;
  expect(outputsOf(text)).toEqual(
    ['zp2-c', '1_over_z-c'].flatMap((f) =>
      ['brin', 'z+1'].flatMap((start) => ['1', 'mi'].map((c) => `${f}_${start}_${c}.png`)),
    ),
  );
});

test("a job's own settings win over the defaults, and each kind takes the defaults that it can use", () => {
  const jobs = jobsOf(
    'defaults: {k: 1-2, view: "0,1,0,1", with: newton}\nfigures: [{}, {k: 5, span: 2}]\ncomparisons: [{}]',
  );
  expect(jobs.map(({ recipe }) => recipe.compare ?? [recipe.scene.k, recipe.scene.view[0]])).toEqual([
    [1, 0],
    [2, 0],
    [5, -0.5],
    { k: [1, 2], with: ['newton'], param: {} },
  ]);
});

const bomb = Array.from({ length: 12 }, (_, j) => `a${j + 1}: &a${j + 1} [${`*a${j},`.repeat(9)}]`).join('\n');
const wide = `[${Array.from({ length: 200 }, (_, j) => j)}]`;

test.each([
  ['an unknown key', CLEAN.replace('axes', 'axis'), /^line 8: 'axis' is not an option. The nearest is axes/],
  ['an unknown section', CLEAN.replace('figures', 'figuers'), /^line 4: .* nearest is figures/],
  ['a bad value', CLEAN.replace('50', 'many'), /^line 2: max-iter: 'many'/],
  ['a bad formula', CLEAN.replace('z^3-c', 'z^3-'), /^line 5: formula: /],
  ['a key given twice', CLEAN.replace('size', 'maxIter'), /^line 3: max-iter is given twice/],
  ['a colour taken for a comment', 'figures:\n- failure-color: #000000', /^line 2: .*needs quotes/],
  ['tabs', 'figures:\n\t- k: 1', /^line 2: .*spaces/],
  [
    'two jobs with one output',
    'figures:\n- {output: A.png}\n- {k: 3, output: ./a.png}',
    /^line 3: a.png is also written by a job at line 2/,
  ],
  ['a sweep with one output', 'figures:\n- {k: 1-2, output: a.png}', /also written/],
  ["the summary's name", 'figures:\n- {data: summary.csv}', /the batch itself/],
  ['an unknown field', 'figures:\n- {output: "{fromula}.png"}', /nearest is \{formula\}/],
  ['a name that climbs', 'figures:\n- {output: a/../../b.png}', /leave the output folder/],
  ['an absolute name', 'figures:\n- {output: /b.png}', /leave the output folder/],
  ['a drive', 'figures:\n- {output: "C:b.png"}', /leave the output folder/],
  ['aliases that multiply out', `a0: &a0 [1]\n${bomb}`, /aliases multiply out/],
  ['an alias to itself', 'figures: &a [*a]', /no anchor/],
  [
    'sweeps that multiply out',
    `figures:\n- {formula: z-a-b-c, sweep: {param: {a: ${wide}, b: ${wide}, c: ${wide}}}}`,
    /more than 10000 jobs/,
  ],
  ['deep nesting', '['.repeat(100_000), /nest/],
  ['deep nesting in block style', `${'- '.repeat(20_000)}1`, /nest/],
  ['no jobs', 'defaults: {k: 2}', /no jobs/],
  ['nothing', '', /empty/],
])('%s is refused', (_, text, message) => {
  expect(() => jobsOf(text)).toThrow(InputError);
  expect(() => jobsOf(text)).toThrow(message);
});

test.each(['../../etc/passwd', '..', '-rf', 'a\\b:c*?"<>|', '$(id)`x`;', 'z'.repeat(500)])(
  '%s becomes a harmless part of a name',
  (text) => {
    expect(namePart(text)).toMatch(/^(?![-.])(?!.*\.\.)[\w+.-]{1,80}$/);
  },
);

test.each(['sweep: {param: {n: 3-4}}', 'param: {n: [3, 4]}', 'sweep: {param: {n: "3..3, 4"}}'])(
  '%s gives n two values',
  (line) => {
    expect(jobsOf(`- formula: z^n-1\n  ${line}`).map(({ recipe }) => recipe.scene.param.n)).toEqual(['3', '4']);
  },
);

test.each([
  ['span: 1', [11.5, 12.5, -0.25, 0.25]],
  ['center: 2i', [-2, 2, 1, 3]],
  ['span: 1, size: 10x10', [11.5, 12.5, -0.5, 0.5]],
])('%s keeps the rest of a default view', (own, view) => {
  expect(jobsOf(`defaults: {view: [10, 14, -1, 1]}\nfigures: [{${own}}]`)[0].recipe.scene.view).toEqual(view);
});

test("a job's own parameter replaces a default sweep of it, and no other", () => {
  const text = 'defaults: {formula: z^3+az-c, sweep: {param: {a: [1, 2], c: [3, 4]}}}\nfigures: [{param: c=5}]';
  expect(jobsOf(text).map(({ recipe }) => recipe.scene.param)).toEqual([
    { a: '1', c: '5' },
    { a: '2', c: '5' },
  ]);
});
