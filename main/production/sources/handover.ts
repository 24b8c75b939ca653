// Series that pass from one source to another, as when next month's file has another name.
import { listSome, quote } from '../../formats/messages.js';
import { define, definitionOf } from '../../workspace/definitions.js';
import { hasGone, listSeries, setAttribute } from '../../workspace/series.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Arrival } from './intake.js';
import { shownPath, type Source } from './source.js';

/** Withdraws each source that the one at `path` has left without series, and returns warnings on the rest. */
export function completeHandover(
  workspace: Workspace,
  path: string,
  arrivals: Arrival[],
  event: () => number,
): string[] {
  const formerSources = new Set(arrivals.flatMap(({ change }) => change.previousSource ?? []));
  if (formerSources.size === 0) return [];
  const all = listSeries(workspace);
  const optionsOf = (source: string): string[] =>
    Object.keys(definitionOf<Source>(workspace, 'source', source)?.value.read ?? {});
  const file = shownPath(workspace, path);
  const warnings: string[] = [];
  for (const former of formerSources) {
    const formerFile = shownPath(workspace, former);
    const forgotten = optionsOf(former).filter((option) => !optionsOf(path).includes(option));
    if (forgotten.length > 0) {
      const flags = forgotten.map((option) => `--${option.replace(/[A-Z]/, '-$&').toLowerCase()}`);
      warnings.push(`${formerFile} was read with ${flags.join(', ')}, and ${file} without.`);
    }
    const unlike = arrivals.filter(
      (arrival) => arrival.change.previousSource === former && sharesLittle(arrival),
    );
    if (unlike.length > 0) {
      warnings.push(
        `Series ${listSome(unlike.map(({ change }) => quote(change.name)))}: nearly every value differs ` +
          `from that in ${formerFile}. If these are other series of the same name, import ${formerFile} ` +
          `again, and ${file} with --prefix.`,
      );
    }
    const left = all.filter(({ source }) => source === former);
    const kept = left.filter((series) => !hasGone(series)).map(({ name }) => quote(name));
    if (kept.length > 0) {
      warnings.push(
        `Series ${listSome(kept)}: not in ${file}, and so still read from ${formerFile}. If they have ` +
          `vanished, say so with "solstice source remove ${formerFile}".`,
      );
    } else {
      // Those that had vanished may return in the new file.
      for (const { id } of left) setAttribute(workspace, id, 'source', path, event());
      define(workspace, 'source', former, null);
    }
  }
  return warnings;
}

function sharesLittle({ before, change: { revised } }: Arrival): boolean {
  return !!before && !!revised && revised.count > 0.9 * before.values.length;
}
