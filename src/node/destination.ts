import { accessSync, constants, lstatSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';

/** Where a system lists the descriptors of a process. Their entries only look like links. */
const DESCRIPTOR_FOLDER = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd$/;
const STICKY = 0o1000;

export interface Destination {
  /** With every link followed. It need not exist. */
  readonly target: string;
  readonly existing?: Stats;
  /** A device, a pipe or an open descriptor, which must be written to and not replaced. */
  readonly isStream: boolean;
  /** Set if the name stands for one of this process's own, as /dev/stdout does. */
  readonly descriptor?: number;
}

/** What a shell's `>` would write to. */
export function destinationOf(path: string): Destination {
  // This also refuses links that lead in a circle.
  const existing = statSync(path, { throwIfNoEntry: false });
  for (let next = path; ; ) {
    const folder = realpathSync.native(dirname(next));
    const target = join(folder, basename(next));
    const listed = DESCRIPTOR_FOLDER.exec(folder);
    if (listed) {
      const isOurs = listed[1] === undefined || listed[1] === basename(realpathSync.native('/proc/self'));
      return { target, existing, isStream: true, descriptor: isOurs && existing ? Number(basename(next)) : undefined };
    }
    if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink())
      return { target, existing, isStream: existing !== undefined && !existing.isFile() };
    const link = readlinkSync(target);
    // Not `join`, which would cancel a `..` against a folder that is itself a link.
    next = isAbsolute(link) ? link : folder + sep + link;
  }
}

/** A file is replaced by renaming another, which takes more than the right to write it. */
export function checkReplaceable(target: string, existing: Stats): void {
  accessSync(target, constants.W_OK);
  const folder = dirname(target);
  const refusal = (cause: string, mend: string): Error =>
    new Error(`the file is writable, but it is replaced whole, and ${cause}. ${mend}, or write elsewhere`);
  try {
    accessSync(folder, constants.W_OK);
  } catch {
    throw refusal(`its folder ${folder} is not writable`, "Change the folder's permissions");
  }
  const { mode, uid } = statSync(folder);
  if (mode & STICKY && ![0, uid, existing.uid].includes(process.geteuid?.() ?? 0))
    throw refusal(`in the folder ${folder} only its owner may do that`, 'Have the owner remove it');
}
