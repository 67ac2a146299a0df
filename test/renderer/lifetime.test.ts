import { getEventListeners } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createRenderer } from 'sidi-basins/renderer';
import { describe, expect, onTestFinished, test } from 'vitest';
import { workspace } from '../support.ts';

/** It would take minutes. */
const POSTER = { formula: 'z^8-1', size: 60_000 };
/** Newton's orbits wander on the real line for ever, so this one band would take hours. */
const ONE_LONG_TASK = {
  formula: 'z^2+1+sin(z)^2/9+cos(3z)^2/9',
  method: 'newton',
  view: [-3, 3, -1, 1],
  size: [60_000, 1],
  maxIter: 1_000_000,
  shadeRange: [0, 9],
};
const SMALL = { size: 8 };

function open(threads = 1) {
  const renderer = createRenderer({ threads });
  onTestFinished(() => renderer.close());
  return renderer;
}

/** Runs a program in a project that has the package. */
function inProject(command, body) {
  const { path, exec } = workspace();
  mkdirSync(path('node_modules'));
  symlinkSync(resolve('.'), path('node_modules/sidi-basins'));
  writeFileSync(path('main.mjs'), `import('sidi-basins/renderer').then(async ({ createRenderer }) => { ${body} })`);
  return exec('bash', '-ec', `node() { timeout 100 '${process.execPath}' "$@"; }; ${command}`);
}

test('cancelling one long task frees its only thread for a call that waited behind it', async () => {
  const [renderer, controller] = [open(), new AbortController()];
  await renderer.stats(SMALL);
  const long = renderer.field(ONE_LONG_TASK, { signal: controller.signal }).catch((reason) => reason);
  const waiting = renderer.stats(SMALL);
  // A timer fires only if this thread is free.
  setTimeout(() => controller.abort('enough'), 200);
  expect([await long, (await waiting).pixels]).toEqual(['enough', 64]);
});

test('a short call does not wait for a long one, while there is a thread for it', async () => {
  const renderer = open(2);
  await renderer.field(SMALL);
  renderer.field(ONE_LONG_TASK).catch(() => {});
  expect((await renderer.field(SMALL)).width).toBe(8);
});

test('calls that share a signal all end, report no more, and leave no listener', async () => {
  const [renderer, controller] = [open(2), new AbortController()];
  let reports = 0;
  const onProgress = () => controller.abort(void reports++);
  const options = { signal: controller.signal, onProgress };
  const calls = [renderer.render(POSTER, options), renderer.verify({ samples: 100_000 }, options)];
  for (const call of await Promise.allSettled(calls)) expect(call.reason.name).toBe('AbortError');
  await expect(renderer.stats(SMALL, options)).rejects.toBe(controller.signal.reason);
  await renderer.stats(SMALL);
  expect([reports, getEventListeners(controller.signal, 'abort')]).toEqual([1, []]);
});

test('a stream waits for its reader, and ends when that leaves or its signal aborts', async () => {
  const [renderer, controller] = [open(), new AbortController()];
  let reports = 0;
  const pieces = renderer.stream(POSTER, { signal: controller.signal, onProgress: () => reports++ });
  for (let read = 0; read < 3; read++) await pieces.next();
  // These would take turns with the poster's bands.
  for (let turn = 0; turn < 5; turn++) await renderer.stats(SMALL);
  expect(reports).toBe(2);
  controller.abort('enough');
  await renderer.stats(SMALL);
  await expect(pieces.next()).rejects.toBe('enough');

  const { signal } = new AbortController();
  for await (const _ of renderer.stream(POSTER, { signal })) break;
  await expect.poll(() => getEventListeners(signal, 'abort')).toEqual([]);
});

test('close rejects the calls under way and all later ones, and may be repeated', async () => {
  const renderer = open();
  const underWay = renderer.render(POSTER).catch(({ message }) => message);
  await renderer.stats(SMALL);
  await renderer.close();
  expect(await underWay).toMatch(/was closed/);
  for (const method of ['render', 'stats', 'field', 'compare', 'verify'])
    await expect(renderer[method]()).rejects.toThrow(/is closed/);
  await expect(renderer.stream().next()).rejects.toThrow(/is closed/);
});

test.each([
  'node main.mjs',
  'node -e "$(< main.mjs)"',
  'node --input-type=module -e "$(< main.mjs)"',
  'node --max-old-space-size=500 --input-type module < main.mjs',
])('Node waits for a busy renderer, and not for an idle one: %s', (command) => {
  const body = `const renderer = createRenderer({ threads: 2 });
    createRenderer();
    for (const size of [300, 8]) console.log((await renderer.stats({ size })).pixels);
    await renderer.field(${JSON.stringify(ONE_LONG_TASK)}, { signal: AbortSignal.timeout(50) }).catch(() => console.log('cancelled'));`;
  expect(inProject(command, body)).toMatchObject({ status: 0, stdout: '90000\n64\ncancelled\n', stderr: '' });
});

describe.runIf(process.platform === 'linux')('on Linux', () => {
  test('closed renderers leave no thread and no Wasm memory', () => {
    const body = `const status = (row) => Number(row.exec(process.getBuiltinModule('fs').readFileSync('/proc/self/status', 'utf8'))[1]);
      const kept = [], counts = [];
      for (let round = 0; round < 6; round++) {
        kept.push(createRenderer({ threads: 2 }));
        await kept[round].render({ size: 40, axes: round % 3 === 0 });
        await kept[round].close();
        counts.push([status(/Threads:\\s+(\\d+)/), status(/VmSize:\\s+(\\d+)/) / 2 ** 20]);
      }
      console.log(JSON.stringify(counts));`;
    const counts = JSON.parse(inProject('node main.mjs', body).stdout);
    expect(counts.at(-1)[0]).toBe(counts[0][0]);
    // In GB of addresses, of which one Wasm memory takes ten.
    expect(counts.at(-1)[1]).toBeLessThan(5);
  });

  const figure = `createRenderer().render({ size: 40, axes: true }).then(() => 'made', (error) => error.message).then(console.log);`;
  test.each([
    [0.875, '', '--disable-wasm-trap-handler'],
    [2, '', '--disable-wasm-trap-handler'],
    [8, '', '--disable-wasm-trap-handler'],
    [16, '', '--disable-wasm-trap-handler'],
    [8, '--disable-wasm-trap-handler', 'made'],
  ])('under ulimit -v of %d GB, with the flags "%s", a figure ends in %s', (gigabytes, flags, ending) => {
    expect(inProject(`ulimit -v ${gigabytes * 2 ** 20}; node ${flags} main.mjs`, figure)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(ending),
    });
  });
});
