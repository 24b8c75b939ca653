// The stored form of a JSON value: deflated bytes, of which the first four give the length of its text.
// Long lists of numbers follow the text as little-endian doubles, which is half their size in digits.
import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';

export interface Packed {
  hash: Uint8Array;
  data: Uint8Array;
}

const SHORTEST_LIST = 12;
const LIST = '$doubles';

export function pack(value: unknown): Packed {
  const lists: (number | null)[][] = [];
  const withoutLists = (node: unknown): unknown => {
    if (typeof node !== 'object' || node === null) return node;
    if (!Array.isArray(node)) {
      return Object.fromEntries(Object.entries(node).map(([key, child]) => [key, withoutLists(child)]));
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
  // Copied, because a Buffer may be a small part of a large one, all of which a worker would send.
  const data = Uint8Array.from(deflateRawSync(bytes, { level: 1 }));
  return { hash: Uint8Array.from(createHash('sha256').update(bytes).digest()), data };
}

/** NaN in a list comes back as null, as it would from JSON. */
export function unpack<Value>(data: Uint8Array): Value {
  const bytes = inflateRawSync(data);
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
    for (const key of Object.keys(children)) children[key] = withLists(children[key]);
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
