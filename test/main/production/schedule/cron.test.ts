import { describe, expect, test } from 'vitest';
import { checkCron, checkTimeZone, nextTime } from '../../../../main/production/schedule/cron.js';
import { checkPlaceholders, fillIn, namesFrom } from '../../../../main/production/schedule/placeholders.js';

function times(cron: string, timeZone: string, from: string, count: number): string[] {
  let time = Date.parse(from);
  return Array.from({ length: count }, () => {
    time = nextTime({ cron, timeZone }, time)!;
    return new Date(time).toISOString().slice(5, 16);
  });
}

// In 2027 Paris goes from 02:00 to 03:00 at 01:00 UTC on 28 March, and back at 01:00 UTC on 31 October.
describe('cron', () => {
  test('keeps to the clock of its zone', () => {
    expect(times('30 8 * * MON', 'America/New_York', '2027-03-06T00:00Z', 2)).toEqual([
      '03-08T13:30',
      '03-15T12:30',
    ]);
    expect(times('0 0 L * *', 'Asia/Kathmandu', '2027-02-01T00:00Z', 1)).toEqual(['02-27T18:15']);
  });

  test('a skipped time is the end of the gap', () => {
    expect(times('30 2 * * *', 'Europe/Paris', '2027-03-27T00:00Z', 3)).toEqual([
      '03-27T01:30',
      '03-28T01:00',
      '03-29T00:30',
    ]);
    expect(times('30 2,14 * * *', 'Europe/Paris', '2027-03-28T00:00Z', 2)).toEqual([
      '03-28T01:00',
      '03-28T12:30',
    ]);
  });

  test('a repeated time counts once, even when asked within the second hour', () => {
    expect(times('30 2,14 * * *', 'Europe/Paris', '2027-10-31T00:00Z', 2)).toEqual([
      '10-31T00:30',
      '10-31T13:30',
    ]);
    expect(times('30 2 * * *', 'Europe/Paris', '2027-10-31T01:10Z', 1)).toEqual(['11-01T01:30']);
  });

  test('an interval runs on through the repeated hour', () => {
    expect(times('0 * * * *', 'Europe/Paris', '2027-10-30T23:30Z', 3)).toEqual([
      '10-31T00:00',
      '10-31T01:00',
      '10-31T02:00',
    ]);
  });

  test.each([
    ['6:30', 'five fields'],
    ['0 0 6 * * *', 'five fields'],
    ['61 * * * *', 'minute: 61'],
    ['0 6 30 2 *', 'never comes'],
    ['@reboot', 'not valid'],
  ])('refuses "%s"', (cron, cause) => {
    expect(() => checkCron({ cron, timeZone: 'UTC' }, 0)).toThrow(cause);
  });

  test.each(['Europe/Pariss', 'BST', 'EST', '+01:00', ''])('refuses the zone "%s"', (zone) => {
    expect(() => checkTimeZone(zone)).toThrow('IANA');
  });
});

describe('placeholders', () => {
  test("take the date in the job's zone", () => {
    const time = Date.parse('2027-01-31T20:00Z');
    expect(fillIn('{month}/{date} $& {run}.csv', 7, time, 'Asia/Tokyo')).toBe('2027-02/2027-02-01 $& 7.csv');
    expect(() => checkPlaceholders('sa-{year}.csv')).toThrow('{year} means nothing');
  });

  test('tell the names that a template gives from all others', () => {
    const pattern = namesFrom('sa (a+b) {date}.{run}.csv');
    const own = ['sa (a+b) 2027-01-31.12.csv', 'SA (a+b) 2027-01-31.1 (2).csv'];
    const others = ['sa (a+b) 2027-01.12.csv', 'sa aab 2027-01-31.12.csv', 'sa (a+b) 2027-01-31.12xcsv'];
    expect([...own, ...others].filter((name) => pattern.test(name))).toEqual(own);
  });
});
