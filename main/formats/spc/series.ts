import { parse } from 'node:path';
import { type Frequency, frequencyWith, PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import type { Series } from '../../../engine/time/series.js';
import type { Span } from '../../../engine/time/timeline.js';
import { ANY, type Argument, type Block, type Item, whole } from './block.js';
import { readData, type Reading } from './data.js';
import { advance, isAfter, labelOf, readDate, readSpan, type SpcDate } from './dates.js';
import type { Blocks } from './vocabulary.js';

/** What a file knows of the periods of its series; without data it may know nothing. */
export interface Dating {
  frequency?: Frequency;
  start?: SpcDate;
  /** The last period to adjust. */
  end?: SpcDate;
}

const MISSING_CODE = -99999;

function readFrequency(period: Argument | undefined): Frequency | undefined {
  if (!period) return undefined;
  const frequency = frequencyWith(period.number(ANY));
  return frequency && frequency !== 'annual' ? frequency : period.refuse('must be 2, 3, 4, 6 or 12.');
}

/** Arguments that act on values as they are read cannot act on those of another file. */
function refuseReadingOptions(block: Block): void {
  const [code, power] = [block.get('missingcode'), block.get('divpower')];
  if (code && code.number(ANY) !== MISSING_CODE) {
    code.refuse('applies to data in the spec. Remove it, and give the code with --missing.');
  }
  if (power && power.number(ANY) !== 0) power.refuse('applies to data in the spec. Remove it.');
}

/** The series spec's data, if it has any, and its dates. */
export async function readSeries(
  block: Block,
  reading: Reading,
): Promise<{ series?: Series; dating: Dating }> {
  const stated = readFrequency(block.get('period'));
  const data = await readData(block, 1, stated, reading);
  if (!data) {
    refuseReadingOptions(block);
    const start = block.get('start');
    return { dating: { frequency: stated, start: start && readDate(start, start.single(), stated) } };
  }
  const frequency = stated ?? data.start?.frequency ?? 'monthly';
  if (!data.start) reading.warnings.push(block.describe('has no "start"; as in X-13, it starts in year 1.'));
  const start = { year: 1, season: 1, ...data.start, frequency };
  const missing = block.get('missingcode')?.number(ANY) ?? MISSING_CODE;
  const scale = 10 ** (block.get('divpower')?.number(whole(-9, 9)) ?? 0);
  const values = data.values.map((value) => (value === missing ? null : value / scale));
  const name = block.get('name')?.single().text.trim().normalize() || parse(reading.path).name;
  const last = advance(start, values.length - 1, frequency);
  const end = endOfSpan(block.get('span'), start, last);
  return { series: { name, frequency, start: labelOf(start), values }, dating: { frequency, start, end } };
}

/** X-13 refuses a span that reaches beyond the data, which often means that they are the wrong ones. */
function endOfSpan(span: Argument | undefined, start: SpcDate, last: SpcDate): SpcDate {
  if (!span) return last;
  const [from, to] = span.pair().map((item) => item && readDate(span, item, start.frequency));
  if ([from, to].some((date) => date && (isAfter(start, date) || isAfter(date, last)))) {
    span.refuse(`reaches beyond the data, which run from ${labelOf(start)} to ${labelOf(last)}. Correct it.`);
  }
  return to ?? last;
}

/** The span of estimation, whose end may be written 0.12 for the latest December. */
export function readModelSpan(blocks: Blocks, { frequency, end }: Dating): Span | undefined {
  const argument = blocks.series.get('modelspan');
  if (!argument) return undefined;
  return readSpan(argument, frequency, (item: Item) => {
    if (!item.text.startsWith('0.')) return undefined;
    if (!end || !frequency) return argument.refuse('needs data in the spec. Write the year out.', item);
    if (blocks.history.isGiven || blocks.slidingspans.isGiven) {
      argument.refuse('is not supported with history or slidingspans. Write the year out.', item);
    }
    const { season } = readDate(argument, item, frequency, item.text, /^0$/);
    const perYear = PERIODS_PER_YEAR[frequency];
    return advance(end, -((end.season - season + perYear) % perYear), frequency);
  });
}
