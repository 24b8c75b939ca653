import { InputError } from '../../../engine/errors.js';
import type { Adjustment } from '../../../engine/result.js';
import { listSome, quote } from '../../formats/messages.js';
import { adjustmentsOf, type Results } from '../../formats/report.js';
import { COMPONENTS, detailQuantity, OPTIONAL, type Quantity } from '../../formats/sheets/quantities.js';
import type { ExportOptions } from './options.js';

/** A quantity that can be chosen for an export. */
export interface Component extends Quantity {
  forecastOf?(adjustment: Adjustment): readonly (number | null)[];
}

function withoutCalendar(
  y: readonly (number | null)[],
  cal: number[],
  mode: Adjustment['mode'],
): (number | null)[] {
  return y.map((value, t) => (value === null ? null : mode === 'additive' ? value - cal[t] : value / cal[t]));
}

const SPECIAL: Record<string, Partial<Component>> = {
  ...Object.fromEntries(
    (['y', 'sa', 't', 's', 'cal'] as const).map((id) => [
      id,
      { forecastOf: ({ forecast }: Adjustment) => forecast[id] },
    ]),
  ),
  filled: {
    description: 'The raw series with estimates in any gaps',
    of: ({ filled, y }) => filled ?? y,
    forecastOf: ({ forecast }) => forecast.y,
  },
};

const STANDARD: Component[] = [
  ...[...COMPONENTS, ...OPTIONAL].map((quantity) => ({ ...quantity, ...SPECIAL[quantity.name] })),
  {
    name: 'ycal',
    description: 'The series adjusted for the calendar alone',
    of: ({ y, cal, mode }) => withoutCalendar(y, cal, mode),
    forecastOf: ({ forecast, mode }) => withoutCalendar(forecast.y, forecast.cal, mode),
  },
];

const DEFAULTS = { levels: COMPONENTS.map(({ name }) => name), growth: ['y', 'sa', 't'] };
const LEVELS = ['y', 'sa', 't', 'ycal', 'filled'];
const EFFECTS = ['s', 'cal', 'i', 'transitory', 'removed'];

/** An amount around zero, of which a percentage says nothing even while it stays positive. */
export function isAdditiveEffect({ name }: Component, { mode }: Adjustment): boolean {
  return mode === 'additive' && EFFECTS.includes(name);
}

/** Finds each name, in any case, among what the series have. It reads no further than it must. */
export async function chooseComponents(options: ExportOptions, results: Results): Promise<Component[]> {
  const names = options.components?.length
    ? options.components
    : DEFAULTS[options.growth ? 'growth' : 'levels'];
  const wanted = [...new Set(names.map((name) => name.trim().toLowerCase()))];
  const found = new Map<string, Component>();
  const add = (component: Component): void => {
    if (!found.has(component.name.toLowerCase())) found.set(component.name.toLowerCase(), component);
  };
  for await (const adjustment of adjustmentsOf(results)) {
    STANDARD.filter(({ of }) => of(adjustment)).forEach(add);
    for (const { id } of adjustment.details?.series ?? [])
      add(detailQuantity(id, [`The intermediate series ${id}`]));
    if (wanted.every((name) => found.has(name))) break;
  }
  // If every series failed, the file must still say so.
  if (found.size === 0) STANDARD.forEach(add);
  return wanted.map((name) => {
    const component = found.get(name);
    if (!component) {
      const choices = listSome(
        [...found.values()].map((one) => one.name),
        60,
      );
      throw new InputError(`These series have no component ${quote(name)}. Choose among ${choices}.`);
    }
    if (options.growth && ![...LEVELS, ...EFFECTS].includes(component.name)) {
      throw new InputError(`${component.name} has no growth rate. Export it apart, without --growth.`);
    }
    return component;
  });
}
