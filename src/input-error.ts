// In a file of its own, so that the build can give every entry point of the package this one class.

/** Input that is refused. Its message names the cause and the mend; the command line exits with 2. */
export class InputError extends Error {
  override name = 'InputError';
}
