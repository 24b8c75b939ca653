// What can be asked of specs, calendars and regressors alike.
import { InputError } from '../../engine/errors.js';
import { differingPaths } from '../../engine/refresh/spec-changes.js';
import { listSome, quote } from '../formats/messages.js';
import { coverageWarnings } from '../production/sources/coverage.js';
import {
  type NamedKind,
  requireDefinition,
  requireVersion,
  requireVersions,
  usersOf,
} from '../production/sources/named.js';
import { defineSpec } from '../production/sources/specs.js';
import { define, type Definition, definitionsOf } from '../workspace/definitions.js';
import { type Stamp, withWorkspace, type Workspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';

export type { NamedKind };

type Value = Record<string, unknown>;

export interface KindRequest extends WorkspaceRequest {
  kind: NamedKind;
}

export interface NamedRequest extends KindRequest {
  name: string;
}

export interface NamedVersion extends Stamp {
  name: string;
  version: number;
  /** Null for a withdrawal. */
  value: Value | null;
}

export interface NamedListing extends NamedVersion {
  /** The series that have a spec, or the specs that use a calendar or regressor. */
  usedBy: string[];
}

export interface HistoryEntry extends NamedVersion {
  /** The keys in which it differs from the version before, such as "arima.order". */
  changes: string[];
}

export interface Saved {
  name: string;
  version: number;
  /** False if the latest version was the same. */
  changed: boolean;
  usedBy: string[];
}

export async function listNamed({ workspace: path, kind }: KindRequest): Promise<NamedListing[]> {
  return withWorkspace(path, (workspace) => {
    const users = usersOf(workspace, kind);
    return definitionsOf<Value>(workspace, kind).map((one) => ({
      ...versionOf(one),
      usedBy: users.get(one.name) ?? [],
    }));
  });
}

/** One version, by default the latest. */
export async function showNamed(request: NamedRequest & { version?: number }): Promise<NamedVersion> {
  const { kind, name, version } = request;
  return withWorkspace(request.workspace, (workspace) =>
    versionOf(
      version === undefined
        ? requireDefinition(workspace, kind, name)
        : requireVersion(workspace, kind, name, version),
    ),
  );
}

export async function historyOfNamed({ workspace: path, kind, name }: NamedRequest): Promise<HistoryEntry[]> {
  return withWorkspace(path, (workspace) =>
    requireVersions<Value>(workspace, kind, name).map((one, k, versions) => {
      const before = versions[k - 1]?.value;
      return { ...versionOf(one), changes: before && one.value ? differingPaths(before, one.value) : [] };
    }),
  );
}

/** Makes an earlier version the newest. */
export async function restoreNamed(
  request: NamedRequest & { version: number },
  observer: Observer = {},
): Promise<Saved> {
  const { kind } = request;
  return withWorkspace(request.workspace, (workspace) => {
    const { name, value } = requireVersion<Value>(workspace, kind, request.name, request.version);
    if (kind === 'regressor')
      observer.onWarning?.(`The next refresh reads ${quote(name)} from ${value.file} again.`);
    return save(workspace, kind, name, value, observer);
  });
}

/** Withdraws a name that nothing uses. Its versions stay. */
export async function removeNamed(request: NamedRequest): Promise<{ name: string }> {
  const { kind } = request;
  return withWorkspace(request.workspace, (workspace) =>
    workspace.transaction(() => {
      const { name } = requireDefinition(workspace, kind, request.name);
      const users = usersOf(workspace, kind).get(name);
      if (users) {
        const [who, remedy] =
          kind === 'spec'
            ? ['series', 'Give them another with "solstice spec assign"']
            : ['the spec', 'Take it out there'];
        throw new InputError(
          `The ${kind} ${quote(name)} is used by ${who} ${listSome(users.map(quote))}. ${remedy} first.`,
        );
      }
      define(workspace, kind, name, null);
      return { name };
    }),
  );
}

/** Adds a version, and does `alongside` in the same transaction. */
export function save(
  workspace: Workspace,
  kind: NamedKind,
  name: string,
  value: object,
  observer: Observer,
  alongside?: () => void,
): Saved {
  const saved = workspace.transaction(() => {
    const changed =
      kind === 'spec' ? defineSpec(workspace, name, value as Value) : define(workspace, kind, name, value);
    alongside?.();
    const { version } = requireDefinition(workspace, kind, name);
    return { name, version, changed, usedBy: usersOf(workspace, kind).get(name) ?? [] };
  });
  for (const warning of coverageWarnings(workspace)) observer.onWarning?.(warning);
  return saved;
}

function versionOf({ name, version, at, actor, value }: Definition<Value | null>): NamedVersion {
  return { name, version, at, actor, value };
}
