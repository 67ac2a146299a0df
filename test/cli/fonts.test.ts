import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { outside, workspace } from '../support.ts';

const FONTS = {
  dejaVu: '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf',
  serif: '/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf',
  cjk: '/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc',
};
const STRIP = ['render', '--size', '1000x4', '--width', '10cm'];

function installed(context, name) {
  if (!existsSync(FONTS[name]) && !process.env.BASINS_ALL_TOOLS) context.skip(`${FONTS[name]} is missing here.`);
  return FONTS[name];
}

/** The dark pixels of the top rows, counted from the corner of their bounding box. */
function inkOf({ width, data }, rows) {
  const dark = Array.from({ length: width * rows }, (_, at) => at).filter((at) => data[4 * at] < 128);
  const [left, top] = [Math.min(...dark.map((at) => at % width)), Math.floor(dark[0] / width)];
  return dark.map((at) => [(at % width) - left, Math.floor(at / width) - top]);
}

/** The share of one ink that lies more than two pixels from the other. */
function strayShare(ink, other) {
  const steps = [-2, -1, 0, 1, 2];
  const near = new Set(other.flatMap(([x, y]) => steps.flatMap((dx) => steps.map((dy) => `${x + dx},${y + dy}`))));
  return ink.filter((point) => !near.has(point.join())).length / ink.length;
}

test.for([
  ['dejaVu', 'DejaVu Sans', 'ltr', 'Basins: אגני משיכה (12) office'],
  ['dejaVu', 'DejaVu Sans', 'rtl', 'أحواض الجذب (لطريقة Sidi) عام ١٢٣'],
  ['cjk', 'Noto Sans CJK JP', 'ltr', '吸引盆地と収束 한국어'],
])('a title in %s (%s, %s) is set as Pango sets it, in every format', ([font, family, direction, title], context) => {
  const { ok, tool, png, path } = workspace();
  const [rsvg, poppler] = ['rsvg-convert', 'pdftoppm'].map((name) => outside(context, name));
  for (const name of ['a.png', 'a.svg', 'a.pdf'])
    ok(...STRIP, '--title', title, '--font', installed(context, font), '-o', name);
  const { width, height } = png('a.png');
  tool(rsvg, '-w', width, '-h', height, 'a.svg', '-o', 'svg.png');
  tool(poppler, '-scale-to-x', width, '-scale-to-y', height, '-png', '-singlefile', 'a.pdf', 'pdf');
  // Pango rounds advances to whole units, so it is given a large size, which is then scaled down.
  const text = `<text x="14173" y="2000" font-size="900" text-anchor="middle" font-family="${family}" direction="${direction}">${title}</text>`;
  writeFileSync(path('pango.svg'), `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 28346 3000">${text}</svg>`);
  tool(rsvg, '-w', width, '-b', 'white', 'pango.svg', '-o', 'pango.png');
  const expected = inkOf(png('pango.png'), 100);
  for (const name of ['a.png', 'svg.png', 'pdf.png']) {
    const ink = inkOf(png(name), height - 22);
    expect(Math.max(strayShare(ink, expected), strayShare(expected, ink)), name).toBeLessThan(0.01);
  }
});

test("a sheet's long title breaks without spaces, in the named font of a collection, and can be searched", (context) => {
  const { ok, tool, text } = workspace();
  const [words, fonts] = ['pdftotext', 'pdffonts'].map((name) => outside(context, name));
  const title = '广义割线法的吸引盆地与牛顿法的比较'.repeat(2);
  const font = `${installed(context, 'cjk')}#NotoSansCJKsc-Regular`;
  for (const name of ['a.pdf', 'a.svg'])
    ok('compare', '-k', 1, '--size', 20, '--width', '8cm', '--title', title, '--font', font, '-o', name);
  expect(tool(fonts, 'a.pdf')).toMatch(/NotoSansCJKsc-Regular.* yes yes yes/);
  expect(tool(words, 'a.pdf', '-').split('\n').slice(0, 2).join('')).toBe(title);
  expect(text('a.svg').replace(/<[^>]*>|\n/g, '')).toContain(title);
});

test('what cannot be lettered is refused, with the option to mend it', (context) => {
  const { run, path } = workspace();
  const font = installed(context, 'dejaVu');
  writeFileSync(path('words.ttf'), 'These are only words.');
  writeFileSync(path('cut.ttf'), readFileSync(font).subarray(0, 100_000));
  for (const [options, message] of [
    [[], /no '盆'.*--font FILE/],
    [['--font', font], /'DejaVuSans.ttf' has no '盆'.*--font/],
    [['--font', 'words.ttf'], /'words.ttf' is not a font.*--font/],
    [['--font', 'cut.ttf'], /'cut.ttf' is not a font, or is damaged/],
    [['--font', 'absent.ttf'], /font: .*absent.ttf/],
    [['--font', `${installed(context, 'cjk')}#Other`], /one of .*NotoSansCJKkr-Regular/],
  ]) {
    const result = run(...STRIP, '--title', '盆', ...options, '-o', 'a.pdf');
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  }
  expect(existsSync(path('a.pdf'))).toBe(false);
  expect(run(...STRIP, '--font', font, '-o', 'a.png').stderr).toContain('font has no effect');
});

test('a PNG names its font without a path, and --from reads no file by that name', (context) => {
  const { ok, run, path } = workspace();
  copyFileSync(installed(context, 'dejaVu'), path('mine.ttf'));
  ok(...STRIP, '--title', 'אגן', '--font', path('mine.ttf'), '-o', 'a.png');
  expect(readFileSync(path('a.png'), 'utf8')).toContain('"font":"mine.ttf"');
  expect(run('render', '--from', 'a.png', '-o', 'b.png')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/'mine.ttf'.*--font/),
  });
  ok('render', '--from', 'a.png', '--font', 'mine.ttf', '-o', 'b.png');
  expect(readFileSync(path('b.png')).equals(readFileSync(path('a.png')))).toBe(true);
  ok('render', '--from', 'a.png', '--title', 'Basin', '-o', 'c.png');
});

test('a job file names its font from its own folder, and a changed font remakes the figure', (context) => {
  const { json, path } = workspace();
  mkdirSync(path('jobs'));
  copyFileSync(installed(context, 'dejaVu'), path('jobs/mine.ttf'));
  writeFileSync(
    path('jobs/a.yaml'),
    'folder: out\ndefaults: {size: 20, font: mine.ttf}\nfigures: [{title: Basin, output: a.svg}, {output: b.svg}]',
  );
  const made = () => json('batch', 'jobs/a.yaml').made;
  expect([made(), made()]).toEqual([2, 0]);
  copyFileSync(installed(context, 'serif'), path('jobs/mine.ttf'));
  expect([made(), made()]).toEqual([1, 0]);
});
