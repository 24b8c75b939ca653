import { describe, expect, it } from 'vitest';
import { AIRLINE, LEVELS, LOG, read, specOf } from './reading.js';

const regression = (options: string, transform = LOG, rest = 'x11{}'): string =>
  `${transform} ${AIRLINE} regression{ ${options} } ${rest}`;
const calendarOf = async (options: string, transform?: string) =>
  (await specOf(regression(options, transform))).calendar;

describe('calendar effects', () => {
  it.each([
    ['variables=td', { type: 'td7', test: false }, 'auto'],
    ['variables=(td1nolpyear lom)', { type: 'td2' }, 'length'],
    ['variables=tdstock[15]', { type: 'td7', stockDay: 15 }, 'none'],
    ['aictest=td', { type: 'td7', test: true, alternatives: ['td2'] }, 'auto'],
    ['aictest=(tdnolpyear lpyear)', { test: true, alternatives: ['td2'] }, 'regressor'],
    ['aictest=tdstock', { stockDay: 31, alternatives: ['td2'] }, 'none'],
    ['variables=td aictest=td', { type: 'td7', test: true, alternatives: [] }, 'auto'],
    ['variables=td1coef aictest=td', { type: 'td2', test: true, alternatives: [] }, 'auto'],
    ['variables=td/1990.jan/', { regime: { period: '1990-01', effect: 'both' } }, 'auto'],
    ['variables=td/1990.1//', { regime: { effect: 'before', leapYear: 'prior' } }, 'auto'],
    ['variables=tdnolpyear//1990.1//', { regime: { effect: 'separate', leapYear: 'none' } }, 'none'],
    ['variables=(td td//1990.1/)', { regime: { effect: 'change-after' } }, 'auto'],
  ])('reads %s', async (options, tradingDays, type) => {
    expect(await calendarOf(options)).toMatchObject({ tradingDays, leapYear: { type } });
  });

  it('splits the leap year with a regime in levels, unless it is tested', async () => {
    expect(await calendarOf('variables=td//1990.1/', LEVELS)).toMatchObject({
      tradingDays: { regime: { leapYear: 'regressor' } },
      leapYear: { type: 'none' },
    });
    expect(await calendarOf('variables=td//1990.1/ aictest=td', LEVELS)).toMatchObject({
      tradingDays: { regime: { leapYear: 'none' } },
      leapYear: { type: 'auto' },
    });
  });

  it('reads feasts and their tests', async () => {
    expect((await calendarOf('aictest=easter')).easter).toEqual({ days: [1, 8, 15], test: true });
    expect((await calendarOf('variables=(easter[4] easter[9]) aictest=easter')).easter.days).toEqual([4, 9]);
    const { easter, feasts } = await calendarOf('variables=(easter[8] easter[0] labor[9] thank[-2])');
    expect(easter).toEqual({ days: [8], test: false });
    expect(feasts.map(({ feast, from, to }) => [feast, from, to])).toEqual([
      ['easter', 0, 0],
      ['labor-day', -9, -1],
      ['thanksgiving', 2, undefined],
    ]);
  });
});

it('reads outliers, and writes their sequences out', async () => {
  const variables = 'variables=(AO2000.Mar tl2001.1-2001.3 aos2001.12-2002.1)';
  expect((await specOf(regression(variables))).outliers.specified).toEqual([
    { type: 'AO', period: '2000-03' },
    { type: 'TLS', period: '2001.1', end: '2001.3' },
    { type: 'AO', period: '2001-12' },
    { type: 'AO', period: '2002-01' },
  ]);
});

it('hands fixed coefficients out in the order of the file', async () => {
  const variables = 'variables=(ls2005.1 td1coef/2003.1/ const easter[8]) user=a data=(1 2)';
  expect(await specOf(regression(`${variables} b=(1f, 2f, 3f, , 5f, 6f, 7, 8F)`, LEVELS))).toMatchObject({
    outliers: { specified: [{ fixed: 1 }] },
    calendar: { tradingDays: { fixed: [2, null, 5] }, leapYear: { fixed: 3 }, easter: { days: [8] } },
    arima: { mean: true, fixedMean: 6 },
    regressors: [{ fixed: 8 }],
  });
  const reversed = await calendarOf('variables=(td1coef//2003.1/ td1coef) b=(1f 2f)');
  expect(reversed.tradingDays.fixed).toEqual([2, 1]);
});

describe('user regressors', () => {
  it('come period by period, and go to the component of their type', async () => {
    const options =
      'user=(a b c d) usertype=(holiday ls seasonal user) start=1999.dec data=(1 2 3 4 5 6 7 8)';
    const { regressors } = await specOf(regression(options, LOG, 'x11{ final=user }'));
    expect(regressors.map(({ name, start, values, component }) => [name, start, values, component])).toEqual([
      ['a', '1999-12', [1, 5], 'calendar'],
      ['b', '1999-12', [2, 6], 'trend'],
      ['c', '1999-12', [3, 7], 'seasonal'],
      ['d', '1999-12', [4, 8], 'removed'],
    ]);
  });

  it('come from a file, which is reported', async () => {
    const text = regression('user=(a b) file="u.dat" format=datevalue centeruser=mean');
    const { spec, files } = await read(text, { 'u.dat': '2000 4 1 0\n2001 1 3 0' });
    expect(spec.regressors?.[0]).toMatchObject({ start: '2000-Q4', values: [-1, 1], component: 'irregular' });
    expect(files).toEqual([expect.stringMatching(/u\.dat$/)]);
  });

  it('are what aictest=td tests when they are trading days', async () => {
    expect(await specOf(regression('user=a usertype=td data=(1 2) aictest=td'))).toMatchObject({
      regressors: [{ test: true }],
      calendar: { tradingDays: { type: 'none' } },
    });
  });
});

it.each([
  ['variables=(td\nsceaster[8])', /Line 2: regression\{variables=sceaster\[8\]\} is not supported/],
  ['variables=seasonal', /is not supported/],
  ['variables=lom/1990.1/', /is not supported/],
  ['variables=easter', /needs a number from 0 to 25/],
  ['variables=ao2000.13', /is not a date/],
  ['variables=rp2000.3-2000.1', /ends before it starts/],
  ['variables=aos2000.3-2001.1', /needs the frequency/],
  ['variables=(td lpyear)', /counts the leap year twice/],
  ['variables=(td td1coef)', /does not go with td/],
  ['variables=td aictest=td1coef', /does not match the variable td/],
  ['aictest=easterstock', /is not supported/],
  ['aictest=(td easter) aicdiff=(5, )', /one margin for all/],
  ['variables=td b=(1f 2f)', /has 2 values for 6 regressors/],
  ['user=(a b) data=(1 2 3)', /3 values, which 2 regressors cannot share/],
  ['user=a', /has no values/],
  ['data=(1 2)', /needs names/],
  ['user=a usertype=constant data=(1)', /usertype=constant\} is not supported/],
])('refuses %j', async (options, message) => {
  await expect(read(regression(options))).rejects.toThrow(message);
});
