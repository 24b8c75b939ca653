import { basename } from 'node:path';
import type { Cell } from '../../formats/sheets/sheet.js';
import { noteOf, type Remarks } from '../../formats/sheets/tidy-sheet.js';
import type { Snapshot } from '../../workspace/snapshot.js';

/** Where exported figures came from. Nothing in it depends on when they are exported. */
export interface Origin {
  /** The file's name, without its folder. */
  workspace: string;
  run: number;
  policy: string;
  /** The version of Solstice that made the run. */
  version: string;
  runAt: string;
  release: string | null;
  publishedAt: string | null;
}

export function originOf(workspace: string, { run, release }: Snapshot): Origin {
  return {
    workspace: basename(workspace),
    run: run.run,
    policy: run.policy,
    version: run.version,
    runAt: run.at,
    release: release?.name ?? null,
    publishedAt: release?.at ?? null,
  };
}

/** For a workbook's last sheet. */
export function originFacts({
  workspace,
  run,
  policy,
  version,
  runAt,
  release,
  publishedAt,
}: Origin): Cell[][] {
  return [
    ['Program', `Solstice ${version}`],
    ['Workspace', workspace],
    ['Run', String(run)],
    ['Run started', runAt],
    ['Policy', policy],
    ...(release === null
      ? []
      : [
          ['Release', release],
          ['Published', publishedAt],
        ]),
  ];
}

/** For a long table. The policy is the one that gave the series' figures, which may not be the run's. */
export function originRemarks({ run, release, policy }: Origin): Remarks {
  return {
    headings: ['note', 'run', 'release', 'policy', 'kept', 'reestimated'],
    of(result) {
      const refresh = result.status === 'ok' ? result.refresh : undefined;
      const source = [String(run), release, refresh?.applied ?? policy];
      return {
        first: [noteOf(result), ...source, refresh?.kept.join('; '), refresh?.reestimated.join('; ')],
        others: [null, ...source],
      };
    },
  };
}
