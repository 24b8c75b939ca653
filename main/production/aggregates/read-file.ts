import { type Approach, APPROACHES, type Part } from '../../../engine/aggregates/hierarchy.js';
import { InputError } from '../../../engine/errors.js';
import { parseDelimited } from '../../formats/delimited.js';
import { readBytes } from '../../formats/files.js';
import { quote, withinFile } from '../../formats/messages.js';
import { cellAt, type Grid, type Row } from '../../formats/table/grid.js';
import { decodeText } from '../../formats/text.js';
import type { AggregateChange } from './define.js';

const HEADINGS = ['aggregate', 'part', 'weight', 'approach'];

/** Without marks of thousands, so that either decimal mark can be read in one way only. */
function parseWeight(text: string): number {
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN;
}

export function parseApproach(text: string, place = ''): Approach {
  const approach = APPROACHES.find((id) => id === text.toLowerCase());
  if (approach) return approach;
  throw new InputError(`${place}${quote(text)} is not an approach. Use one of ${APPROACHES.join(', ')}.`);
}

/** Delimited text with a line for each part of each aggregate. */
export async function readAggregates(path: string): Promise<AggregateChange[]> {
  const bytes = await readBytes(path);
  return withinFile(path, () => aggregatesIn(parseDelimited(decodeText(bytes))));
}

function aggregatesIn({ rows: [header, ...rows], usualDecimal }: Grid): AggregateChange[] {
  const headings = header?.cells.map((cell) => cell.toLowerCase()) ?? [];
  const named = headings.filter((heading) => heading !== '');
  const isSound = named.every((heading, k) => HEADINGS.includes(heading) && named.indexOf(heading) === k);
  if (!isSound || !named.includes('aggregate') || !named.includes('part')) {
    throw new InputError(
      'Its first line must name the columns "aggregate" and "part", and may add "weight" and "approach".',
    );
  }
  if (rows.length === 0) throw new InputError('It defines no aggregate. Add a line for each part.');

  const changes = new Map<string, AggregateChange & { parts: Part[] }>();
  for (const row of rows) {
    const [name, part, weight, approach] = HEADINGS.map((heading) => cellAt(row, headings.indexOf(heading)));
    if (row.cells.some((cell, k) => cell !== '' && !headings[k]))
      refuse(row, 'A cell has no heading. Remove it, or quote the text that it belongs to.');
    if (name === '' || part === '')
      refuse(row, 'The aggregate or the part is blank. Name both on every line.');
    // Where commas part the columns, one within a number marks thousands.
    const value =
      weight === '' ? 1 : usualDecimal === 'point' && weight.includes(',') ? NaN : parseWeight(weight);
    if (Number.isNaN(value))
      refuse(row, `The weight ${quote(weight)} is not a plain number. Write it as 0.25 or -1.`);
    if (!changes.has(name)) changes.set(name, { name, parts: [] });
    const change = changes.get(name)!;
    change.parts.push({ name: part, weight: value });
    if (approach === '') continue;
    const given = parseApproach(approach, `Line ${row.line}: `);
    if ((change.approach ??= given) !== given)
      refuse(row, `${quote(name)} is ${change.approach} on an earlier line. Give it one approach.`);
  }
  return [...changes.values()];
}

function refuse({ line }: Row, fault: string): never {
  throw new InputError(`Line ${line}: ${fault}`);
}
