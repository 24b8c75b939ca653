export interface Axis {
  /** Round numbers, from at or below the least value to at or above the greatest. */
  ticks: number[];
  label(tick: number): string;
}

/** The least of 1, 2 or 5 times a power of ten that covers a span in so many steps. */
export function roundStep(span: number, steps: number): number {
  const power = 10 ** Math.floor(Math.log10(span / steps));
  return power * ([1, 2, 5].find((multiple) => multiple * power * steps >= span) ?? 10);
}

/** A range narrower than this share of its size is rounding error, and is drawn flat. */
const FLAT = 1e-9;

export function axisOver(least: number, greatest: number, steps: number, leastStep = 0): Axis {
  const size = Math.max(Math.abs(least), Math.abs(greatest));
  const margin = greatest - least > FLAT * size ? 0 : size / 10 || 1;
  const [low, high] = [least - margin, greatest + margin];
  const step = Math.max(roundStep(high - low, steps), leastStep);
  const first = Math.floor(low / step);
  const ticks = Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, k) => (first + k) * step + 0);
  const notation = size >= 1e15 || step < 1e-5 ? 'scientific' : step >= 1e5 ? 'compact' : 'standard';
  const format = new Intl.NumberFormat('en-US', { notation, maximumSignificantDigits: 12 });
  return { ticks, label: (tick) => format.format(tick) };
}

/** Maps values to a chart's coordinates, to a tenth of a unit. */
export function placer(from: number, to: number, start: number, end: number): (value: number) => number {
  return (value) => Math.round(10 * (start + ((end - start) * (value - from)) / (to - from || 1))) / 10;
}
