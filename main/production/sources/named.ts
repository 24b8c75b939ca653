// What specs, calendars and regressors share: names, versions and users.
import { InputError } from '../../../engine/errors.js';
import { listSome, quote } from '../../formats/messages.js';
import { type Definition, definitionOf, definitionsOf, versionsOf } from '../../workspace/definitions.js';
import { listSeries } from '../../workspace/series.js';
import type { Workspace } from '../../workspace/workspace.js';
import { referencesOf, type WrittenSpec } from '../reference-specs.js';

export type NamedKind = 'spec' | 'calendar' | 'regressor';

export function checkName(what: string, given: string): string {
  const name = given.trim().normalize();
  if (name === '' || /\p{Cc}/u.test(name)) throw new InputError(`Give the ${what} a name, on one line.`);
  return name;
}

export function requireDefinition<Value>(
  workspace: Workspace,
  kind: NamedKind,
  name: string,
): Definition<Value> {
  const found = definitionOf<Value>(workspace, kind, name.normalize());
  if (found) return found;
  requireVersions(workspace, kind, name);
  throw new InputError(
    `The ${kind} ${quote(name)} was withdrawn. Bring it back with "solstice ${kind} restore".`,
  );
}

/** Oldest first, withdrawals included. */
export function requireVersions<Value>(
  workspace: Workspace,
  kind: NamedKind,
  name: string,
): Definition<Value | null>[] {
  const versions = versionsOf<Value>(workspace, kind, name.normalize());
  if (versions.length > 0) return versions;
  const names = definitionsOf(workspace, kind).map((other) => quote(other.name));
  const remedy = names.length > 0 ? `Choose among ${listSome(names)}` : `Add it with "solstice ${kind} set"`;
  throw new InputError(`The workspace has no ${kind} ${quote(name)}. ${remedy}.`);
}

export function requireVersion<Value>(
  workspace: Workspace,
  kind: NamedKind,
  name: string,
  version: number,
): Definition<Value> {
  const versions = requireVersions<Value>(workspace, kind, name);
  const found = versions[version - 1];
  if (found && found.value !== null) return found as Definition<Value>;
  const cause = found ? 'is its withdrawal' : `does not exist; the latest is ${versions.length}`;
  throw new InputError(
    `Version ${version} of the ${kind} ${quote(name)} ${cause}. "solstice ${kind} history" lists them.`,
  );
}

/** By name: the series that have a spec, those that may return included, or the specs that use the others. */
export function usersOf(workspace: Workspace, kind: NamedKind): Map<string, string[]> {
  const uses =
    kind === 'spec'
      ? listSeries(workspace).map(({ name, spec }) => ({ name, used: spec === null ? [] : [spec] }))
      : definitionsOf<WrittenSpec>(workspace, 'spec').map(({ name, value }) => ({
          name,
          used: referencesOf(value)[kind],
        }));
  const users = new Map<string, string[]>();
  for (const { name, used } of uses) {
    for (const one of new Set(used)) {
      if (!users.has(one)) users.set(one, []);
      users.get(one)!.push(name);
    }
  }
  return users;
}
