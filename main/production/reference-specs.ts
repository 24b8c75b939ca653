// A stored spec is kept as it was written, and may name a stored calendar or regressor with {"use": NAME}.
import { InputError } from '../../engine/errors.js';
import { parseSpec } from '../../engine/spec/parse.js';
import { DEFAULT_PRESET } from '../../engine/spec/presets.js';
import type { Spec } from '../../engine/spec/schema.js';
import { isObject } from '../../engine/spec/shorthand.js';
import { listSome, quote } from '../formats/messages.js';
import { definitionsOf } from '../workspace/definitions.js';
import type { StoredSeries } from '../workspace/series.js';
import type { Workspace } from '../workspace/workspace.js';

export type WrittenSpec = Record<string, unknown>;
export type StoredCalendar = Exclude<Spec['calendar']['holidays'], string | undefined>;

export interface RegressorValues {
  start: string;
  values: number[];
}

/** What specs may refer to. */
export interface Library {
  calendar: Map<string, StoredCalendar>;
  regressor: Map<string, RegressorValues>;
}

export function libraryOf(workspace: Workspace | undefined): Library {
  const named = <Value>(kind: keyof Library): Map<string, Value> =>
    new Map(workspace && definitionsOf<Value>(workspace, kind).map(({ name, value }) => [name, value]));
  return { calendar: named('calendar'), regressor: named('regressor') };
}

/** Gives each series' reference spec as it stands now. Series that share a spec get the same object. */
export function referenceSpecs(workspace: Workspace): (series: Pick<StoredSeries, 'spec'>) => Spec {
  const written = new Map(definitionsOf<WrittenSpec>(workspace, 'spec').map((one) => [one.name, one.value]));
  const library = libraryOf(workspace);
  const expanded = new Map<string, Spec>();
  return ({ spec }) => {
    const name = spec ?? DEFAULT_PRESET;
    if (!expanded.has(name)) expanded.set(name, expandSpec(written.get(name) ?? { preset: name }, library));
    return expanded.get(name)!;
  };
}

/** Checks a written spec, and puts the present calendar and regressors in the place of their names. */
export function expandSpec(written: WrittenSpec, library: Library): Spec {
  const { calendar, regressors } = written;
  const expanded = { ...written };
  if (isObject(calendar) && isReference(calendar.holidays)) {
    refuseBeside(calendar.holidays, 'calendar.holidays', ['country', 'days']);
    const { use, ...rest } = calendar.holidays;
    expanded.calendar = { ...calendar, holidays: { ...lookUp(library.calendar, 'calendar', use), ...rest } };
  }
  if (Array.isArray(regressors)) {
    expanded.regressors = regressors.map((regressor: unknown, k) => {
      if (!isReference(regressor)) return regressor;
      refuseBeside(regressor, `regressors[${k}]`, ['start', 'values']);
      const { use, ...rest } = regressor;
      const { start, values } = lookUp(library.regressor, 'regressor', use);
      return { name: use, ...rest, start, values };
    });
  }
  return parseSpec(expanded);
}

/** The names of the stored things that a spec uses. */
export function referencesOf({ calendar, regressors }: WrittenSpec): Record<keyof Library, string[]> {
  const names = (items: unknown): string[] =>
    Array.isArray(items) ? items.filter(isReference).map(({ use }) => use.normalize()) : [];
  return { calendar: names([isObject(calendar) && calendar.holidays]), regressor: names(regressors) };
}

type Reference = { use: string } & Record<string, unknown>;

function isReference(value: unknown): value is Reference {
  return isObject(value) && typeof value.use === 'string';
}

function refuseBeside(reference: Reference, place: string, storedKeys: string[]): void {
  const key = storedKeys.find((stored) => stored in reference);
  if (key) throw new InputError(`${place}: "${key}" comes from what "use" names. Remove one of the two.`);
}

function lookUp<Value>(stored: Map<string, Value>, kind: keyof Library, name: string): Value {
  const found = stored.get(name.normalize());
  if (found) return found;
  const others = stored.size > 0 ? `, or choose among ${listSome([...stored.keys()].map(quote))}` : '';
  throw new InputError(
    `The workspace has no ${kind} ${quote(name)}. Add it with "solstice ${kind} set"${others}.`,
  );
}
