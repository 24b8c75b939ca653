import { type Day, dayOf, MONTHS, parseDay } from './days.js';

/** A rule of date-holidays, such as "06-19 and if sunday then next monday since 2021", taken apart. */
export interface HolidayRule {
  /** The rule without its years of validity. */
  timeless: string;
  /** The day that it starts from, without substitutions, spelt as `Holiday.rule` is. */
  anchor: string;
  /** once: a dated day; solar: a function of the Gregorian date and weekday; foreign: another calendar's. */
  kind: 'once' | 'solar' | 'easter' | 'foreign';
  /** Whether some years have no such day by design, as with a substitute for a holiday on Sunday. */
  occasional: boolean;
  /** When it is in force; `to` is excluded. */
  spans: { from: Day; to: Day }[];
}

type Bound = string | number | Date | undefined;

const VALIDITY = / (?:and )?(since|prior to) (\d{4}(?:-\d\d){0,2})/g;
const SOLAR_WORDS = new RegExp(
  `\\b(${MONTHS.join('|')}|[a-z]+days?|substitutes|and|if|then|next|previous|before|after|in|not|on|is|public|holiday)\\b`,
  'g',
);

function dayOfBound(bound: Bound, open: number): Day {
  if (bound === undefined) return open;
  // The library turns its bounds into dates of the machine's time zone.
  if (bound instanceof Date) return dayOf(bound.getFullYear(), bound.getMonth() + 1, bound.getDate());
  return parseDay(`${bound}-01-01`);
}

function anchorOf(timeless: string): string {
  const anchor = timeless
    .toLowerCase()
    .replace(/^substitutes /, '')
    .replace(/ (and )?if .*| \d\d:\d\d.*/, '');
  const easter = /^(easter|orthodox)(?: ([+-]?\d+))?$/.exec(anchor);
  if (easter) return `${easter[1]} ${Number(easter[2] ?? 0)}`;
  const last = /^(?:1st )?([a-z]+day) before (?:(\d\d)-01|([a-z]+))$/.exec(anchor);
  if (!last) return anchor;
  const following = last[2] ? Number(last[2]) - 1 : MONTHS.indexOf(last[3]);
  return `last ${last[1]} in ${MONTHS.at(following - 1)}`;
}

function kindOf(timeless: string): HolidayRule['kind'] {
  if (/\d{4}-\d\d-\d\d/.test(timeless)) return 'once';
  if (/^(easter|orthodox)( [+-]?\d+)?$/.test(timeless)) return 'easter';
  const rest = timeless
    .toLowerCase()
    .replace(SOLAR_WORDS, '')
    .replace(/\d(st|nd|rd|th)\b|\bp[\dt][\dthmd]*/g, '');
  return /[a-z]/.test(rest) ? 'foreign' : 'solar';
}

export function parseHolidayRule(rule: string, active: { from?: Bound; to?: Bound }[] = [{}]): HolidayRule {
  // In "every 6 years since 1934" the year fixes the phase, so it stays.
  const timeless = (/ every \d+ years/.test(rule) ? rule : rule.replace(VALIDITY, '')).replace(/ #\d+$/, '');
  const written = Object.fromEntries([...rule.matchAll(VALIDITY)].map(([, word, date]) => [word, date]));
  return {
    timeless,
    anchor: anchorOf(timeless),
    kind: kindOf(timeless),
    occasional: /^substitutes | on | years| is public/.test(timeless),
    spans: active.map(({ from, to }) => ({
      from: dayOfBound(from ?? written.since, -Infinity),
      to: dayOfBound(to ?? written['prior to'], Infinity),
    })),
  };
}

/** "X and if sunday then next monday" includes X, which is not its own if another rule gives it. */
export function ownDaysOf({ timeless }: HolidayRule, rules: HolidayRule[]): string {
  const [, day, shift] = /^substitutes (.*?) and (if .*)$/.exec(timeless) ?? [];
  return rules.some((other) => other.timeless === day) ? `substitutes ${day} ${shift}` : timeless;
}
