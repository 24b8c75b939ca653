import { InputError } from '../../../engine/errors.js';
import { listSome, quote } from '../../formats/messages.js';
import {
  type Attribute,
  listSeries,
  select,
  type Selection,
  setAttribute,
  type StoredSeries,
} from '../../workspace/series.js';
import type { Workspace } from '../../workspace/workspace.js';

/** The series that a change is for. Every series has to be asked for, so that no slip changes them all. */
export interface Targets extends Selection {
  all?: boolean;
}

export function namesSeries({ series = [], groups = [], all }: Targets): boolean {
  return !!all || series.length + groups.length > 0;
}

export function targetsOf(workspace: Workspace, targets: Targets): StoredSeries[] {
  if (!namesSeries(targets) || (targets.all && namesSeries({ ...targets, all: false }))) {
    throw new InputError('Choose the series with --series and --group, or else give --all.');
  }
  return select(listSeries(workspace), targets, workspace.path);
}

/** Returns the names of the series that changed. The caller holds the transaction. */
export function changeAttribute(
  workspace: Workspace,
  series: StoredSeries[],
  key: Attribute,
  value: string | null,
): string[] {
  const changing = series.filter((one) => one[key] !== value);
  const names = changing.map(({ name }) => name);
  if (changing.length === 0) return names;
  const whose = `the ${key} of ${listSome(names.map(quote))}`;
  const event = workspace.record(
    'series',
    value === null ? `Cleared ${whose}.` : `Set ${whose} to ${quote(value)}.`,
  );
  for (const { id } of changing) setAttribute(workspace, id, key, value, event);
  return names;
}
