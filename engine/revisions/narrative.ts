import { type Part, PARTS, type Parts } from './causes.js';
import type { Revision } from './compare.js';
import { isPercent, type Subject } from './figures.js';
import { COMPONENT_NAMES, MEASURE_NAMES } from './names.js';

const IN_A_SENTENCE: Record<Part, string> = {
  revisedData: 'revisions to the raw data',
  newObservations: 'new observations',
  parameters: "re-estimating the model's parameters",
  model: 'a change of model or settings',
  aggregation: 'making totals and their parts agree',
  limit: 'the limit on revising published figures',
};

const MOST_DECIMALS = 10;

/** A revision and its causes, largest first, in words that can be read out. The rounded figures add up. */
export function narrate({ component, measure }: Subject, split: Revision & { parts: Parts }): string {
  const { period, before, after, revision, parts } = split;
  const largest = Math.max(...Object.values(parts).map(Math.abs));
  const inPercent = isPercent(measure);
  // Three digits of the largest part, or two in a growth rate; and four of the figure if nothing moved.
  const decimalsFor = (size: number, digits: number): number => digits - 1 - Math.floor(Math.log10(size));
  const wanted = largest > 0 ? decimalsFor(largest, inPercent ? 2 : 3) : decimalsFor(Math.abs(after) || 1, 4);
  const decimals = Math.min(Math.max(wanted, inPercent ? 1 : 0), MOST_DECIMALS);
  const inUnits = (value: number): number => value * 10 ** decimals;
  const text = (units: number): string => (units / 10 ** decimals).toFixed(decimals);
  const figure = (units: number): string => text(units) + (inPercent ? '%' : '');
  const [old, now] = [before, after].map((value) => Math.round(inUnits(value)));

  const kind = component === 'sa' ? 'seasonally adjusted' : COMPONENT_NAMES[component];
  const subject = `For ${period}, the ${kind} ${measure === 'level' ? 'figure' : MEASURE_NAMES[measure]}`;
  const share = measure === 'level' && before > 0 ? ` (${percent(Math.abs(revision) / before)})` : '';
  const size = `${text(Math.abs(now - old))}${inPercent ? ' percentage points' : share}`;
  const opening =
    now === old
      ? `${subject} ${revision === 0 ? 'is unchanged' : 'barely moved, and stays'} at ${figure(now)}.`
      : `${subject} was revised ${now > old ? 'up' : 'down'} by ${size}, from ${figure(old)} to ${figure(now)}.`;

  const rounded = roundedToSum(
    PARTS.map((part) => inUnits(parts[part])),
    now - old,
  );
  const causes = PARTS.map((part, k) => ({ words: IN_A_SENTENCE[part], units: rounded[k] }))
    .filter(({ units }) => units !== 0)
    .sort((a, b) => Math.abs(b.units) - Math.abs(a.units));
  if (causes.length === 0) return opening;
  if (causes.length === 1) return `${opening} All of that comes from ${causes[0].words}.`;
  const clauses = causes.map(
    ({ words, units }) =>
      `${words} ${units > 0 ? 'added' : 'took away'} ${text(Math.abs(units))}${inPercent ? ' points' : ''}`,
  );
  const list = `${clauses.slice(0, -1).join(', ')}, and ${clauses.at(-1)}`;
  return `${opening} ${list[0].toUpperCase()}${list.slice(1)}.`;
}

function percent(share: number): string {
  return share < 5e-5 ? 'under 0.01%' : `${(100 * share).toFixed(2)}%`;
}

/** Whole numbers with a given sum, by largest remainders. A zero stays zero. */
function roundedToSum(values: number[], total: number): number[] {
  const rounded = values.map(Math.round);
  const shortfall = total - rounded.reduce((a, b) => a + b);
  const step = Math.sign(shortfall);
  const neediest = [...values.keys()]
    .filter((k) => values[k] !== 0)
    .sort((a, b) => step * (values[b] - rounded[b] - (values[a] - rounded[a])));
  for (const k of neediest.slice(0, Math.abs(shortfall))) rounded[k] += step;
  return rounded;
}
