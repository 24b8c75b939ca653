import type { Grade } from '../../engine/diagnostics/grade.js';
import { type Measures, measuresOf } from '../../engine/diagnostics/indicators.js';
import { formatOrder } from '../../engine/regarima/arima.js';
import type { Result } from '../../engine/result.js';
import type { Frequency } from '../../engine/time/frequency.js';
import { pack, type Packed } from './codec.js';

/** What a list shows of a result, stored beside it so that no list has to unpack one. */
export type ResultSummary =
  | { status: 'failed'; error: string }
  | {
      status: 'ok';
      frequency: Frequency;
      from: string;
      to: string;
      method: string;
      arima?: string;
      grade: Grade;
      /** What the quality score is computed from. */
      measures: Measures;
      /** The tests graded Bad or worse, by id. */
      faults: Record<string, Grade>;
      /** The policy that was in fact applied. */
      applied?: string;
      warnings: string[];
    };

export interface StoredResult extends Packed {
  summary: ResultSummary;
}

export function packResult(result: Result): StoredResult {
  return { ...pack(result, 'computed'), summary: summaryOf(result) };
}

function summaryOf(result: Result): ResultSummary {
  if (result.status === 'failed') return { status: 'failed', error: result.error };
  const { frequency, periods, spec, model, diagnostics, quality, refresh, warnings } = result;
  const faults = quality.tests.filter(({ grade }) => ['Bad', 'Severe', 'Error'].includes(grade));
  const ownMethod = result.aggregation?.approach === 'indirect' ? undefined : spec.method;
  return {
    status: 'ok',
    frequency,
    from: periods[0],
    to: periods[periods.length - 1],
    method: spec.method,
    arima: model && formatOrder(model.arima),
    grade: quality.grade,
    measures: measuresOf(diagnostics, { frequency, method: ownMethod, hasModel: model !== undefined }),
    faults: Object.fromEntries(faults.map(({ id, grade }) => [id, grade])),
    applied: refresh?.applied,
    warnings,
  };
}
