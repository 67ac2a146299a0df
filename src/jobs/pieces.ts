import type { WritePiece } from './files.ts';

/** Yields what `produce` writes. Each write waits for the reader, and is rejected if that has stopped reading. */
export async function* piecesFrom(
  produce: (write: WritePiece) => Promise<unknown>,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  let fail: (reason: unknown) => void = () => {};
  const { readable, writable } = new TransformStream({
    start(controller) {
      fail = (reason) => controller.error(reason);
    },
  });
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  produce((piece) => writer.write(piece))
    .then(() => writer.close())
    .catch(fail);
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    fail(new Error('The reader stopped.'));
  }
}
