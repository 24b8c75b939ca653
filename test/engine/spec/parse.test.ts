import { describe, expect, it } from 'vitest';
import { InputError } from '../../../engine/errors.js';
import { parseSpec } from '../../../engine/spec/parse.js';

describe('a spec', () => {
  it('is RSA5c when it says nothing', () => expect(parseSpec({})).toEqual(parseSpec('rsa5')));

  it('lays its keys over a preset', () => {
    const { calendar, arima } = parseSpec({ preset: 'RSA2c', calendar: { holidays: 'FR' } });
    expect([calendar.tradingDays.type, calendar.holidays, arima.order]).toEqual([
      'td2',
      'FR',
      [0, 1, 1, 0, 1, 1],
    ]);
  });

  it.each([
    [{ arima: '(2 1 0)(0,1,1)' }, { arima: { order: [2, 1, 0, 0, 1, 1] } }],
    [
      { arima: { order: [1, 1, 0], ar: [0.3] } },
      { arima: { order: [1, 1, 0, 0, 0, 0], ar: [{ value: 0.3 }] } },
    ],
    [{ outliers: false }, { outliers: { types: [] } }],
    [{ outliers: ['AO'] }, { outliers: { types: ['AO'] } }],
    [{ calendar: false }, 'RSA3'],
    [
      { calendar: { tradingDays: 'td3', easter: 8 } },
      { calendar: { tradingDays: { type: 'td3' }, easter: { days: [8] } } },
    ],
    [{ diagnostics: { history: true, slidingSpans: false } }, { diagnostics: { history: {} } }],
  ])('reads %j as its long form', (short, long) => expect(parseSpec(short)).toEqual(parseSpec(long)));

  it('is unchanged by a second reading', () => {
    const spec = parseSpec({ preset: 'RSA2c', method: 'seats', seats: {} });
    expect(parseSpec(JSON.parse(JSON.stringify(spec)))).toEqual(spec);
  });

  it.each([
    [[], /is an object/],
    ['RSA9', /"RSA9" is not a preset. Use one of X11, RSA0/],
    [{ outliers: { type: [] } }, /outliers.type: no such key. The keys here are types, critical/],
    [
      { transform: 'sqrt', forecast: { horizon: -1 } },
      /transform: "sqrt" is not valid.*\nforecast.horizon: -1/,
    ],
    [{ arima: [0, 1] }, /arima.order: \[0,1\] is not valid/],
    [{ outliers: { specified: [{ type: 'AO' }] } }, /outliers.specified\[0\].period: this key is needed/],
    [{ seats: {} }, /seats: these options go unused/],
    [{ preset: 'X11', method: 'seats' }, /decomposes a model/],
    [{ preset: 'X11', transform: 'log' }, /transform: this belongs to the pre-treatment/],
    [{ arima: { ma: [0.5] } }, /arima.ma: coefficients need a known model/],
    [{ arima: { order: [0, 1, 2], ma: [0.5] } }, /calls for 2 coefficients, not 1/],
    [
      { calendar: { easter: { days: [8], fixed: 0.1 } } },
      /calendar.easter: a fixed coefficient cannot be tested/,
    ],
    [{ calendar: { easter: { test: false } } }, /nothing chooses/],
  ])('refuses %j', (source, message) => {
    expect(() => parseSpec(source)).toThrow(InputError);
    expect(() => parseSpec(source)).toThrow(message);
  });
});
