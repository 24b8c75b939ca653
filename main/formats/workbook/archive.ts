import { Readable, type Writable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';

/** A file in a workbook's zip archive. A Buffer is stored as it is, and pieces are compressed. */
export type Part = [path: string, content: Buffer | Iterable<string> | AsyncIterable<string>];

/** Compressing is quicker in pieces of about this many characters than row by row. */
export const PIECE_LENGTH = 65_536;

/** With a fixed date, the same results give the same bytes. */
const DATED = { mtime: new Date(2000, 0), forceDosTimestamp: true };

/** Reads each part to its end before it asks for the next. */
export async function streamArchive(
  parts: Iterable<Part> | AsyncIterable<Part>,
  stream: Writable,
): Promise<void> {
  const zip = new ZipFile();
  const addParts = async (): Promise<void> => {
    for await (const [path, content] of parts) {
      if (Buffer.isBuffer(content)) {
        zip.addBuffer(content, path, { ...DATED, compress: false });
        continue;
      }
      const pieces = Readable.from(content, { objectMode: false });
      zip.addReadStream(pieces, path, { ...DATED, compressionLevel: 3 });
      await finished(pieces);
    }
    zip.end();
  };
  await Promise.all([pipeline(zip.outputStream, stream), addParts()]);
}
