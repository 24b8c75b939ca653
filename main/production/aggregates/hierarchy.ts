import type { Aggregate, Hierarchy } from '../../../engine/aggregates/hierarchy.js';
import { definitionsOf } from '../../workspace/definitions.js';
import type { Workspace } from '../../workspace/workspace.js';

/** The aggregates in force now, or as of an event. */
export function hierarchyOf(workspace: Workspace, asOf?: number): Hierarchy {
  return new Map(
    definitionsOf<Aggregate>(workspace, 'aggregate', asOf).map(({ name, value }) => [name, value]),
  );
}

/** A run keeps the aggregates that it started with, so it cannot stand for one that is asked for later. */
export function haveAggregatesChanged(workspace: Workspace, since: number): boolean {
  return JSON.stringify([...hierarchyOf(workspace, since)]) !== JSON.stringify([...hierarchyOf(workspace)]);
}
