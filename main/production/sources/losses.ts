// A file that holds less than the workspace may be a part of the data, or cut off.
import { InputError } from '../../../engine/errors.js';
import { listSome, quote } from '../../formats/messages.js';
import { hasGone, type StoredSeries } from '../../workspace/series.js';
import { boundsOf, extentOf } from './changes.js';
import type { Arrival } from './intake.js';
import { SourceNotReady } from './settled.js';

type Compared = Required<Arrival>;

function comparable(arrivals: Arrival[]): Compared[] {
  return arrivals.filter((arrival): arrival is Compared => !!arrival.before && !!arrival.after);
}

function describe(affected: Compared[]): string {
  const [{ change, before, after }] = affected;
  const [was, is] = [before, after].map(extentOf);
  const others = affected.length > 1 ? `, and ${affected.length - 1} more series likewise` : '';
  return (
    `${quote(change.name)} is ${is.frequency} from ${is.from} to ${is.to}, but in the workspace ` +
    `${was.frequency} from ${was.from} to ${was.to}${others}`
  );
}

/** Refuses what is seldom meant as the next vintage of the same series. */
export function refuseOtherData(arrivals: Arrival[], file: string): void {
  const compared = comparable(arrivals);
  const otherFrequency = compared.filter(({ change }) => change.previousFrequency);
  if (otherFrequency.length > 0) {
    throw new InputError(
      `In ${file}, ${describe(otherFrequency)}. Keep both by importing the file with --prefix, or let it ` +
        'take their place with --replace.',
    );
  }
  const partial = compared.filter(
    ({ before, change: { removed } }) =>
      removed && 2 * removed.count > before.values.filter((value) => value !== null).length,
  );
  if (partial.length > 0) {
    throw new InputError(
      `In ${file}, ${describe(partial)}, so that most values would go. If the file holds only some periods, ` +
        'import it with --merge; if it is all that should remain, give --replace.',
    );
  }
}

/** Signs that a file was cut off: it ends sooner, or has fewer periods, than what it last gave. */
export function refuseShortened(arrivals: Arrival[], file: string): void {
  const compared = comparable(arrivals);
  if (compared.length === 0) return;
  const [was, is] = (['before', 'after'] as const).map((which) =>
    compared
      .map((arrival) => boundsOf(arrival[which]))
      .reduce((all, one) => ({ first: Math.min(all.first, one.first), last: Math.max(all.last, one.last) })),
  );
  if (is.last >= was.last && is.last - is.first >= was.last - was.first) return;
  throw new SourceNotReady(
    `${file} may be cut off: ${describe(compared.filter(({ change }) => change.removed))}. Write it again, ` +
      'or if it is right, give --replace.',
  );
}

export function lossWarnings(arrivals: Arrival[], file: string): string[] {
  const names = arrivals.filter(({ change }) => change.removed).map(({ change }) => quote(change.name));
  if (names.length === 0) return [];
  return [`${file} lacks values that series ${listSome(names)} had. The next run does without them.`];
}

/** A name in other capitals or spacing starts a new series, without the old one's model and releases. */
export function respellingWarnings(
  known: Map<string, StoredSeries>,
  names: Set<string>,
  file: string,
): string[] {
  const newNames = [...names].filter((name) => !known.has(name));
  if (newNames.length === 0) return [];
  const folded = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  const absent = [...known.values()].filter((series) => !hasGone(series) && !names.has(series.name));
  const spellings = new Map(absent.map(({ name }) => [folded(name), name]));
  const pairs = newNames
    .filter((name) => spellings.has(folded(name)))
    .map((name) => `${quote(name)} for ${quote(spellings.get(folded(name))!)}`);
  if (pairs.length === 0) return [];
  return [
    `${file} has ${listSome(pairs)}. Another spelling makes another series; to continue the old one, ` +
      'restore its name in the file and read that again.',
  ];
}
