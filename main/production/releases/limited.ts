import { InputError } from '../../../engine/errors.js';
import type { Adjustment } from '../../../engine/result.js';
import { type Limited, limitRevisions } from '../../../engine/revisions/limit.js';
import { quote } from '../../formats/messages.js';
import { loadContent } from '../../workspace/contents.js';
import { lastPublished, type ReleaseOptions } from '../../workspace/releases.js';
import type { Entry } from '../../workspace/snapshot.js';
import type { Workspace } from '../../workspace/workspace.js';

/**
 * What the limit of release number `release` makes of an entry of its run; undefined if the run's figures
 * stand. It reads only what is stored, so that `verify` can do it again.
 */
export function limitedFigures(
  workspace: Workspace,
  release: number,
  { limit, exempt }: ReleaseOptions,
  entry: Entry,
): Limited | undefined {
  if (!limit || entry.summary.status === 'failed' || exempt?.includes(entry.name)) return undefined;
  const earlier = lastPublished(workspace, entry.series, release);
  if (earlier === undefined || earlier === entry.shown) return undefined;
  const [published, run] = [earlier, entry.shown].map((id) => loadContent<Adjustment>(workspace, id));
  try {
    if (published.frequency !== run.frequency)
      throw new InputError(`It was published as ${published.frequency}, and is now ${run.frequency}.`);
    const limited = limitRevisions(published, run, limit);
    return limited.result === run ? undefined : limited;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `Series ${quote(entry.name)} cannot keep its published figures. ${error.message} Free it from the ` +
        'limit with --exempt. Nothing was published.',
    );
  }
}
