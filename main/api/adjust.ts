import { InputError } from '../../engine/errors.js';
import type { Result } from '../../engine/result.js';
import { parseSpec } from '../../engine/spec/parse.js';
import { DEFAULT_PRESET } from '../../engine/spec/presets.js';
import type { Spec } from '../../engine/spec/schema.js';
import type { Dataset } from '../formats/dataset.js';
import { listSome, quote } from '../formats/messages.js';
import { readSpec } from '../formats/read-spec.js';
import { prepareExport } from '../formats/write-report.js';
import { runBatch } from '../production/batch.js';
import type { PoolOptions } from '../production/pool.js';
import type { DataRequest, Observer } from './contract.js';
import { loadData } from './load-data.js';
import { VERSION } from './version.js';

export interface AdjustRequest extends DataRequest {
  /** A preset's name, or the path of a .json or .spc file. */
  spec?: string;
  /** The names of the series to adjust; by default all. */
  series?: string[];
  /** Diagnostics to compute besides those that the spec asks for. */
  diagnostics?: DiagnosticSwitches;
  /** The file to write; its extension gives the format. */
  out?: string;
  /** For a CSV file: the one sheet of the workbook to write, instead of a row a series and period. */
  sheet?: string;
  /** How many series to adjust at once; by default one a core. */
  jobs?: number;
}

export type DiagnosticSwitches = Partial<
  Record<'details' | 'spectra' | 'outOfSample' | 'slidingSpans' | 'history', boolean>
>;

/** Adjusts the series of a file. One that cannot be read or adjusted is a Failure among the results. */
export async function adjustFile(request: AdjustRequest, observer: Observer = {}): Promise<Result[]> {
  const { file, out, sheet, jobs } = request;
  if (sheet !== undefined && out === undefined) {
    throw new InputError('--sheet chooses what a CSV file holds. Name the file with --out.');
  }
  const given = request.spec === undefined ? undefined : await readSpec(request.spec);
  const data = await loadData(request);
  const spec = switchOn(given?.spec ?? data.spec ?? parseSpec(DEFAULT_PRESET), request.diagnostics ?? {});
  await checkCountry(spec);
  const chosen = select(data.series, request.series ?? [], file);
  const inputs = [...data.files, ...(given?.files ?? [])];
  const write = out === undefined ? undefined : await prepareExport(out, inputs, sheet);

  const warnings = [...(given?.warnings ?? []), ...data.warnings];
  if (given?.series)
    warnings.push(`${request.spec} has data of its own; the series of ${file} are used instead.`);
  if (given && data.spec) warnings.push(`Only the data of ${file} are used; the spec is ${request.spec}.`);
  for (const warning of warnings) observer.onWarning?.(warning);

  const results = await adjustAll(chosen, spec, { jobs, timeout: Infinity, onProgress: observer.onProgress });
  const origin = { version: VERSION, data: file, spec: request.spec ?? (data.spec ? file : DEFAULT_PRESET) };
  await write?.({ results, warnings, origin });
  return results;
}

/** Series that could not be read keep their places among the results. */
async function adjustAll(entries: Dataset['series'], spec: Spec, options: PoolOptions): Promise<Result[]> {
  const tasks = entries
    .filter((entry) => entry.status === 'ok')
    .map(({ name, frequency, start, values }) => ({ series: { name, frequency, start, values }, spec }));
  const results = await runBatch(tasks, options);
  let next = 0;
  return entries.map((entry) => {
    if (entry.status === 'failed') return entry;
    const result = results[next++];
    return result.status === 'ok' ? { ...result, warnings: [...entry.warnings, ...result.warnings] } : result;
  });
}

/** A switch never undoes what the spec asks for, nor resets its options. */
function switchOn(spec: Spec, switches: DiagnosticSwitches): Spec {
  const { details, spectra, outOfSample, slidingSpans, history } = spec.diagnostics;
  const diagnostics = {
    ...spec.diagnostics,
    details: details || switches.details,
    spectra: spectra || switches.spectra,
    outOfSample: outOfSample || switches.outOfSample,
    ...(switches.slidingSpans && { slidingSpans: slidingSpans ?? {} }),
    ...(switches.history && { history: history ?? {} }),
  };
  return Object.values(switches).some(Boolean) ? parseSpec({ ...spec, diagnostics }) : spec;
}

/** An unknown country is a fault of the spec, not of each series in turn. */
async function checkCountry({ calendar: { holidays } }: Spec): Promise<void> {
  const country = typeof holidays === 'string' ? holidays : holidays?.country;
  if (country === undefined) return;
  const { standardAlmanac } = await import('../../engine/calendar/standard-almanac.js');
  standardAlmanac.publicHolidays(country);
}

function select(entries: Dataset['series'], names: string[], file: string): Dataset['series'] {
  if (names.length === 0) return entries;
  const wanted = new Set(names.map((name) => name.normalize()));
  const known = entries.map(({ name }) => name);
  const unknown = [...wanted].find((name) => !known.includes(name));
  if (unknown === undefined) return entries.filter(({ name }) => wanted.has(name));
  const alike = known.filter((name) => name.toLowerCase().includes(unknown.trim().toLowerCase()));
  const remedy =
    alike.length > 0
      ? `Did you mean ${listSome(alike.map(quote))}?`
      : `It has ${listSome(known.map(quote))}.`;
  throw new InputError(
    `${file} has no series ${quote(unknown)}. ${remedy} "solstice inspect" lists them all.`,
  );
}
