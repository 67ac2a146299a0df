/** A module whose one function has a local of type v128. */
const SIMD_MODULE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 6, 1, 4, 1, 1, 123, 11];

const NEWER = 'Use a current Chrome, Edge, Firefox or Safari.';

function hasModuleWorkers(): boolean {
  let asked = false;
  const options = {
    get type(): WorkerType {
      asked = true;
      return 'module';
    },
  };
  try {
    // The options are read before the address is refused, so no worker starts.
    new Worker('http://[', options);
  } catch {}
  return asked;
}

/** Why the explorer cannot run here, and what to do about it. */
export function unmetRequirement(): string | undefined {
  if (typeof WebAssembly === 'undefined')
    return `The explorer needs WebAssembly, which this browser lacks or a security setting has turned off. ${NEWER}`;
  if (!WebAssembly.validate(new Uint8Array(SIMD_MODULE)))
    return `The explorer needs WebAssembly SIMD, which this browser lacks. ${NEWER}`;
  if (!hasModuleWorkers()) return `The explorer needs module workers, which this browser lacks. ${NEWER}`;
  return undefined;
}
