// Charts that need no script: inline SVG, coloured by the page's style sheet.
import { type Content, figure, type Markup, markup } from './markup.js';
import { type Axis, axisOver, placer, roundStep } from './scale.js';

export interface Line {
  label: string;
  style: 'raw' | 'adjusted' | 'trend' | 'published';
  /** One a period; null leaves a gap. */
  values: (number | null)[];
}

export interface LineChart {
  /** For a reader who cannot see it. */
  description: string;
  periods: string[];
  lines: Line[];
  /** Ringed points, and what the legend calls them. */
  marks: { at: number; value: number; label?: string }[];
  marksLabel: string;
  width: number;
  height: number;
}

interface Frame {
  left: number;
  right: number;
  bottom: number;
  y(value: number): number;
  grid: Markup[];
}

const CHARACTER_WIDTH = 7;
const MARGIN = { top: 34, bottom: 24, right: 12 };
const YEAR_LABEL_WIDTH = 60;
const MARK_LABEL_WIDTH = 20;
const BINS = 10;
/** The share of a histogram's values that its equal bins cover at least. */
const BULK = 0.95;

function frameOf({ ticks, label }: Axis, width: number, bottom: number, top: number): Frame {
  const left = 10 + CHARACTER_WIDTH * Math.max(...ticks.map((tick) => label(tick).length));
  const right = width - MARGIN.right;
  const y = placer(ticks[0], ticks.at(-1)!, bottom, top);
  const grid = ticks.map(
    (tick, k) => markup`<path class="${k === 0 ? 'axis' : 'grid'}" d="M${left} ${y(tick)}H${right}"/>
      <text x="${left - 8}" y="${y(tick)}" dy="4" text-anchor="end">${label(tick)}</text>`,
  );
  return { left, right, bottom, y, grid };
}

function tickAt(x: number, { bottom }: Frame, label: string): Markup {
  return markup`<path class="axis" d="M${x} ${bottom}v4"/>
    <text x="${x}" y="${bottom + 18}" text-anchor="middle">${label}</text>`;
}

function svg(description: string, width: number, height: number, content: Content): Markup {
  return markup`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${description}">${content}</svg>`;
}

export function lineChart(chart: LineChart): Markup {
  const { periods, lines, marks, width, height } = chart;
  const all = lines.flatMap(({ values }) => values.filter((value) => value !== null));
  const axis = axisOver(Math.min(...all), Math.max(...all), Math.round(height / 42));
  const frame = frameOf(axis, width, height - MARGIN.bottom, MARGIN.top);
  const x = placer(0, periods.length - 1, frame.left, frame.right);
  const pathOf = (values: Line['values']): string =>
    values
      .map((value, t) => {
        if (value === null) return '';
        const point = `${x(t)} ${frame.y(value)}`;
        // The stroke of no length shows a value that stands between two gaps.
        return (values[t - 1] ?? null) === null ? `M${point}h0` : `L${point}`;
      })
      .join('');

  const years = periods.map((period) => Number.parseInt(period));
  const every = Math.max(1, roundStep(years.at(-1)! - years[0] + 1, width / YEAR_LABEL_WIDTH));
  const startsYear = (t: number): boolean =>
    t > 0 ? years[t] !== years[t - 1] : /-\D?0?1$/.test(periods[0]);
  let freeFrom = -Infinity;
  const rings = marks.map(({ at, value, label }) => {
    const hasRoom = label !== undefined && x(at) >= freeFrom;
    if (hasRoom) freeFrom = x(at) + MARK_LABEL_WIDTH;
    return markup`<circle cx="${x(at)}" cy="${frame.y(value)}" r="4"/>
      ${hasRoom && markup`<text class="mark" x="${x(at)}" y="${frame.y(value)}" dy="-8" text-anchor="middle">${label}</text>`}`;
  });
  return svg(chart.description, width, height, [
    frame.grid,
    years.map((year, t) => startsYear(t) && year % every === 0 && tickAt(x(t), frame, String(year))),
    lines.map(({ style, values }) => markup`<path class="${style}" d="${pathOf(values)}"/>`),
    rings,
    legend(chart, frame.left),
  ]);
}

function legend({ lines, marks, marksLabel }: LineChart, left: number): Markup[] {
  let next = left;
  const entry = (label: string, swatch: (x: number) => Markup): Markup => {
    const x = next;
    next += 38 + CHARACTER_WIDTH * label.length;
    return markup`${swatch(x)}<text x="${x + 24}" y="16">${label}</text>`;
  };
  return [
    ...lines.map(({ label, style }) => entry(label, (x) => markup`<path class="${style}" d="M${x} 12h18"/>`)),
    ...(marks.length > 0 ? [entry(marksLabel, (x) => markup`<circle cx="${x + 14}" cy="12" r="4"/>`)] : []),
  ];
}

/** How many of some values of 0 or more fall in each of a few equal bins. The last takes a long tail. */
export function histogram(description: string, values: number[], width: number, height: number): Markup {
  const bulk = Float64Array.from(values).sort()[Math.floor(BULK * values.length)] ?? 0;
  const step = roundStep(bulk || BINS, BINS);
  const counts = new Array<number>(BINS + 1).fill(0);
  for (const value of values) counts[Math.min(Math.floor(value / step), BINS)]++;
  const frame = frameOf(axisOver(0, Math.max(1, ...counts), 4, 1), width, height - MARGIN.bottom, 8);
  const x = placer(0, counts.length, frame.left, frame.right);
  const { label } = axisOver(0, BINS * step, BINS);
  const edge = (k: number): string => `${label(k * step)}${k === BINS ? '+' : ''}`;
  const labelEvery = edge(BINS).length > 5 ? 5 : 2;
  const bars = counts.map((count, k) => {
    // A bin of one series among thousands is the one to see.
    const tall = count === 0 ? 0 : Math.max(2, Math.round(frame.bottom - frame.y(count)));
    return markup`<rect x="${x(k) + 1}" y="${frame.bottom - tall}" width="${Math.round(x(1) - x(0) - 2)}"
      height="${tall}"><title>From ${edge(k)}: ${figure(count)}</title></rect>`;
  });
  const ticks = counts.map((_, k) => k % labelEvery === 0 && tickAt(x(k), frame, edge(k)));
  return svg(description, width, height, [frame.grid, bars, ticks]);
}

/** Counts as bars, each with its label and number. `style` names a colour of the style sheet. */
export function barList(bars: { label: string; count: number; style?: string }[]): Markup {
  const longest = Math.max(1, ...bars.map(({ count }) => count));
  return markup`<div class="bars">${bars.map(
    ({ label, count, style }) => markup`<span>${label}</span>
      <i class="${style}" style="width:${Math.ceil((100 * count) / longest)}%"></i>
      <span class="number">${figure(count)}</span>`,
  )}</div>`;
}
