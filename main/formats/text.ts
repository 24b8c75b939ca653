import { InputError } from '../../engine/errors.js';

const BYTE_ORDER_MARKS: [mark: number[], encoding: string][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe, 0, 0], 'utf-32'],
  [[0, 0, 0xfe, 0xff], 'utf-32'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

/** Characters 0x80 to 0x9f of Windows-1252, which some Node 20 releases decode as Latin-1 controls. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export interface DecodedText {
  text: string;
  /** Whether nothing in the bytes showed the encoding, so that Windows-1252 was assumed. */
  guessed: boolean;
}

/** Decodes UTF-8 and UTF-16, with or without a byte-order mark, and anything else as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).text;
}

/** As decodeText; `fallback` names the encoding of a file that is not Unicode. */
export function decode(bytes: Uint8Array, fallback?: string): DecodedText {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => mark.every((byte, i) => bytes[i] === byte))?.[1];
  const unicode = marked ?? unmarkedUtf16(bytes);
  if (unicode === 'utf-32') throw new InputError('The text is in UTF-32. Save it as UTF-8.');
  if (unicode) return { text: decodeAs(unicode, bytes), guessed: false };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), guessed: false };
  } catch {
    return { text: decodeAs(fallback ?? 'windows-1252', bytes), guessed: !fallback };
  }
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  let decoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new InputError(`"${encoding}" is not a known encoding. Use a name such as windows-1250.`);
  }
  const text = decoder.decode(bytes);
  if (decoder.encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252_EXTRAS[control.charCodeAt(0) - 0x80]);
}

/** Digits and separators in UTF-16 have a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const many = sample.length / 4;
  if (zeros[1] > many && zeros[0] < many / 4) return 'utf-16le';
  if (zeros[0] > many && zeros[1] < many / 4) return 'utf-16be';
  return undefined;
}
