import { packedContent } from '../workspace/contents.js';
import { outcomeOf, type RunItem, type RunSettings } from '../workspace/runs.js';
import type { Workspace } from '../workspace/workspace.js';
import type { RefreshTask } from './refresh-task.js';

/** An item's task, from what is stored alone. So a run can be resumed, and later computed again. */
export function refreshTaskOf(
  workspace: Workspace,
  { policy, tolerance, outlierWindow }: RunSettings,
  item: RunItem,
): RefreshTask {
  // One transaction takes the file's lock once, where each statement would take it anew.
  return workspace.db.transaction(() => {
    const bytes = (content: number): Uint8Array => packedContent(workspace, content).data;
    const previous = item.previous === null ? undefined : outcomeOf(workspace, item.previous, item.series);
    return {
      name: item.name,
      data: item.content === null ? { error: item.error! } : bytes(item.content),
      reference: bytes(item.spec),
      policy,
      outlierWindow: outlierWindow ?? undefined,
      tolerance: tolerance ?? undefined,
      previous: previous && { result: bytes(previous.result), reference: bytes(previous.spec) },
    };
  })();
}
