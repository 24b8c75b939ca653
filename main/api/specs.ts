// Stores specs, and the calendars and regressors that they use.
import { InputError } from '../../engine/errors.js';
import { parseSpec } from '../../engine/spec/parse.js';
import { DEFAULT_PRESET, findPreset } from '../../engine/spec/presets.js';
import type { Spec } from '../../engine/spec/schema.js';
import { quote } from '../formats/messages.js';
import { referenceSpecs, type StoredCalendar, type WrittenSpec } from '../production/reference-specs.js';
import { changeAttribute, namesSeries, type Targets, targetsOf } from '../production/sources/attributes.js';
import { coverageWarnings } from '../production/sources/coverage.js';
import { checkName } from '../production/sources/named.js';
import { readJson } from '../formats/read-json.js';
import { regressorIn } from '../production/sources/regressors.js';
import { givenOptions, type StoredRegressor } from '../production/sources/source.js';
import { adoptSpec, checkSpec, loadSpec } from '../production/sources/specs.js';
import { withWorkspace } from '../workspace/workspace.js';
import type { DataRequest, Observer, WorkspaceRequest } from './contract.js';
import { save, type Saved } from './definitions.js';
import { readSource } from './read-sources.js';

export interface SetSpecRequest extends WorkspaceRequest, Targets {
  name: string;
  /** A preset, a stored spec, a .json or .spc file, or the spec itself. */
  spec: string | WrittenSpec;
}

export interface AssignSpecRequest extends WorkspaceRequest, Targets {
  /** A preset, a stored spec, or a .json or .spc file, which is stored under its own name. */
  spec: string;
}

export interface SetCalendarRequest extends WorkspaceRequest {
  name: string;
  /** A country's code, a .json file, or the calendar itself: {"country", "days"}. */
  calendar: string | Record<string, unknown>;
}

export interface SetRegressorRequest extends WorkspaceRequest, DataRequest {
  name: string;
  /** By default the one called `name`, or the only one. */
  column?: string;
}

/** Adds a version of a spec, and gives it to any series named. */
export async function setSpec(request: SetSpecRequest, observer: Observer = {}): Promise<Saved> {
  const name = checkName('spec', request.name);
  if (findPreset(name) || /\.(json|spc)$/i.test(name)) {
    throw new InputError(`${quote(name)} would be taken for a preset or a file. Give the spec another name.`);
  }
  return withWorkspace(request.workspace, async (workspace) => {
    const { written, warnings } =
      typeof request.spec === 'string'
        ? await loadSpec(request.spec, workspace)
        : { written: await checkSpec(request.spec, workspace, `Spec ${quote(name)}`), warnings: [] };
    for (const warning of warnings) observer.onWarning?.(warning);
    return save(workspace, 'spec', name, written, observer, () => {
      if (namesSeries(request)) changeAttribute(workspace, targetsOf(workspace, request), 'spec', name);
    });
  });
}

/** Returns the spec's name, and the series that had another. */
export async function assignSpec(
  request: AssignSpecRequest,
  observer: Observer = {},
): Promise<{ spec: string; series: string[] }> {
  return withWorkspace(request.workspace, async (workspace) => {
    const given = await loadSpec(request.spec, workspace);
    const assigned = workspace.transaction(() => {
      const series = targetsOf(workspace, request);
      const spec = adoptSpec(workspace, given, new Set(series.map(({ name }) => name)));
      return { spec, series: changeAttribute(workspace, series, 'spec', spec) };
    });
    for (const warning of [...given.warnings, ...coverageWarnings(workspace)]) observer.onWarning?.(warning);
    return assigned;
  });
}

/** The reference spec of a series' next run, with its defaults, calendar and regressors filled in. */
export async function specOfSeries(
  request: WorkspaceRequest & { name: string },
): Promise<{ name: string; spec: Spec }> {
  return withWorkspace(request.workspace, (workspace) => {
    const [series] = targetsOf(workspace, { series: [request.name] });
    return { name: series.spec ?? DEFAULT_PRESET, spec: referenceSpecs(workspace)(series) };
  });
}

export async function setCalendar(request: SetCalendarRequest, observer: Observer = {}): Promise<Saved> {
  const name = checkName('calendar', request.name);
  const { calendar } = request;
  const isFile = typeof calendar === 'string' && /[./\\]/.test(calendar);
  const given = isFile ? await readJson(calendar) : calendar;
  const written = { calendar: { holidays: typeof given === 'string' ? { country: given } : given } };
  const place = isFile ? calendar : `Calendar ${quote(name)}`;
  const holidays = parseSpec(await checkSpec(written, undefined, place)).calendar.holidays as StoredCalendar;
  if (holidays.country === undefined && holidays.days.length === 0) {
    throw new InputError(`${place}: There are no holidays. Give a "country", or "days" of your own.`);
  }
  return withWorkspace(request.workspace, (workspace) =>
    save(workspace, 'calendar', name, holidays, observer),
  );
}

/** Stores a column of a data file, which a refresh then reads again. */
export async function setRegressor(request: SetRegressorRequest, observer: Observer = {}): Promise<Saved> {
  const name = checkName('regressor', request.name);
  const { file } = request;
  const read = givenOptions(request.read);
  const data = await readSource(file, read);
  const columns = data.series.map((series) => series.name);
  const column = request.column?.normalize() ?? (columns.length === 1 ? columns[0] : name);
  const values = regressorIn(data, column, file);
  const own = data.series.flatMap((series) =>
    series.name === column && series.status === 'ok' ? series.warnings : [],
  );
  for (const warning of [...data.warnings, ...own]) observer.onWarning?.(warning);
  return withWorkspace(request.workspace, (workspace) => {
    const regressor: StoredRegressor = {
      file: workspace.storedPath(file),
      column,
      read,
      endsLine: data.endsLine,
      ...values,
    };
    return save(workspace, 'regressor', name, regressor, observer);
  });
}
