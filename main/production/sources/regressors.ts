import { InputError } from '../../../engine/errors.js';
import { timelineOf } from '../../../engine/time/series.js';
import { labelAt } from '../../../engine/time/timeline.js';
import type { Dataset } from '../../formats/dataset.js';
import { listSome, quote } from '../../formats/messages.js';
import type { StoredRegressor } from './source.js';

/** The values of one column, which may have no gap. */
export function regressorIn(
  { series }: Dataset,
  column: string,
  file: string,
): Pick<StoredRegressor, 'frequency' | 'start' | 'values'> {
  const found = series.find(({ name }) => name === column);
  if (!found) {
    const names = listSome(series.map(({ name }) => quote(name)));
    throw new InputError(
      `${file} has no column ${quote(column)} for a regressor. Choose among ${names} with ` +
        '"solstice regressor set --column".',
    );
  }
  if (found.status === 'failed') throw new InputError(`${file}: ${found.error}`);
  const values = Array.from(found.values, (value) => value ?? NaN);
  const gap = values.findIndex(Number.isNaN);
  if (gap >= 0) {
    throw new InputError(
      `${file}: the regressor ${quote(column)} has no value for ${labelAt(timelineOf(found), gap)}. ` +
        'Fill it in, with 0 if there is no effect.',
    );
  }
  return { frequency: found.frequency, start: found.start, values };
}
