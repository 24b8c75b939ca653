import type { Stamp, Workspace } from './workspace.js';

export type Kind = 'source' | 'spec' | 'calendar' | 'regressor' | 'aggregate' | 'job' | 'setting';

/** One version of a named thing. Versions count from 1. */
export interface Definition<Value> extends Stamp {
  name: string;
  version: number;
  /** The event that made it; events are numbered in time order. */
  event: number;
  value: Value;
}

type Row = Definition<string | null>;

const VERSIONS = `
  SELECT name, value, event, at, actor, row_number() OVER (PARTITION BY name ORDER BY d.id) AS version
  FROM definitions d JOIN events e ON e.id = d.event WHERE kind = ?`;

function parsed<Value>(row: Row): Definition<Value> {
  return { ...row, value: JSON.parse(row.value ?? 'null') as Value };
}

/** Oldest first. A value of null is a withdrawal. */
export function versionsOf<Value>(
  workspace: Workspace,
  kind: Kind,
  name: string,
): Definition<Value | null>[] {
  return workspace.all<Row>(`${VERSIONS} AND name = ? ORDER BY d.id`, kind, name).map(parsed<Value | null>);
}

export function definitionOf<Value>(
  workspace: Workspace,
  kind: Kind,
  name: string,
): Definition<Value> | undefined {
  const latest = versionsOf<Value>(workspace, kind, name).at(-1);
  return latest?.value === null ? undefined : (latest as Definition<Value> | undefined);
}

/** Those in force, now or as of an event, in the order in which their names first appeared. */
export function definitionsOf<Value>(workspace: Workspace, kind: Kind, asOf = Infinity): Definition<Value>[] {
  const rows = workspace.all<Row>(`${VERSIONS} AND event <= ? ORDER BY d.id`, kind, asOf);
  const latest = new Map(rows.map((row) => [row.name, row]));
  return [...latest.values()].filter(({ value }) => value !== null).map(parsed<Value>);
}

/** Adds a version with its line in the audit trail; null withdraws the name. False if nothing changes. */
export function define(workspace: Workspace, kind: Kind, name: string, value: unknown): boolean {
  return workspace.transaction(() => {
    const current = definitionOf(workspace, kind, name);
    if (JSON.stringify(current?.value ?? null) === JSON.stringify(value)) return false;
    const verb = value === null ? 'Withdrew' : current ? 'Changed' : 'Added';
    const event = workspace.record(kind, `${verb} the ${kind} "${name}".`);
    const sql = 'INSERT INTO definitions (kind, name, value, event) VALUES (?, ?, ?, ?)';
    workspace.insert(sql, kind, name, value === null ? null : JSON.stringify(value), event);
    return true;
  });
}
