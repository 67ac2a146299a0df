import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, lstatSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { BASINS, workspace } from '../support.ts';

const onLinux = test.runIf(process.platform === 'linux');
const RENDER = 'basins render --size 8 -o a.png --data';

onLinux.each([
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
  ['/dev/fd/3', 3],
  ['/proc/self/fd/40', 40],
])('a link to %s adds to what the shell opened', (device, number) => {
  const { shell, path, text } = workspace();
  symlinkSync(device, path('link.csv'));
  const [before, after] = [`echo before >&${number}`, `echo after >&${number}`];
  const script = `${RENDER} plain.csv; echo old > log; ${RENDER} link.csv ${number}>> log
    { ${before}; ${RENDER} link.csv; ${after}; } ${number}> new`;
  expect(shell(script).status).toBe(0);
  expect([text('log'), text('new')]).toEqual([`old\n${text('plain.csv')}`, `before\n${text('plain.csv')}after\n`]);
});

onLinux('a descriptor that is open only for reading is refused, and its file kept', () => {
  const { shell, text } = workspace();
  expect(shell(`echo old > log; ln -s /dev/stdin link.csv; ${RENDER} link.csv < log`).status).toBe(2);
  expect(text('log')).toBe('old\n');
});

onLinux.each(['npz', 'csv'])(
  'an .%s file goes whole through a slow pipe or a named one, and a closed one is quiet',
  (kind) => {
    const { shell, path } = workspace();
    const render = 'basins render --size 400 -o a.png --data';
    const script = `set -o pipefail; mkdir spool; export TMPDIR=spool; ${render} plain.${kind}
    ln -s /dev/stdout link.${kind}; ${render} link.${kind} | (sleep 0.5; cmp - plain.${kind})
    mkfifo fifo.${kind}; cmp fifo.${kind} plain.${kind} & ${render} fifo.${kind}; wait $!
    ${render} link.${kind} | head -c 1 > /dev/null`;
    expect(shell(script)).toMatchObject({ status: 0, stderr: '' });
    expect(readdirSync(path('spool'))).toEqual([]);
  },
);

test('links to a file that is not there yet are followed and kept', () => {
  const { ok, run, path, png } = workspace();
  mkdirSync(path('deep/inner'), { recursive: true });
  symlinkSync('deep/inner', path('short'));
  symlinkSync('../new.png', path('short/second.png'));
  symlinkSync('short/second.png', path('first.png'));
  ok('render', '--size', 8, '-o', 'first.png');
  expect([lstatSync(path('first.png')).isSymbolicLink(), png('deep/new.png').width]).toEqual([true, 8]);
  symlinkSync('loop.png', path('loop.png'));
  expect(run('render', '-o', 'loop.png')).toMatchObject({ status: 2, stderr: expect.stringContaining('circle') });
});

test("such a link cannot lead out of a batch's folder", () => {
  const { run, path, folder } = workspace();
  mkdirSync(path('out'));
  symlinkSync('../escaped.png', path('out/a.png'));
  writeFileSync(path('jobs.yaml'), 'folder: out\nfigures: [{ size: 8, output: a.png }]');
  expect(run('batch', 'jobs.yaml')).toMatchObject({ status: 2, stderr: expect.stringContaining('leads out') });
  expect(readdirSync(folder)).not.toContain('escaped.png');
});

test('a writable file that its folder will not let be replaced has the folder blamed', () => {
  const { path, folder, text } = workspace();
  cpSync(dirname(BASINS), path('program'), { recursive: true });
  cpSync(process.execPath, path('node'));
  chmodSync(folder, 0o755);
  // Root may write anywhere, so it hands the command to a user who may not. Only then is the file another's.
  const user = process.getuid() === 0 && { uid: 65_534, gid: 65_534 };
  const cases = [['locked', 0o555, /its folder .*locked is not writable/]];
  if (user) cases.push(['sticky', 0o1777, /sticky only its owner/]);
  for (const [name, mode, message] of cases) {
    mkdirSync(path(name));
    writeFileSync(path(`${name}/a.png`), 'precious');
    chmodSync(path(`${name}/a.png`), 0o666);
    chmodSync(path(name), mode);
    const args = ['program/basins.cjs', 'render', '-o', `${name}/a.png`];
    const { status, stderr } = spawnSync(path('node'), args, { cwd: folder, encoding: 'utf8', ...user });
    chmodSync(path(name), 0o755);
    expect([status, stderr, text(`${name}/a.png`)]).toEqual([2, expect.stringMatching(message), 'precious']);
  }
});
