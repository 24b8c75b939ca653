import { pipeline } from 'node:stream/promises';
import type { ReportWriter } from './report.js';

export const writeJson: ReportWriter = ({ results }, stream) => pipeline(jsonEnvelope(results), stream);

/** {"series": [...]} with a line a series, in pieces: a large batch would not fit in one string. */
export function* jsonEnvelope(series: object[]): Generator<string> {
  yield '{"series": [';
  for (const [k, one] of series.entries()) yield `${k > 0 ? ',' : ''}\n${JSON.stringify(one)}`;
  yield '\n]}\n';
}
