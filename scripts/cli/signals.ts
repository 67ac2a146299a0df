import type { Terminal } from './terminal.ts';

/** By convention, 128 plus the signal's number. */
const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** Ends the process in an orderly way on a signal, so that unfinished files are removed. */
export function handleSignals(terminal: Terminal): void {
  // Node forgets at its start that nohup had SIGHUP ignored. What remains of nohup is that no output is a terminal.
  const detached = !process.stdout.isTTY && !process.stderr.isTTY;
  for (const [signal, status] of Object.entries(SIGNAL_STATUS)) {
    process.on(signal, () => {
      if (signal === 'SIGHUP' && detached) return;
      terminal.say('Interrupted. No unfinished file is left.');
      process.exit(status);
    });
  }
  // Ignored, this signal becomes an error from the write that caused it.
  if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});
}
