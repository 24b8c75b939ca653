import { InputError } from '../../engine/errors.js';
import type { Dataset, ReadOptions } from './dataset.js';
import { parseDelimited } from './delimited.js';
import { readBytes } from './files.js';
import { quote, withinFile } from './messages.js';
import { readWideTable } from './table/wide-table.js';
import { decode } from './text.js';

const SAVE_AS_CSV = 'Save the data as CSV, with a column of periods and a column for each series.';

const SIGNATURES: [start: number[], what: string][] = [
  [[0x50, 0x4b, 3, 4], 'a workbook or a zip archive'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'an Excel workbook'],
  [[0x1f, 0x8b], 'a compressed file'],
  [[0x25, 0x50, 0x44, 0x46], 'a PDF document'],
];

export async function readDataFile(path: string, options: ReadOptions = {}): Promise<Dataset> {
  const bytes = await readBytes(path);
  const { series, warnings } = withinFile(path, () => readData(bytes, options));
  return { series, warnings: warnings.map((warning) => `${path}: ${warning}`) };
}

/** bytes -> text -> grid of cells -> series. */
export function readData(bytes: Uint8Array, options: ReadOptions = {}): Dataset {
  const binary = SIGNATURES.find(([start]) => start.every((byte, k) => bytes[k] === byte));
  if (binary) throw new InputError(`This is ${binary[1]}, not delimited text. ${SAVE_AS_CSV}`);
  const { text, guessed } = decode(bytes, options.encoding);
  if (text.includes('\0')) throw new InputError(`This is not a text file, or it is damaged. ${SAVE_AS_CSV}`);
  if (/^\s*(<[?!a-z][^>,;\t]*>\s*<|\{\s*"|\[\s*[[{])/i.test(text)) {
    throw new InputError(`This is XML, HTML or JSON, not delimited text. ${SAVE_AS_CSV}`);
  }
  const grid = parseDelimited(text, options.separator);
  if (grid.rows.length === 0) throw new InputError('The file is empty. Export the data again.');
  if (grid.rows.length === 1) throw new InputError('The file has only one line. Export the data again.');

  const dataset = readWideTable(grid, options);
  const accented = guessed && dataset.series.find(({ name }) => /[^ -~]/.test(name));
  if (accented) {
    dataset.warnings.push(
      `The file is not Unicode, and was read as Windows-1252. If ${quote(accented.name)} looks wrong, ` +
        'name the encoding with --encoding.',
    );
  }
  return dataset;
}
