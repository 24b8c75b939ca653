import type { SEARCHED_OUTLIER_TYPES, SpecifiedOutlier } from './options.js';

export type SearchedType = (typeof SEARCHED_OUTLIER_TYPES)[number];

/** An outlier placed on a timeline. */
export interface Intervention {
  type: SpecifiedOutlier['type'];
  position: number;
  /** The last position of a ramp or temporary level shift. */
  end?: number;
}

export interface OutlierShapes {
  periodsPerYear: number;
  tcRate: number;
}

export const OUTLIER_COMPONENTS = {
  AO: 'irregular',
  TC: 'irregular',
  LS: 'trend',
  RP: 'trend',
  TLS: 'trend',
  SO: 'seasonal',
} as const;

/** X-13's regressors. Lasting changes are zero afterwards, so that the present level is left alone. */
export function outlierValues(
  { type, position, end = position }: Intervention,
  length: number,
  { periodsPerYear, tcRate }: OutlierShapes,
): Float64Array {
  const valueAt: Record<Intervention['type'], (t: number) => number> = {
    AO: (t) => (t === position ? 1 : 0),
    TC: (t) => (t < position ? 0 : tcRate ** (t - position)),
    LS: (t) => (t < position ? -1 : 0),
    RP: (t) => Math.min(Math.max(t, position), end) - end,
    TLS: (t) => (t >= position && t <= end ? 1 : 0),
    SO: (t) => (t >= position ? 0 : (position - t) % periodsPerYear === 0 ? -1 : 1 / (periodsPerYear - 1)),
  };
  return new Float64Array(length).map((_, t) => valueAt[type](t));
}

/** The product of x with the regressor of an outlier at each position in turn, in linear time. */
export function correlateWithOutliers(
  type: SearchedType,
  x: Float64Array,
  { periodsPerYear, tcRate }: OutlierShapes,
): Float64Array {
  if (type === 'AO') return x;
  const products = new Float64Array(x.length);
  if (type === 'TC') {
    for (let t = x.length - 1, later = 0; t >= 0; t--) products[t] = later = x[t] + tcRate * later;
  } else if (type === 'LS') {
    for (let t = 1; t < x.length; t++) products[t] = products[t - 1] - x[t - 1];
  } else {
    const earlierBySeason = new Float64Array(periodsPerYear);
    for (let t = 0, earlier = 0; t < x.length; t++) {
      const season = t % periodsPerYear;
      products[t] = (earlier - periodsPerYear * earlierBySeason[season]) / (periodsPerYear - 1);
      earlierBySeason[season] += x[t];
      earlier += x[t];
    }
  }
  return products;
}
