/** One field in which two results differ. Of a list of numbers, the largest difference stands for all. */
export interface Difference {
  /** The path in the result, such as "sa" or "model.coefficients[0].value". */
  field: string;
  /** Where in a series the difference is largest. */
  period: string | null;
  /** How many values differ. */
  count: number;
  /** A number or a text; a list or object is described. */
  stored: string | number | boolean | null;
  recomputed: string | number | boolean | null;
  /** Recomputed less stored, and that relative to the larger of them; null unless both are numbers. */
  size: number | null;
  relative: number | null;
}

type Node = Record<string, unknown>;

const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null;
const isNumbers = (value: unknown): value is (number | null)[] =>
  Array.isArray(value) && value.every((item) => item === null || typeof item === 'number');

/** Every difference between two JSON values, however small, in the order of their fields. */
export function differencesBetween(
  stored: unknown,
  recomputed: unknown,
  field = '',
  periods?: unknown,
): Difference[] {
  if (!isNode(stored) || !isNode(recomputed) || Array.isArray(stored) !== Array.isArray(recomputed))
    return stored === recomputed ? [] : [single(field, stored, recomputed)];
  if (Array.isArray(stored) && stored.length !== recomputed.length)
    return [single(field, stored, recomputed)];
  if (isNumbers(stored) && isNumbers(recomputed)) return inNumbers(stored, recomputed, field, periods);
  // The rest of a result means nothing beside a failure.
  if (field === '' && stored.status !== recomputed.status)
    return [single('status', stored.error ?? stored.status, recomputed.error ?? recomputed.status)];
  return [...new Set([...Object.keys(stored), ...Object.keys(recomputed)])].flatMap((key) => {
    const path = Array.isArray(stored) ? `${field}[${key}]` : field ? `${field}.${key}` : key;
    return differencesBetween(stored[key], recomputed[key], path, stored.periods ?? periods);
  });
}

function inNumbers(
  stored: (number | null)[],
  recomputed: (number | null)[],
  field: string,
  periods: unknown,
): Difference[] {
  const places = [...stored.keys()].filter((k) => stored[k] !== recomputed[k]);
  if (places.length === 0) return [];
  const gap = (k: number): number =>
    stored[k] === null || recomputed[k] === null ? Infinity : Math.abs(recomputed[k] - stored[k]);
  const worst = places.reduce((most, k) => (gap(k) > gap(most) ? k : most));
  const period = Array.isArray(periods) && periods.length === stored.length ? String(periods[worst]) : null;
  const largest = single(period ? field : `${field}[${worst}]`, stored[worst], recomputed[worst]);
  return [{ ...largest, period, count: places.length }];
}

function single(field: string, stored: unknown, recomputed: unknown): Difference {
  const place = { field, period: null, count: 1, stored: outline(stored), recomputed: outline(recomputed) };
  if (typeof stored !== 'number' || typeof recomputed !== 'number')
    return { ...place, size: null, relative: null };
  const size = recomputed - stored;
  return { ...place, size, relative: Math.abs(size) / Math.max(Math.abs(stored), Math.abs(recomputed)) };
}

function outline(value: unknown): Difference['stored'] {
  if (value === undefined) return '(absent)';
  if (Array.isArray(value)) return `(a list of ${value.length})`;
  return isNode(value) ? '(present)' : (value as Difference['stored']);
}
