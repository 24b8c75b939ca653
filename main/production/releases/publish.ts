import { InputError } from '../../../engine/errors.js';
import type { Limit, Limited } from '../../../engine/revisions/limit.js';
import { listSome, quote } from '../../formats/messages.js';
import { pack, type Packed } from '../../workspace/codec.js';
import { storeContent } from '../../workspace/contents.js';
import { addRelease, optionsOf, type ReleaseOptions } from '../../workspace/releases.js';
import { listReleases, type Release, type Snapshot } from '../../workspace/snapshot.js';
import type { Workspace } from '../../workspace/workspace.js';
import { inTurn, type Watch } from '../revisions/in-turn.js';
import { limitedFigures } from './limited.js';
import { defaultName } from './names.js';

export interface PublishOptions {
  name?: string;
  /** Refuse a run in which a series failed. */
  strict?: boolean;
  /** Publish a run that is older than the last release's. */
  allowOlder?: boolean;
  /** Report what would be published, and write nothing. */
  dryRun?: boolean;
}

export type LimitedSeries = { name: string } & Omit<Limited, 'result'>;

export interface Publication {
  /** "existing" if just this release had been made before, and so nothing was written. */
  status: 'published' | 'existing' | 'dry-run';
  name: string;
  run: number;
  /** How many series it holds, the failed ones included. */
  series: number;
  failed: { name: string; error: string }[];
  /** The series whose figures the limit sets apart from the run's. */
  limited: LimitedSeries[];
}

const SAVE_EVERY = 200;

export async function publishRun(
  workspace: Workspace,
  snapshot: Snapshot,
  rules: ReleaseOptions,
  options: PublishOptions & Watch,
): Promise<Publication> {
  const { entries } = snapshot;
  const { run } = snapshot.run;
  const failed = entries.flatMap(({ name, summary }) =>
    summary.status === 'failed' ? { name, error: summary.error } : [],
  );
  if (failed.length === entries.length || (options.strict && failed.length > 0)) {
    throw new InputError(
      `Run ${run} failed on ${listSome(failed.map(({ name }) => quote(name)))}, and was not published. ` +
        'Mend the data or the spec, and run again.',
    );
  }
  const releases = listReleases(workspace);
  const existing = sameRelease(workspace, releases, run, rules, options);
  const name = existing?.name ?? options.name ?? defaultName(entries, releases);
  if (!existing) checkNew(releases, run, name, options);
  const id = existing?.id ?? (releases.at(-1)?.id ?? 0) + 1;
  const status = existing ? 'existing' : options.dryRun ? 'dry-run' : 'published';

  const items = new Map(entries.map(({ series, shown }) => [series, shown]));
  const limited: LimitedSeries[] = [];
  const unsaved: [series: number, figures: Packed][] = [];
  const save = (): void =>
    unsaved.splice(0).forEach(([series, figures]) => items.set(series, storeContent(workspace, figures)));
  // Limited figures are stored ahead, so that others never wait long. Nothing refers to them until the end.
  await inTurn(
    entries,
    (entry) => {
      const figures = limitedFigures(workspace, id, rules, entry);
      if (!figures) return;
      limited.push({ name: entry.name, withheld: figures.withheld, joins: figures.joins });
      if (status === 'published') unsaved.push([entry.series, pack(figures.result)]);
      if (unsaved.length >= SAVE_EVERY) workspace.transaction(save);
    },
    options,
  );
  if (status === 'published') {
    workspace.transaction(() => {
      if (listReleases(workspace).length !== releases.length)
        throw new InputError(
          'Another release was published meanwhile. See "solstice releases", and try again.',
        );
      save();
      const limit = rules.limit ? `, revising ${limitInWords(rules.limit)}` : '';
      const event = workspace.record('publish', `Published run ${run} as the release "${name}"${limit}.`);
      addRelease(workspace, { id, name, run }, rules, items, event);
    });
  }
  return { status, name, run, series: entries.length, failed, limited };
}

/** "the last 3 periods", "from 2021-01". */
export function limitInWords(limit: Limit): string {
  if ('from' in limit) return `from ${limit.from}`;
  const [count, unit] = 'periods' in limit ? [limit.periods, 'period'] : [limit.years, 'year'];
  if (count === 0) return 'nothing';
  return count === 1 ? `the last ${unit}` : `the last ${count} ${unit}s`;
}

/** A command that is repeated, perhaps because its answer was lost, must not publish twice. */
function sameRelease(
  workspace: Workspace,
  releases: Release[],
  run: number,
  rules: ReleaseOptions,
  { name, allowOlder }: PublishOptions,
): Release | undefined {
  // Going back to an older run is a new release, although that run has one.
  return (allowOlder && name === undefined ? releases.slice(-1) : releases).findLast(
    (release) =>
      release.run === run &&
      (name ?? release.name) === release.name &&
      JSON.stringify(optionsOf(workspace, release)) === JSON.stringify(rules),
  );
}

function checkNew(releases: Release[], run: number, name: string, options: PublishOptions): void {
  const namesake = releases.find((release) => release.name === name);
  if (namesake) {
    throw new InputError(
      `There is already a release ${quote(name)}, of run ${namesake.run}, and a release never changes. Choose another name.`,
    );
  }
  const last = releases.at(-1);
  if (last && last.run > run && !options.allowOlder) {
    throw new InputError(
      `Run ${run} is older than run ${last.run}, which was published as ${quote(last.name)}. To go back to ` +
        'its figures, add --allow-older.',
    );
  }
  if (last?.run === run && options.name === undefined) {
    throw new InputError(
      `Run ${run} is already published as ${quote(last.name)}, with another limit on revisions. To publish ` +
        'it again, give a new --name.',
    );
  }
}
