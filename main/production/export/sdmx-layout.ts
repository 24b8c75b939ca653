// An SDMX-CSV data message, version 2 (SDMX Technical Working Group, SDMX-CSV field guide 2.1).
import type { Frequency } from '../../../engine/time/frequency.js';
import type { Cell, StreamedSheet } from '../../formats/sheets/sheet.js';
import type { Remarks } from '../../formats/sheets/tidy-sheet.js';
import type { Extracts } from './extract.js';
import { statusAt } from './long-layout.js';

const DEFAULT_DATAFLOW = 'SOLSTICE:RESULTS(1.0)';
const HEADINGS = [
  ...['STRUCTURE', 'STRUCTURE_ID', 'ACTION'],
  ...['FREQ', 'SERIES', 'COMPONENT', 'TRANSFORMATION', 'TIME_PERIOD'],
  ...['OBS_VALUE', 'OBS_STATUS'],
];

/** Replacing, unlike merging, leaves nothing of an earlier release's observation behind. */
const REPLACE = 'R';
/** Stands for a dimension to which an attribute is not attached. */
const SWITCHED_OFF = '~';

/** From the code lists CL_FREQ and CL_OBS_STATUS. */
const FREQ: Record<Frequency, string> = {
  annual: 'A',
  'half-yearly': 'S',
  'four-monthly': 'A_3',
  quarterly: 'Q',
  bimonthly: 'M2',
  monthly: 'M',
};
const OBS_STATUS = { observed: 'A', estimated: 'E', forecast: 'F', missing: 'O' };

/** Our labels are SDMX's own, except that it has none for two months, which become a time range. */
function timePeriod(label: string): string {
  const [year, pair] = label.split('-B');
  return pair ? `${year}-${String(2 * Number(pair) - 1).padStart(2, '0')}-01/P2M` : label;
}

/** A row an observation. A failed series has one row, with no observation and the reason as its note. */
export function sdmxSheet(extracts: Extracts, remarks: Remarks): StreamedSheet {
  const structure = ['dataflow', extracts.options.dataflow ?? DEFAULT_DATAFLOW, REPLACE];
  const transformation = extracts.transformation.toUpperCase();
  const headings = [...HEADINGS, ...remarks.headings.map((heading) => heading.toUpperCase())];
  return {
    name: 'Observations',
    description: 'A row for each observation',
    columns: headings.map((heading) => ({ heading, width: 13 })),
    frozenColumns: 0,
    filtered: false,
    async *blocks() {
      for await (const extract of extracts) {
        if (extract.status === 'failed') {
          const key = [SWITCHED_OFF, extract.name, SWITCHED_OFF, SWITCHED_OFF, SWITCHED_OFF];
          yield [[...structure, ...key, null, null, ...remarks.of(extract).first]];
          continue;
        }
        const { name, frequency } = extract.result;
        const { first, others } = remarks.of(extract.result);
        const periods = extract.periods.map(timePeriod);
        yield extracts.measures.flatMap(({ component }, place) => {
          const key: Cell[] = [
            ...structure,
            FREQ[frequency],
            name,
            component.name.toUpperCase(),
            transformation,
          ];
          return (extract.columns[place] ?? []).map((value, k) => {
            const status = OBS_STATUS[value === null ? 'missing' : statusAt(extract, k)];
            return [...key, periods[k], value ?? 'NaN', status, ...(k === 0 ? first : others)];
          });
        });
      }
    },
  };
}
