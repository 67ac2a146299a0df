// Node reserves about 10 GB of addresses for each WebAssembly memory, and only a flag at its start stops that.
// Under `ulimit -v` the command therefore runs as a child of itself.
import { readdirSync, readlinkSync } from 'node:fs';
import { largestWasmMemory } from '../../src/node/resource-limits.ts';

/** Tells the child that it is one, and whose. */
const LAUNCHER_VARIABLE = 'SIDI_BASINS_LAUNCHER';
const WASM_PAGE_BYTES = 65_536;
/** glibc would reserve 64 MB for each of up to eight arenas a core. */
const MALLOC_ARENAS = '4';
/** Those that people and schedulers send to end a process. */
const FORWARDED = ['SIGHUP', 'SIGINT', 'SIGTERM', 'SIGQUIT', 'SIGUSR2', 'SIGALRM', 'SIGXCPU'] as const;
/** How soon a child notices that its launcher was killed outright. */
const WATCH_MS = 100;

/** Each open descriptor at its own number, so that /dev/fd/3 means the same to the child. */
function openDescriptors(): (number | 'ignore')[] {
  const open = readdirSync('/proc/self/fd').map(Number);
  return Array.from({ length: Math.max(...open) + 1 }, (_, descriptor) => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`).startsWith('anon_inode:') ? 'ignore' : descriptor;
    } catch {
      return 'ignore';
    }
  });
}

/** Runs the same command line in a Node that fits the address space, and ends as that does. */
export function relaunch(addressSpace: number): void {
  const { spawn } = process.getBuiltinModule('node:child_process');
  const flags = [
    '--disable-wasm-trap-handler',
    `--wasm-max-mem-pages=${Math.floor(largestWasmMemory(addressSpace) / WASM_PAGE_BYTES)}`,
  ];
  for (const signal of FORWARDED) process.on(signal, () => child.kill(signal));
  const child = spawn(process.execPath, [...flags, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: openDescriptors(),
    env: { MALLOC_ARENA_MAX: MALLOC_ARENAS, ...process.env, [LAUNCHER_VARIABLE]: String(process.pid) },
  });
  child.on('exit', (status, signal) => {
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
    process.exit(status ?? 1);
  });
}

/** Whether this process is the child. If so, it will not outlive its launcher. */
export function followLauncher(): boolean {
  const launcher = process.env[LAUNCHER_VARIABLE];
  if (launcher === undefined) return false;
  delete process.env[LAUNCHER_VARIABLE];
  setInterval(() => process.ppid !== Number(launcher) && process.exit(1), WATCH_MS).unref();
  return true;
}
