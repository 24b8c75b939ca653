import { pipeline } from 'node:stream/promises';
import { stringify } from 'csv-stringify/sync';
import type { Result } from '../../engine/result.js';
import { adjustmentsOf, COMPONENTS, looksLikeFormula, type ReportWriter } from './report.js';

/** A row for each series and period. Numbers have the fewest digits that read back to the same bits. */
export const writeCsv: ReportWriter = ({ results }, stream) => pipeline(pieces(results), stream);

function* pieces(results: Result[]): Generator<string> {
  yield stringify([['series', 'period', ...COMPONENTS]]);
  for (const result of adjustmentsOf(results)) {
    const name = looksLikeFormula(result.name) ? `'${result.name}` : result.name;
    const rows = result.periods.map((period, k) => [name, period, ...COMPONENTS.map((id) => result[id][k])]);
    yield stringify(rows, { quoted_match: /[;\t\r]/ });
  }
}
