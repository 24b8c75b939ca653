import type { Dataset, ReadOptions, ReadSeries } from '../../../main/formats/dataset.js';
import { readData } from '../../../main/formats/read-data.js';

export function read(text: string | string[], options?: ReadOptions): Dataset {
  return readData(Buffer.from([text].flat().join('\n')), options);
}

/** The series at a place in the file, which must have been read. */
export function seriesOf({ series }: Dataset, place = 0): ReadSeries {
  const found = series[place];
  if (found.status === 'failed') throw new Error(found.error);
  return found;
}

export function errorOf({ series }: Dataset, place = 0): string | undefined {
  const found = series[place];
  return found.status === 'failed' ? found.error : undefined;
}
