import { InputError } from '../../../engine/errors.js';
import { parsePeriod } from '../../../engine/time/period.js';
import { quote } from '../../formats/messages.js';
import type { Entry, Release } from '../../workspace/snapshot.js';

const LONGEST_NAME = 100;

/** A name as it is stored. */
export function cleanName(given: string): string {
  const name = given.normalize().trim();
  if (name === '' || name.length > LONGEST_NAME || /\p{Cc}/u.test(name))
    throw new InputError(`A release's name is one line of 1 to ${LONGEST_NAME} characters. Choose another.`);
  if (name === 'latest' || /^(run|release):/.test(name))
    throw new InputError(`${quote(name)} is a way to refer to a run or release. Choose another name.`);
  return name;
}

/** The last period that the run covers, as "2024-05"; if that is taken, "2024-05-v2" and so on. */
export function defaultName(entries: Entry[], releases: Release[]): string {
  const endOf = (period: string): number => parsePeriod(period, 'monthly', 'last');
  const ends = new Set(entries.flatMap(({ summary }) => (summary.status === 'ok' ? summary.to : [])));
  const last = [...ends].reduce((latest, period) => (endOf(period) > endOf(latest) ? period : latest));
  const taken = new Set(releases.map(({ name }) => name));
  let name = last;
  for (let version = 2; taken.has(name); version++) name = `${last}-v${version}`;
  return name;
}
