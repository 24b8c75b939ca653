import { InputError } from '../errors.js';
import type { Mode } from '../methods/method.js';
import type { Adjustment, Projection } from '../result.js';

type Block = Pick<Adjustment, 'periods' | 'sa' | 't' | 's'>;

/** The seasonal effect that leaves `forced` where `block.s` left `block.sa`. It needs no y, so gaps do not matter. */
function seasonalLeaving(mode: Mode, { periods, sa, t, s }: Block, forced: number[]): number[] {
  if (forced.length !== sa.length) throw new RangeError('An adjusted series of another length.');
  return forced.map((value, k) => {
    if (value === sa[k]) return s[k];
    const seasonal =
      mode === 'additive'
        ? s[k] + (sa[k] - value)
        : mode === 'pseudo-additive'
          ? s[k] + (sa[k] - value) / t[k]
          : s[k] * (sa[k] / value);
    const needsFactor = mode !== 'additive' && mode !== 'pseudo-additive';
    if (Number.isFinite(seasonal) && (!needsFactor || value > 0)) return seasonal;
    throw new InputError(
      `Its adjusted value in ${periods[k]} would become ${Number(value.toPrecision(7))}, which a ${mode} ` +
        'decomposition cannot hold. Check the data, or adjust the series additively.',
    );
  });
}

/**
 * The adjustment around another adjusted series, and perhaps other projections of it. The trend and the
 * calendar effect stay; the seasonal effect and the irregular take the difference, so that the components
 * still recombine. `saUnforced` keeps the decomposition's own adjusted series, through repeated calls too.
 * Diagnostics and standard errors are not recomputed.
 *
 * Throws an InputError, which does not name the series, if a value of zero or less meets seasonal factors.
 */
export function withAdjusted(
  adjustment: Adjustment,
  adjusted: ArrayLike<number>,
  forecasts?: ArrayLike<number>,
  backcasts?: ArrayLike<number>,
): Adjustment {
  const { mode, t, i, forecast, backcast } = adjustment;
  const sa = Array.from(adjusted);
  const around = (projection: Projection, values: number[]): Projection => ({
    ...projection,
    sa: values,
    s: seasonalLeaving(mode, projection, values),
  });
  const irregularAt = (value: number, k: number): number => {
    if (value === adjustment.sa[k]) return i[k];
    return mode === 'additive' ? value - t[k] : value / t[k];
  };
  return {
    ...adjustment,
    sa,
    s: seasonalLeaving(mode, adjustment, sa),
    i: sa.map(irregularAt),
    saUnforced: adjustment.saUnforced ?? adjustment.sa,
    ...(forecasts && { forecast: around(forecast, Array.from(forecasts)) }),
    ...(backcasts && backcast && { backcast: around(backcast, Array.from(backcasts)) }),
  };
}

/** Moving an additive adjustment can take small counts below zero. */
export function newSignWarnings(before: Adjustment, { sa, periods }: Adjustment): string[] {
  const noise = 1e-9 * sa.reduce((largest, value) => Math.max(largest, value));
  const first = sa.findIndex((value) => value < -noise);
  if (first < 0 || before.sa.some((value) => value < -noise)) return [];
  return [`Meeting its totals has made the adjusted series negative in ${periods[first]}.`];
}
