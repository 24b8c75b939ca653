import { InputError } from '../errors.js';

export const APPROACHES = ['direct', 'indirect', 'reconciled'] as const;
export type Approach = (typeof APPROACHES)[number];

export interface Part {
  name: string;
  /** Negative for a part that is subtracted. */
  weight: number;
}

export interface Aggregate {
  approach: Approach;
  parts: Part[];
}

/** By name. A part that is not among them is a plain series. */
export type Hierarchy = ReadonlyMap<string, Aggregate>;

/** The aggregates, each after all those that it is made of. Throws an InputError if one contains itself. */
export function bottomUp(hierarchy: Hierarchy): string[] {
  const order = new Set<string>();
  const visit = (name: string, path: string[]): void => {
    if (order.has(name) || !hierarchy.has(name)) return;
    if (path.includes(name)) {
      const cycle = [...path.slice(path.indexOf(name)), name].map((step) => `"${step}"`).join(' > ');
      throw new InputError(
        `The aggregate "${name}" would contain itself: ${cycle}. Take out one of these parts.`,
      );
    }
    for (const part of hierarchy.get(name)!.parts) visit(part.name, [...path, name]);
    order.add(name);
  };
  for (const name of hierarchy.keys()) visit(name, []);
  return [...order];
}

/**
 * For each reconciled total, from the top down, the series that move to meet it. An indirect part cannot
 * move by itself, so its own parts stand for it. Throws an InputError if two totals would move one series.
 */
export function reconciliationsOf(hierarchy: Hierarchy): Map<string, Part[]> {
  const order = bottomUp(hierarchy);
  const expanded = new Map<string, Part[]>();
  for (const name of order) {
    const weights = new Map<string, number>();
    for (const part of hierarchy.get(name)!.parts) {
      const isIndirect = hierarchy.get(part.name)?.approach === 'indirect';
      for (const inner of isIndirect ? expanded.get(part.name)! : [{ name: part.name, weight: 1 }]) {
        weights.set(inner.name, (weights.get(inner.name) ?? 0) + part.weight * inner.weight);
      }
    }
    expanded.set(
      name,
      [...weights].flatMap(([part, weight]) => (weight === 0 ? [] : { name: part, weight })),
    );
  }

  const totals = order.filter((name) => hierarchy.get(name)!.approach === 'reconciled').reverse();
  const owners = new Map<string, string>();
  for (const total of totals) {
    for (const { name } of expanded.get(total)!) {
      if (owners.has(name)) {
        throw new InputError(
          `"${name}" would be reconciled to both "${total}" and "${owners.get(name)}". Make one of them a part ` +
            'of the other, or give one another approach.',
        );
      }
      owners.set(name, total);
    }
  }
  return new Map(totals.map((total) => [total, expanded.get(total)!]));
}

/** The names, and all that indirect or reconciled aggregates tie to them, however remotely. */
export function tiedTo(hierarchy: Hierarchy, names: Iterable<string>): Set<string> {
  const neighbours = new Map<string, string[]>();
  const link = (from: string, to: string): void => {
    if (!neighbours.has(from)) neighbours.set(from, []);
    neighbours.get(from)!.push(to);
  };
  for (const [total, { approach, parts }] of hierarchy) {
    for (const { name } of approach === 'direct' ? [] : parts) {
      link(total, name);
      link(name, total);
    }
  }
  const tied = new Set(names);
  for (const name of tied) for (const other of neighbours.get(name) ?? []) tied.add(other);
  return tied;
}
