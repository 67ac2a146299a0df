// A browser's own CompressionStream cannot end a piece on a byte, which the joining of bands needs.
import { Deflate } from 'fflate';
import { concatenate } from '../jobs/files.ts';
import { DEFLATE_LEVEL, type PngCodec } from '../jobs/png-codec.ts';
import { PngStream, packBand } from '../jobs/png-stream.ts';
import { crc32 } from '../picture/png-format.ts';

export const BROWSER_CODEC: PngCodec = {
  async encode({ width, height, pixels }) {
    const png = new PngStream();
    return concatenate([png.start([width, height], []), png.add(packBand(pixels, width, BROWSER_CODEC)), png.end()]);
  },
  deflatePiece(bytes) {
    const pieces: Uint8Array[] = [];
    const deflate = new Deflate({ level: DEFLATE_LEVEL }, (piece) => pieces.push(piece));
    deflate.push(bytes);
    deflate.flush(true);
    return concatenate(pieces);
  },
  crc32,
};
