// The stored form of a JSON value: deflated bytes, of which the first four give the length of its text.
// Long lists of numbers follow the text as little-endian doubles, which is half their size in digits.
import { createHash } from 'node:crypto';
import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';

export interface Packed {
  hash: Uint8Array;
  data: Uint8Array;
}

const SHORTEST_LIST = 12;
const LONGEST_BLOCK = 0xffff;
const LIST = '$doubles';

/** Computed numbers use all their bits, and deflating them would cost a run time and save little. */
export function pack(value: unknown, numbers: 'typed' | 'computed' = 'typed'): Packed {
  const lists: (number | null)[][] = [];
  const withoutLists = (node: unknown): unknown => {
    if (typeof node !== 'object' || node === null) return node;
    if (!Array.isArray(node)) {
      const copy: Record<string, unknown> = { ...node };
      for (const key in copy) if (typeof copy[key] === 'object') copy[key] = withoutLists(copy[key]);
      return copy;
    }
    if (node.length < SHORTEST_LIST || !node.every((item) => typeof item === 'number' || item === null)) {
      return node.map(withoutLists);
    }
    lists.push(node as (number | null)[]);
    return { [LIST]: node.length };
  };
  const text = Buffer.from(JSON.stringify(withoutLists(value)));
  const bytes = Buffer.alloc(4 + text.length + 8 * lists.reduce((count, { length }) => count + length, 0));
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  let offset = bytes.writeUInt32LE(text.length) + text.copy(bytes, 4);
  for (const list of lists) {
    for (let i = 0; i < list.length; i++, offset += 8) view.setFloat64(offset, list[i] ?? NaN, true);
  }
  const split = numbers === 'typed' ? bytes.length : 4 + text.length;
  const head = deflateRawSync(bytes.subarray(0, split), { level: 1, finishFlush: constants.Z_SYNC_FLUSH });
  const data = Buffer.concat([head, ...storedBlocks(bytes.subarray(split))]);
  // Copied, because a Buffer may be a small part of a large one, all of which a worker would send.
  return { hash: new Uint8Array(createHash('sha256').update(bytes).digest()), data: new Uint8Array(data) };
}

/** The end of a deflate stream that holds these bytes as they are (RFC 1951, section 3.2.4). */
function* storedBlocks(bytes: Buffer): Generator<Uint8Array> {
  for (let start = 0; start <= bytes.length; start += LONGEST_BLOCK) {
    const block = bytes.subarray(start, start + LONGEST_BLOCK);
    const { length } = block;
    yield Uint8Array.of(Number(length < LONGEST_BLOCK), length, length >> 8, ~length, ~length >> 8);
    yield block;
  }
}

/** NaN in a list comes back as null, as it would from JSON. */
export function unpack<Value>(data: Uint8Array): Value {
  const bytes = inflateRawSync(data, { chunkSize: 2 * data.length + 4096 });
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  let offset = 4 + bytes.readUInt32LE();
  const withLists = (node: unknown): unknown => {
    if (typeof node !== 'object' || node === null) return node;
    const children = node as Record<string, unknown>;
    if (LIST in children) {
      const list: (number | null)[] = [];
      for (let left = children[LIST] as number; left > 0; left--, offset += 8) {
        const value = view.getFloat64(offset, true);
        list.push(Number.isNaN(value) ? null : value);
      }
      return list;
    }
    if (Array.isArray(node)) return node.map(withLists);
    for (const key in children)
      if (typeof children[key] === 'object') children[key] = withLists(children[key]);
    return node;
  };
  return withLists(JSON.parse(bytes.toString('utf8', 4, offset))) as Value;
}

/** Whether stored bytes still are what their hash says. */
export function isIntact({ hash, data }: Packed): boolean {
  try {
    return createHash('sha256').update(inflateRawSync(data)).digest().equals(hash);
  } catch {
    return false;
  }
}
