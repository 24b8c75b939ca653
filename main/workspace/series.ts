import { InputError } from '../../engine/errors.js';
import type { Series } from '../../engine/time/series.js';
import { listSome, quote } from '../formats/messages.js';
import { pack, type Packed } from './codec.js';
import { loadContent, storeContent } from './contents.js';
import type { Workspace } from './workspace.js';

const ATTRIBUTES = ['source', 'group', 'spec', 'weight'] as const;
export type Attribute = (typeof ATTRIBUTES)[number];

/** With an error the data could not be read; with neither content nor error, the series has gone. */
export interface Vintage {
  vintage: number;
  content: number | null;
  error: string | null;
}

/** A series as it stands now. */
export type StoredSeries = { id: number; name: string } & Vintage & Record<Attribute, string | null>;

/** A series' data without its name, so that equal data are stored once. */
export type SeriesData = Omit<Series, 'name' | 'values'> & { values: (number | null)[] };

/** By name, by group or both; with neither, every series. */
export interface Selection {
  series?: string[];
  groups?: string[];
}

/** SQL for the present value of an attribute of the series that a query calls s. */
export const latestAttribute = (key: Attribute): string =>
  `(SELECT value FROM attributes WHERE key = '${key}' AND series = s.id ORDER BY id DESC LIMIT 1) AS "${key}"`;

/** In the order of their first import, those that have gone included. */
export function listSeries(workspace: Workspace): StoredSeries[] {
  return workspace.all(`
    SELECT s.id, s.name, v.id AS vintage, v.content, v.error, ${ATTRIBUTES.map(latestAttribute).join(', ')}
    FROM series s JOIN vintages v ON v.id = (SELECT max(id) FROM vintages WHERE series = s.id) ORDER BY s.id`);
}

export function hasGone({ content, error }: Vintage): boolean {
  return content === null && error === null;
}

export function select<Item extends { name: string; group: string | null }>(
  items: Item[],
  { series = [], groups = [] }: Selection,
  place: string,
): Item[] {
  const wanted = (what: string, given: string[], known: (string | null)[]): Set<string | null> => {
    const present = new Set(known.filter((name) => name !== null));
    const names = given.map((name) => name.normalize());
    const unknown = names.find((name) => !present.has(name));
    if (unknown === undefined) return new Set(names);
    const alike = [...present].filter((name) => name.toLowerCase().includes(unknown.trim().toLowerCase()));
    const choices = listSome((alike.length > 0 ? alike : [...present]).map(quote));
    throw new InputError(
      `${place} has no ${what} ${quote(unknown)}.${present.size > 0 ? ` Choose among ${choices}.` : ''}`,
    );
  };
  const names = wanted(
    'series',
    series,
    items.map(({ name }) => name),
  );
  const groupNames = wanted(
    'group',
    groups,
    items.map(({ group }) => group),
  );
  if (names.size + groupNames.size === 0) return items;
  return items.filter(({ name, group }) => names.has(name) || groupNames.has(group));
}

export function packSeries({ frequency, start, values }: Omit<Series, 'name'>): Packed {
  const data: SeriesData = {
    frequency,
    start,
    values: Array.from(values, (value) => (Number.isNaN(value) ? null : value)),
  };
  return pack(data);
}

export function loadSeries(workspace: Workspace, name: string, content: number): Series & SeriesData {
  return { name, ...loadContent<SeriesData>(workspace, content) };
}

/** Appends new data, the reason why they cannot be read, or null for a series that has gone. Returns the series' id. */
export function addVintage(
  workspace: Workspace,
  name: string,
  data: Packed | { error: string } | null,
  event: number,
): number {
  const id =
    workspace.get<{ id: number }>('SELECT id FROM series WHERE name = ?', name)?.id ??
    workspace.insert('INSERT INTO series (name) VALUES (?)', name);
  const content = data && 'hash' in data ? storeContent(workspace, data) : null;
  const error = data && 'error' in data ? data.error : null;
  workspace.insert(
    'INSERT INTO vintages (series, content, error, event) VALUES (?, ?, ?, ?)',
    id,
    content,
    error,
    event,
  );
  return id;
}

export function setAttribute(
  workspace: Workspace,
  series: number,
  key: Attribute,
  value: string | null,
  event: number,
): void {
  workspace.insert(
    'INSERT INTO attributes (series, key, value, event) VALUES (?, ?, ?, ?)',
    series,
    key,
    value,
    event,
  );
}
