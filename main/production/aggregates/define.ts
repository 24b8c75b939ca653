import {
  type Aggregate,
  type Approach,
  type Part,
  reconciliationsOf,
} from '../../../engine/aggregates/hierarchy.js';
import { InputError } from '../../../engine/errors.js';
import { listSome, quote } from '../../formats/messages.js';
import { define, versionsOf } from '../../workspace/definitions.js';
import { addVintage, hasGone, listSeries, type StoredSeries } from '../../workspace/series.js';
import type { Workspace } from '../../workspace/workspace.js';
import { checkName } from '../sources/named.js';
import { hierarchyOf } from './hierarchy.js';
import { followParts, PartUnavailable } from './vintages.js';

/** What is left out stays as it is. A new aggregate needs parts, and is direct unless it says otherwise. */
export interface AggregateChange {
  name: string;
  approach?: Approach;
  parts?: Part[];
}

export interface DefinedAggregate {
  name: string;
  status: 'new' | 'changed' | 'unchanged';
  version: number;
  approach: Approach;
  /** How many. */
  parts: number;
  /** Where its raw series is shorter than its parts, has gaps, or cannot be had just now. */
  warnings: string[];
}

/** Defines all of them, which may be parts of each other, or throws. The caller holds the transaction. */
export function defineAggregates(workspace: Workspace, changes: AggregateChange[]): DefinedAggregate[] {
  const before = hierarchyOf(workspace);
  const series = new Map(listSeries(workspace).map((one) => [one.name, one]));
  const given = new Map<string, Aggregate>();
  for (const change of changes) {
    const name = checkName('aggregate', change.name);
    if (given.has(name)) throw new InputError(`The aggregate ${quote(name)} is defined twice. Keep one.`);
    if (!before.has(name)) checkIsFree(workspace, series.get(name));
    const parts = change.parts?.map((part) => ({ name: part.name.normalize(), weight: part.weight }));
    given.set(name, {
      approach: change.approach ?? before.get(name)?.approach ?? 'direct',
      parts: parts ?? before.get(name)?.parts ?? [],
    });
  }
  const present = [...series.values()].filter((one) => !hasGone(one)).map(({ name }) => name);
  const available = new Set([...present, ...given.keys()]);
  for (const [name, { parts }] of given) checkParts(name, parts, available);
  reconciliationsOf(new Map([...before, ...given]));

  const changed = new Set(
    [...given].filter((each) => define(workspace, 'aggregate', ...each)).map(([name]) => name),
  );
  const outcomes = followParts(workspace);
  return [...given].map(([name, { approach, parts }]) => {
    const outcome = outcomes.get(name)!;
    if (outcome instanceof InputError && !(outcome instanceof PartUnavailable)) {
      throw new InputError(`Aggregate ${quote(name)}: ${outcome.message}`);
    }
    return {
      name,
      status: !before.has(name) ? 'new' : changed.has(name) ? 'changed' : 'unchanged',
      version: versionsOf(workspace, 'aggregate', name).length,
      approach,
      parts: parts.length,
      warnings: outcome instanceof InputError ? [outcome.message] : outcome.notes,
    };
  });
}

/** A withdrawn aggregate may come back, unless a file has since brought a series of its name. */
function checkIsFree(workspace: Workspace, namesake: StoredSeries | undefined): void {
  if (!namesake) return;
  const { name, source } = namesake;
  if (source === null && hasGone(namesake) && versionsOf(workspace, 'aggregate', name).length > 0) return;
  throw new InputError(`${quote(name)} is already the name of a series. Give the aggregate another.`);
}

function checkParts(aggregate: string, parts: Part[], available: Set<string>): void {
  const refuse = (fault: string): never => {
    throw new InputError(`Aggregate ${quote(aggregate)}: ${fault}`);
  };
  if (parts.length === 0) refuse('It has no parts. Name at least one.');
  const seen = new Set<string>();
  for (const { name, weight } of parts) {
    if (!available.has(name)) {
      const alike = [...available].filter((other) => other.toLowerCase().includes(name.trim().toLowerCase()));
      const remedy =
        alike.length > 0 ? `Choose among ${listSome(alike.map(quote))}` : '"solstice series" lists them';
      refuse(`There is no series or aggregate ${quote(name)}. ${remedy}.`);
    }
    if (seen.has(name)) refuse(`It has the part ${quote(name)} twice. Name it once, with a weight.`);
    if (!Number.isFinite(weight) || weight === 0)
      refuse(`The weight of ${quote(name)} is ${weight}. Give a number other than 0.`);
    seen.add(name);
  }
}

export function unknownAggregate(name: string, known: Iterable<string>, place: string): InputError {
  const names = [...known].map(quote);
  const remedy =
    names.length > 0 ? `Choose among ${listSome(names)}` : 'Define one with "solstice aggregate define"';
  return new InputError(`${place} has no aggregate ${quote(name)}. ${remedy}.`);
}

/** Later runs leave them out; earlier ones keep them. The caller holds the transaction. */
export function withdrawAggregates(workspace: Workspace, given: string[]): string[] {
  const hierarchy = hierarchyOf(workspace);
  const names = new Set(given.map((name) => name.normalize()));
  for (const name of names)
    if (!hierarchy.has(name)) throw unknownAggregate(name, hierarchy.keys(), workspace.path);
  for (const [total, { parts }] of hierarchy) {
    const used = names.has(total) ? undefined : parts.find(({ name }) => names.has(name));
    if (!used) continue;
    throw new InputError(
      `${quote(used.name)} is a part of ${quote(total)}. Withdraw that too, or define it without this part.`,
    );
  }
  for (const name of names) {
    define(workspace, 'aggregate', name, null);
    addVintage(workspace, name, null, workspace.record('aggregate', `Ended the series "${name}".`));
  }
  return [...names];
}
