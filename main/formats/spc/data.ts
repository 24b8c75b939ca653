import type { Frequency } from '../../../engine/time/frequency.js';
import { readBytes } from '../files.js';
import { withinFile } from '../messages.js';
import { decodeText } from '../text.js';
import { type Argument, type Block, whole } from './block.js';
import { CARDS, parseFortranFormat, readCards, readFortran } from './column-formats.js';
import { advance, isAfter, labelOf, readDate, type SpcDate } from './dates.js';
import { locateFile } from './locate.js';
import {
  type DataLayout,
  type DataTable,
  readDateValue,
  readFree,
  readSaved,
  readTramo,
  withDecimalPoints,
} from './plain-formats.js';
import { splitLines } from './values.js';

/** A .spc file as it is being read. */
export interface Reading {
  path: string;
  warnings: string[];
  /** The data files read so far. */
  files: string[];
}

type Reader = (lines: string[], layout: DataLayout) => DataTable;

const PLAIN_READERS: Record<string, Reader> = {
  free: readFree,
  freecomma: (lines, layout) => readFree(withDecimalPoints(lines), layout),
  datevalue: readDateValue,
  datevaluecomma: (lines, layout) => readDateValue(withDecimalPoints(lines), layout),
  x13save: readSaved,
  x12save: readSaved,
  tramo: readTramo,
};

/** The last two-digit year that X-13 puts in this century. */
const CENTURY_CUT = 45;

/** Fixed columns pad a series with blanks or zeros to fill their first and last record. */
function withoutPadding(block: Block, table: DataTable): DataTable {
  const trims = block.get('trimzero')?.choice({ yes: true, no: false }) ?? true;
  if (!trims || block.name !== 'series') return table;
  const first = table.values.findIndex((value) => value !== 0);
  const values = table.values.slice(first, table.values.findLastIndex((value) => value !== 0) + 1);
  if (table.start) return { values, start: advance(table.start, first, table.start.frequency!) };
  const note = `${first} blanks or zeros come first; as in X-13, "start" dates the value after them.`;
  return { values, warnings: first > 0 ? [note] : [] };
}

function readerOf(block: Block, format: Argument | undefined, frequency: Frequency | undefined): Reader {
  if (!format) return readFree;
  const name = format.single().text.trim().toLowerCase();
  if (Object.hasOwn(PLAIN_READERS, name)) return PLAIN_READERS[name];
  if (Object.hasOwn(CARDS, name) && block.name === 'series') {
    const label = block.get('name')?.single().text ?? format.refuse('needs the series\' label. Add "name".');
    if (frequency && frequency !== 'monthly' && frequency !== 'quarterly') {
      format.refuse('holds months or quarters only. Correct "period", or use "datevalue".');
    }
    const decimals = block.get('precision')?.number(whole(0, 5)) ?? 0;
    return (lines, layout) => withoutPadding(block, readCards(lines, CARDS[name], label, decimals, layout));
  }
  const record = parseFortranFormat(name);
  if (record) return (lines) => withoutPadding(block, readFortran(lines, record));
  const known = Object.keys({ ...PLAIN_READERS, ...(block.name === 'series' && CARDS) }).join(', ');
  return format.refuse(`is not supported. Use one of ${known}, or a Fortran format such as "(6f12.0)".`);
}

async function readFile(
  block: Block,
  file: Argument,
  layout: DataLayout,
  reading: Reading,
): Promise<DataTable> {
  const read = readerOf(block, block.get('format'), layout.frequency);
  const path = await locateFile(file, reading.path, reading.warnings);
  reading.files.push(path);
  const bytes = await readBytes(path);
  const table = withinFile(path, () => read(splitLines(decodeText(bytes)), layout));
  reading.warnings.push(...(table.warnings ?? []).map((warning) => `${path}: ${warning}`));
  return table;
}

function agreedStart(block: Block, dated: SpcDate | undefined, frequency?: Frequency): SpcDate | undefined {
  const argument = block.get('start');
  if (!argument) return dated;
  const stated = readDate(argument, argument.single(), dated?.frequency ?? frequency);
  if (dated && (isAfter(stated, dated) || isAfter(dated, stated))) {
    argument.refuse(`disagrees with the file, which starts in ${labelOf(dated)}. Remove it, or use "span".`);
  }
  return stated;
}

/** The values of a series or regression spec, inline or from a file. Undefined if it has neither. */
export async function readData(
  block: Block,
  width: number,
  frequency: Frequency | undefined,
  reading: Reading,
): Promise<DataTable | undefined> {
  const [data, file] = [block.get('data'), block.get('file')];
  if (data && file) file.refuse(`competes with "data" on line ${data.line}. Remove one.`);
  const source = data ?? file;
  if (!source) return undefined;
  const cut = block.get('yr2000')?.flag() === false ? -1 : CENTURY_CUT;
  const fullYear = (year: number): number => (year >= 100 ? year : year + (year <= cut ? 2000 : 1900));
  const layout = { width, frequency, fullYear };
  const { values, start } = data
    ? readFree(splitLines(data.text.replace(/[()]/g, ' ')), layout, data.line)
    : await readFile(block, source, layout, reading);
  if (values.length === 0) source.refuse('has no values. Supply them.');
  if (values.length % width !== 0) {
    source.refuse(
      `has ${values.length} values, which ${width} regressors cannot share. Give one each a period.`,
    );
  }
  return { values, start: agreedStart(block, start, frequency) };
}
