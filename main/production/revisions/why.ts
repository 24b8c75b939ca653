import { packedContent } from '../../workspace/contents.js';
import { shownContent } from '../../workspace/releases.js';
import type { Entry, Snapshot } from '../../workspace/snapshot.js';
import type { Workspace } from '../../workspace/workspace.js';
import { faultMessage, inPool, type PoolOptions } from '../pool.js';
import type { Pair, Skipped } from './pair.js';
import type { Scope } from './scope.js';
import type { SeriesExplanation, Side } from './why-task.js';

export interface Explanations {
  series: SeriesExplanation[];
  /** Those that have nothing to explain, and those on which Solstice itself failed. */
  skipped: Skipped[];
  failed: { name: string; error: string }[];
}

export async function explainPair(
  workspace: Workspace,
  { from, to, matched, skipped }: Pair,
  scope: Scope & { period?: string },
  options: PoolOptions,
): Promise<Explanations> {
  const bytes = (content: number): Uint8Array => packedContent(workspace, content).data;
  const sideOf = ({ run }: Snapshot, entry: Entry): Side => ({
    data: entry.data === null ? undefined : bytes(entry.data),
    reference: bytes(entry.spec),
    computed: bytes(entry.computed),
    final: bytes(shownContent(workspace, entry.series, run.run)!),
    shown: bytes(entry.shown),
  });
  const outputs = new Map<string, SeriesExplanation | Skipped>();
  const faults = new Set<string>();
  await inPool(
    {
      task: 'whyTask',
      items: matched,
      inputOf: ({ name, before, after }) => ({
        ...scope,
        name,
        before: sideOf(from, before),
        after: sideOf(to, after),
      }),
      onFault({ name }, cause) {
        faults.add(name);
        return { name, reason: faultMessage(name, cause) };
      },
      onOutput: ({ name }, output) => outputs.set(name, output),
    },
    options,
  );
  const answer: Explanations = { series: [], skipped: [...skipped], failed: [] };
  for (const { name } of matched) {
    const output = outputs.get(name)!;
    if (!('reason' in output)) answer.series.push(output);
    else if (faults.has(name)) answer.failed.push({ name, error: output.reason });
    else answer.skipped.push(output);
  }
  return answer;
}
