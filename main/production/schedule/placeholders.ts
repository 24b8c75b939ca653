import { InputError } from '../../../engine/errors.js';
import { quote } from '../../formats/messages.js';
import { timeIn } from './cron.js';

/** What may stand in braces in the name of a file or release, and what it then looks like. */
const SHAPES = { run: '\\d+', date: '\\d{4}-\\d\\d-\\d\\d', month: '\\d{4}-\\d\\d' };
const PLACEHOLDER = /\{(run|date|month)\}/g;
type Placeholder = keyof typeof SHAPES;

export function checkPlaceholders(template: string): void {
  const unknown = /\{[^{}]*\}/.exec(template.replace(PLACEHOLDER, ''));
  if (!unknown) return;
  throw new InputError(`${quote(template)}: ${unknown[0]} means nothing. Use {run}, {date} or {month}.`);
}

export function hasPlaceholder(template: string): boolean {
  return template.search(PLACEHOLDER) >= 0;
}

export function fillIn(template: string, run: number, time: number, timeZone: string): string {
  const date = timeIn(timeZone, time).slice(0, 10);
  const values: Record<Placeholder, string> = { run: String(run), date, month: date.slice(0, 7) };
  return template.replace(PLACEHOLDER, (_, key: Placeholder) => values[key]);
}

/** Matches every file name that a template can give, with the spare "name (2).csv" left when one is locked. */
export function namesFrom(template: string): RegExp {
  const source = template
    .replace(/[\\^$.*+?()[\]|]|\{(?!(run|date|month)\})|(?<!\{(run|date|month))\}/g, '\\$&')
    .replace(/(\\\.[^.]*)?$/, '( \\(\\d+\\))?$&')
    .replace(PLACEHOLDER, (_, key: Placeholder) => SHAPES[key]);
  return new RegExp(`^${source}$`, 'i');
}
