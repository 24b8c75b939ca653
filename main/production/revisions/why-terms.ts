import type { Hierarchy } from '../../../engine/aggregates/hierarchy.js';
import type { Entry } from '../../workspace/snapshot.js';
import type { Workspace } from '../../workspace/workspace.js';
import { hierarchyOf } from '../aggregates/hierarchy.js';
import type { Pair } from './pair.js';

/** A series that the engine adjusted on both sides. */
export interface Term {
  name: string;
  weight: number;
  before: Entry;
  after: Entry;
}

/**
 * Gives the series whose revisions make up that of a series: itself, or the parts of an indirect total,
 * whose own direct adjustment has no bearing on its figures. Undefined if one was not adjusted.
 */
export function termsIn(
  workspace: Workspace,
  { from, to }: Pair,
): (name: string) => { terms: Term[]; notes: string[] } | undefined {
  const hierarchies = [from, to].map(({ run }) => hierarchyOf(workspace, run.event));
  const [earlier, later] = [from, to].map(({ entries }) => new Map(entries.map((one) => [one.name, one])));
  const wasAdjusted = ({ origin, series }: Entry): boolean =>
    workspace.get('SELECT 1 FROM results WHERE run = ? AND series = ? AND ok', origin, series) !== undefined;
  return (name) => {
    const [old, now] = hierarchies.map((hierarchy) => weightsOf(hierarchy, name));
    const isSame = old.size === now.size && [...old].every(([part, weight]) => now.get(part) === weight);
    const terms: Term[] = [];
    for (const [part, weight] of isSame ? now : new Map([[name, 1]])) {
      const [before, after] = [earlier.get(part), later.get(part)];
      if (!before || !after || !wasAdjusted(before) || !wasAdjusted(after)) return undefined;
      terms.push({ name: part, weight, before, after });
    }
    const notes = isSame
      ? []
      : [
          'The aggregate was redefined. The causes are those of its direct adjustment, in which other parts count as revised data; what sets its indirect figures apart is under aggregation.',
        ];
    return { terms, notes };
  };
}

function weightsOf(
  hierarchy: Hierarchy,
  name: string,
  weight = 1,
  weights = new Map<string, number>(),
): Map<string, number> {
  const aggregate = hierarchy.get(name);
  if (aggregate?.approach !== 'indirect') return weights.set(name, (weights.get(name) ?? 0) + weight);
  for (const part of aggregate.parts) weightsOf(hierarchy, part.name, weight * part.weight, weights);
  return weights;
}
