import type { Failure } from '../../engine/result.js';
import type { Frequency } from '../../engine/time/frequency.js';
import { timelineOf } from '../../engine/time/series.js';
import { labelsOf } from '../../engine/time/timeline.js';
import type { DataRequest, Observer } from './contract.js';
import { loadData } from './load-data.js';

export interface InspectedSeries {
  name: string;
  status: 'ok';
  frequency: Frequency;
  periods: string[];
  y: (number | null)[];
  warnings: string[];
}

export async function inspectFile(
  request: DataRequest,
  observer: Observer = {},
): Promise<(InspectedSeries | Failure)[]> {
  const data = await loadData(request);
  for (const warning of data.warnings) observer.onWarning?.(warning);
  return data.series.map((series) => {
    if (series.status === 'failed') return series;
    const { name, status, frequency, values, warnings } = series;
    const y = Array.from(values, (value) => (Number.isNaN(value) ? null : value));
    return { name, status, frequency, periods: labelsOf(timelineOf(series)), y, warnings };
  });
}
