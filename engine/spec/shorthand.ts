import { FACTORS } from '../regarima/arima.js';

type Json = Record<string, unknown>;

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `changes` laid over `base`. Objects merge key by key; lists are replaced whole. */
export function merge(base: unknown, changes: unknown): unknown {
  if (!isObject(base) || !isObject(changes)) return changes === undefined ? base : changes;
  const keys = new Set([...Object.keys(base), ...Object.keys(changes)]);
  return Object.fromEntries([...keys].map((key) => [key, merge(base[key], changes[key])]));
}

/** Writes out the short forms of docs/specs.md, and leaves anything else for the schema to judge. */
export function expandShorthand(spec: Json): Json {
  return expandKeys(spec, {
    arima: expandArima,
    outliers: expandOutliers,
    calendar: expandCalendar,
    diagnostics: expandDiagnostics,
  });
}

function expandKeys(object: Json, expanders: Record<string, (value: unknown) => unknown>): Json {
  const expanded = { ...object };
  for (const [key, expand] of Object.entries(expanders)) {
    if (object[key] !== undefined) expanded[key] = expand(object[key]);
  }
  return expanded;
}

function expandArima(arima: unknown): unknown {
  const coefficients = (list: unknown): unknown =>
    Array.isArray(list)
      ? list.map((value: unknown) => (typeof value === 'number' ? { value } : value))
      : list;
  return expandKeys(isObject(arima) ? arima : { order: arima }, {
    order: expandOrder,
    ...Object.fromEntries(FACTORS.map((factor) => [factor, coefficients])),
  });
}

function expandOrder(order: unknown): unknown {
  const isWritten = typeof order === 'string' && /^\s*(\(\s*\d+([\s,]+\d+){2}\s*\)\s*){1,2}$/.test(order);
  const numbers = isWritten ? order.match(/\d+/g)!.map(Number) : order;
  return Array.isArray(numbers) && numbers.length === 3 ? [...numbers, 0, 0, 0] : numbers;
}

function expandOutliers(outliers: unknown): unknown {
  if (typeof outliers === 'boolean') return { types: outliers ? ['AO', 'LS', 'TC'] : [] };
  return Array.isArray(outliers) ? { types: outliers } : outliers;
}

function expandCalendar(calendar: unknown): unknown {
  if (calendar === false) return { tradingDays: { type: 'none' }, easter: { days: [] } };
  if (!isObject(calendar)) return calendar;
  const typed = (usual: string) => (value: unknown) => {
    if (typeof value === 'boolean') return { type: value ? usual : 'none' };
    return typeof value === 'string' ? { type: value } : value;
  };
  return expandKeys(calendar, {
    tradingDays: typed('td7'),
    leapYear: typed('regressor'),
    easter(value) {
      if (typeof value === 'boolean') return { days: value ? [1, 8, 15] : [] };
      const days = (given: unknown): unknown => (typeof given === 'number' ? [given] : given);
      return expandKeys(isObject(value) ? value : { days: value }, { days });
    },
  });
}

function expandDiagnostics(diagnostics: unknown): unknown {
  const switched = (value: unknown): unknown => (value === true ? {} : value === false ? undefined : value);
  return isObject(diagnostics)
    ? expandKeys(diagnostics, { slidingSpans: switched, history: switched })
    : diagnostics;
}
