import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import type { OptionTable } from '../../src/scene/options.ts';
import { between, readFlag } from '../../src/scene/values.ts';
import { type CommandSpec, valuesOf } from '../cli/command.ts';

/** A steady port keeps bookmarks working. */
const USUAL_PORT = 5813;
/** The build puts it here, relative to this code. */
const EXPLORER_FOLDER = '../explorer/';

const EXPLORE_OPTIONS = {
  port: {
    value: 'N',
    help: `0 takes any free port (default: ${USUAL_PORT}, or any if that is taken)`,
    read: between(0, 65_535),
  },
  open: { help: 'open a browser; this is the default, and --no-open turns it off', read: readFlag },
} as const satisfies OptionTable;

async function openBrowser(url: string): Promise<void> {
  const { spawn } = await import('node:child_process');
  const opener = { darwin: 'open', win32: 'explorer.exe' }[process.platform as string] ?? 'xdg-open';
  // With no desktop there is nothing to open, and the printed address is enough.
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

export const explore: CommandSpec = {
  name: 'explore',
  summary: 'Serve the explorer on this machine',
  groups: { Server: EXPLORE_OPTIONS },
  examples: ['', '--port 8080 --no-open'],
  async run(typed, terminal) {
    const { port, open = true } = valuesOf(EXPLORE_OPTIONS, typed);
    const { serveFolder } = await import('../../src/node/server.ts');
    const folder = fileURLToPath(new URL(EXPLORER_FOLDER, import.meta.url));
    const server = await serveFolder(folder, port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
      if (port === undefined) return serveFolder(folder, 0);
      throw new Error(
        `Port ${port} is ${error.code === 'EADDRINUSE' ? 'in use' : 'not open to this user'}. Choose another, or leave --port out.`,
      );
    });
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    terminal.print(`${url}\n`);
    if (open) await openBrowser(url);
  },
};
