// An aggregate is a series whose vintages are computed rather than read.
import { bottomUp, type Part, tiedTo } from '../../../engine/aggregates/hierarchy.js';
import { type RawTotal, rawTotal } from '../../../engine/aggregates/raw-total.js';
import { InputError } from '../../../engine/errors.js';
import type { Series } from '../../../engine/time/series.js';
import { listSome, quote } from '../../formats/messages.js';
import { findContent } from '../../workspace/contents.js';
import type { PlanItem } from '../../workspace/runs.js';
import {
  addVintage,
  listSeries,
  loadSeries,
  packSeries,
  type StoredSeries,
  type Vintage,
} from '../../workspace/series.js';
import type { Workspace } from '../../workspace/workspace.js';
import { hierarchyOf } from './hierarchy.js';

type Data = Omit<Vintage, 'vintage'>;

/** A part's data are there, but they cannot be had just now. */
export class PartUnavailable extends InputError {}

/** An aggregate's raw series, or why there is none. */
function rawOf(workspace: Workspace, parts: Part[], known: ReadonlyMap<string, Data>): RawTotal | InputError {
  const lacking = parts.filter(({ name }) => !known.get(name)?.content);
  if (lacking.length > 0) {
    const names = listSome(lacking.map(({ name }) => quote(name)));
    return new PartUnavailable(
      `The data of its part${lacking.length > 1 ? 's' : ''} ${names} have gone or cannot be read. Restore them, ` +
        'or define the aggregate without them.',
    );
  }
  function* loaded(): Generator<{ series: Series; weight: number }> {
    for (const { name, weight } of parts)
      yield { series: loadSeries(workspace, name, known.get(name)!.content!), weight };
  }
  try {
    return rawTotal(loaded());
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/**
 * Gives a new vintage to every aggregate whose parts now sum to something else, and returns what each sums
 * to. The caller holds the transaction.
 */
export function followParts(workspace: Workspace): Map<string, Pick<RawTotal, 'notes'> | InputError> {
  const hierarchy = hierarchyOf(workspace);
  const outcomes = new Map<string, Pick<RawTotal, 'notes'> | InputError>();
  if (hierarchy.size === 0) return outcomes;
  const known = new Map<string, Data>(listSeries(workspace).map((series) => [series.name, series]));
  let event: number | undefined;
  for (const name of bottomUp(hierarchy)) {
    const raw = rawOf(workspace, hierarchy.get(name)!.parts, known);
    outcomes.set(name, raw instanceof InputError ? raw : { notes: raw.notes });
    const data = raw instanceof InputError ? { error: `Series "${name}": ${raw.message}` } : packSeries(raw);
    const stored = (): Data =>
      'error' in data
        ? { content: null, ...data }
        : { content: findContent(workspace, data) ?? -1, error: null };
    const [before, now] = [known.get(name), stored()];
    if (before?.content === now.content && before.error === now.error) continue;
    event ??= workspace.record('aggregate', 'Summed the raw series of aggregates from their parts.');
    addVintage(workspace, name, data, event);
    known.set(name, stored());
  }
  return outcomes;
}

/**
 * A total and its parts can be added up only if they rest on the same data. So a selection takes in the
 * series tied to it whose last results are from older data, or that have none.
 */
export function withStaleRelatives(
  workspace: Workspace,
  selected: StoredSeries[],
  present: StoredSeries[],
  earlier: ReadonlyMap<number, PlanItem>,
): StoredSeries[] {
  const names = new Set(selected.map(({ name }) => name));
  const tied = tiedTo(hierarchyOf(workspace), names);
  return present.filter(
    ({ id, name, vintage }) => names.has(name) || (tied.has(name) && earlier.get(id)?.vintage !== vintage),
  );
}
