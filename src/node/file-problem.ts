import { messageOf } from '../errors.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full. Free some space, or write elsewhere',
  EDQUOT: 'the disk quota is used up. Free some space, or write elsewhere',
  EFBIG: 'the file is larger than the system allows. Choose a smaller size, or write elsewhere',
  EACCES: 'permission is denied. Choose another place, or change its permissions',
  EPERM: 'the system does not permit it. Choose another place',
  EROFS: 'the file system is read-only. Choose another place',
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'part of the path is a file, not a folder. Check the path',
  EEXIST: 'part of the path is a file, not a folder. Check the path',
  EISDIR: 'it is a folder. Give the name of a file',
  ENAMETOOLONG: 'the name is too long. Shorten it',
  ELOOP: 'its links lead in a circle. Remove one',
  EBADF: 'that descriptor is not open for it. Check the redirection',
  EMFILE: 'too many files are open. Raise ulimit -n, or use fewer --threads',
};

/** A system error in plain words, with the mend. */
export function fileProblem(verb: 'read' | 'write', path: string, error: unknown): string {
  return `Cannot ${verb} ${path}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`;
}
