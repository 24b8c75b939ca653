import type { Result } from '../../../engine/result.js';
import type { Results } from '../report.js';
import type { Cell, StreamedSheet } from './sheet.js';
import { Survey } from './survey.js';

/** The last columns of a long table, which speak of a series as a whole. */
export interface Remarks {
  headings: string[];
  /** The cells of a series' first row, and of each of its other rows. */
  of(result: Result): { first: Cell[]; others: Cell[] };
}

/** A series' warnings, or why it failed. */
export function noteOf(result: Result): string {
  return result.status === 'failed' ? result.error : result.warnings.join(' ');
}

const NOTE: Remarks = { headings: ['note'], of: (result) => ({ first: [noteOf(result)], others: [] }) };

/** A row for each series and period, for a CSV file. A failed series has one row, which says why. */
export async function tidySheet(results: Results, remarks = NOTE): Promise<StreamedSheet> {
  const { components, details } = await Survey.of(results);
  const quantities = [...components, ...details].map(({ name, of }) => ({ name, of }));
  const headings = ['series', 'period', ...quantities.map(({ name }) => name), ...remarks.headings];
  return {
    name: 'Figures',
    description: 'A row for each series and period',
    columns: headings.map((heading) => ({ heading, width: 13 })),
    frozenColumns: 2,
    filtered: true,
    async *blocks() {
      for await (const result of results) {
        const { first, others } = remarks.of(result);
        if (result.status === 'failed') {
          yield [[result.name, null, ...quantities.map(() => null), ...first]];
          continue;
        }
        const columns = quantities.map(({ of }) => of(result));
        yield result.periods.map((period, k) => [
          result.name,
          period,
          ...columns.map((values) => values?.[k]),
          ...(k === 0 ? first : others),
        ]);
      }
    },
  };
}
