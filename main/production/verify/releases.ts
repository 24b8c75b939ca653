import { InputError } from '../../../engine/errors.js';
import { pack } from '../../workspace/codec.js';
import { packedContent } from '../../workspace/contents.js';
import { optionsOf, shownContent } from '../../workspace/releases.js';
import type { Entry, Release } from '../../workspace/snapshot.js';
import type { Workspace } from '../../workspace/workspace.js';
import { limitedFigures } from '../releases/limited.js';
import { inTurn, type Watch } from '../revisions/in-turn.js';
import type { Findings } from './findings.js';

/** Whether a release holds its run's `entries`, under its limit on revisions. */
export async function verifyRelease(
  workspace: Workspace,
  release: Release,
  entries: Entry[],
  findings: Findings,
  watch: Watch,
): Promise<void> {
  const options = optionsOf(workspace, release);
  const check = (entry: Entry): void => {
    const place = { name: entry.name, part: 'release', release: release.name } as const;
    const published = shownContent(workspace, entry.series, release.run, release.id);
    try {
      const limited = limitedFigures(workspace, release.id, options, entry);
      if (limited) findings.compare(place, published, pack(limited.result));
      else if (published !== entry.shown)
        findings.compare(place, published, packedContent(workspace, entry.shown));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.unchecked(place, error.message);
    }
  };
  await inTurn(entries, check, watch);
}
