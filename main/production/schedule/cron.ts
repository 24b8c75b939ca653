import { Cron } from 'croner';
import { InputError } from '../../../engine/errors.js';
import { quote } from '../../formats/messages.js';

export interface CronTrigger {
  cron: string;
  timeZone: string;
}

const FORM = 'Give minute, hour, day of month, month and day of week, such as "30 6 * * MON-FRI", in quotes.';

/**
 * The first time after `after` that the expression names, if there is one. A named time of day that
 * daylight saving skips is the end of the gap, and one that it repeats is its first occurrence.
 */
export function nextTime({ cron, timeZone }: CronTrigger, after: number): number | undefined {
  // By croner's default "30 2,14 * * *" would lose a run in spring, and make one twice in autumn.
  const pattern = new Cron(cron, { timezone: timeZone, mode: '5-part', fixedTimeRule: 'no-wildcard' });
  return pattern.nextRun(new Date(after))?.getTime();
}

export function checkCron(trigger: CronTrigger, now: number): void {
  const fault = (cause: string): InputError =>
    new InputError(`The cron expression ${quote(trigger.cron)} ${cause}. ${FORM}`);
  // Croner would take a text with a colon for a single date.
  if (!/^(@\w+|[^\s:]+(\s+[^\s:]+){4})$/.test(trigger.cron)) throw fault('does not have five fields');
  let next: number | undefined;
  try {
    next = nextTime(trigger, now);
  } catch (error) {
    throw fault(`is not valid (${(error as Error).message.replace(/^CronPattern: |\.$/g, '')})`);
  }
  if (next === undefined) throw fault('names a day that never comes');
}

export function checkTimeZone(timeZone: string): void {
  if (isTimeZone(timeZone)) return;
  throw new InputError(
    `${quote(timeZone)} is not a time zone. Give its IANA name, such as Europe/Paris, America/New_York or UTC.`,
  );
}

/** Node also takes offsets and abbreviations, but reads "BST" as Bangladesh and keeps "EST" all summer. */
function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
    return name.includes('/') || /^(UTC|GMT)$/i.test(name);
  } catch {
    return false;
  }
}

/** UTC on a machine that has none set. */
export function machineTimeZone(): string {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return timeZone && isTimeZone(timeZone) ? timeZone : 'UTC';
}

/** "2024-05-31 14:05". */
export function timeIn(timeZone: string, time: number): string {
  return new Date(time).toLocaleString('sv-SE', { timeZone }).slice(0, -3);
}
