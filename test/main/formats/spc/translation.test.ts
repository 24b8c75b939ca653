import { describe, expect, it } from 'vitest';
import { AIRLINE, LEVELS, LOG, read, specOf } from './reading.js';

describe('what a file leaves out', () => {
  it('is not done', async () => {
    expect(await specOf(`${LOG} ${AIRLINE} x11{}`)).toMatchObject({
      arima: { order: [0, 1, 1, 0, 1, 1], mean: false },
      calendar: { tradingDays: { type: 'none' }, leapYear: { type: 'none' }, easter: { days: [] } },
      outliers: { types: [] },
    });
    expect(await specOf('forecast{} seats{}')).toMatchObject({
      transform: 'none',
      arima: { order: [0, 0, 0, 0, 0, 0] },
    });
    expect((await specOf(`${LOG} automdl{} outlier{} x11{}`)).outliers.types).toEqual(['AO', 'LS']);
  });

  it.each([
    ['x11{}', false, 'auto'],
    [`${LOG} x11{}`, false, 'multiplicative'],
    [`${LEVELS} x11{}`, false, 'additive'],
    [`${AIRLINE} x11{}`, true, 'multiplicative'],
    [`transform{ power=1 } ${AIRLINE} x11{}`, true, 'additive'],
    ['transform{ function=auto } x11{}', true, 'auto'],
  ])('settles the pre-treatment and the mode of %s', async (text, pretreat, mode) => {
    expect(await specOf(text)).toMatchObject({ pretreat, x11: { mode } });
  });

  it.each([
    [`${LOG} ${AIRLINE}`, /no x11 or seats spec/],
    ['outlier{} x11{}', /has no model to work with/],
    [`${AIRLINE} outlier{} x11{}`, /multiplicative but the model is in levels/],
    [`series{ modelspan=(1990.1, ) } ${LOG} forecast{ maxback=12 } x11{}`, /maxback=12\} is left out/],
    ['x11{} history{ estimates=(sadj fcst) }', /estimates=fcst\} is not computed/],
  ])('is pointed out in %s', async (text, warning) => {
    expect((await read(text)).warnings).toEqual([expect.stringMatching(warning)]);
  });
});

it('reads a model with skipped lags and given coefficients', async () => {
  const { arima } = await specOf(
    'series{ period=4 } arima{ model=(1 1 [1 3])(1,1,0)4 ar=(.2f, ) ma=(.3 .4f) } seats{}',
  );
  expect(arima).toMatchObject({
    order: [1, 1, 3, 1, 1, 0],
    ar: [{ value: 0.2, fixed: true }],
    sar: [{ fixed: false }],
  });
  expect(arima.ma).toEqual([
    { value: 0.3, fixed: false },
    { value: 0, fixed: true },
    { value: 0.4, fixed: true },
  ]);
});

it('reads the options of the pre-treatment', async () => {
  const text = `transform{ function=auto aicdiff=0 } automdl{ maxorder=(3, ) diff=(1 0) mixed=no checkmu=no }
    outlier{ types=all critical=(3, , 4) span=(2000.jan, ) tcrate=.5 } estimate{ tol=1e-7 maxiter=99 }
    forecast{ maxlead=24 maxback=6 probability=.9 } x11{}`;
  expect(await specOf(text)).toMatchObject({
    transform: 'auto',
    arima: { order: 'auto', mean: false, search: { maxOrder: [3, 1], differences: [1, 0], mixed: false } },
    outliers: {
      types: ['AO', 'LS', 'TC'],
      critical: { AO: 3, TC: 4 },
      span: { from: '2000-01' },
      tcRate: 0.5,
    },
    estimation: { logMargin: 0, tolerance: 1e-7, maxIterations: 99 },
    forecast: { horizon: 24, backcasts: 6, coverage: 0.9 },
  });
});

it('reads the options of the methods', async () => {
  const x11 =
    'x11{ mode=logadd seasonalma=(s3x3 s3x9 stable msr) trendma=7 calendarsigma=select sigmavec=(q1 q4) }';
  expect((await specOf(x11)).x11).toMatchObject({
    mode: 'log-additive',
    seasonalFilter: ['3x3', '3x9', 'stable', 'msr'],
    henderson: 7,
    calendarSigma: [1, 4],
  });
  expect(
    await specOf(`${AIRLINE} check{ print=all } forecast{ maxlead=24 } seats{ noadmiss=no rmod=.7 }`),
  ).toMatchObject({
    method: 'seats',
    seats: { approximate: false, trendBoundary: 0.7, ljungBoxBenchmark: 'squares' },
    forecast: { horizon: 36 },
  });
});

it('reads the diagnostics', async () => {
  const text =
    'x11{} spectrum{} slidingspans{ cutseas=4.5 numspans=3 fixmdl=no } history{ start=1996.jan fixmdl=yes }';
  expect((await specOf(text)).diagnostics).toMatchObject({
    spectra: true,
    slidingSpans: { thresholds: { seasonal: 4.5, change: 3 }, count: 3, refit: 'all' },
    history: { start: '1996-01', refit: 'nothing' },
  });
});

it.each([
  ['transform{ function=sqrt }', /function=sqrt\} is not supported. Use one of none, log, auto/],
  ['transform{ power=.5 }', /is not supported/],
  ['transform{ adjust=lom }', /is not supported/],
  ['transform{ file="prior.dat" }', /is not supported/],
  ['transform{ function=auto } x11{ mode=add }', /competes with function=auto/],
  ['series{ missingval=9 } transform{ function=auto }', /sways X-13's log test/],
  ['arima{ model=(0 11) }', /is not a model/],
  ['series{ period=12 } arima{ model=(0 1 1)(0 1 1)4 }', /one whose period is the year/],
  ['arima{ model=(0 1 1)(0 1 1)(1 0 0) }', /is not supported/],
  ['arima{ model=(0 1 1) ma=(.1 .2) }', /has 2 values for the model's 1/],
  [`${AIRLINE}\nautomdl{}`, /Line 2: automdl\{ \} competes with arima on line 1/],
  ['outlier{ method=addall }', /set it to addone/],
  ['x11{} seats{}', /competes with x11/],
  ['x11{ trendma=12 }', /an odd number/],
  ['x11{ final=(user ao) }', /final=ao\} is not supported/],
  ['x11{} force{ lambda=1 }', /depends on the frequency/],
  ['x11{} force{ target=calendaradj }', /approximation of Denton's method/],
  ['x11{} force{ rho=1 start=apr }', /start=apr\} is not supported/],
  ['x11{} force{ round=yes }', /is not supported/],
])('refuses %j', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

it("gives force X-13's defaults", async () => {
  expect((await specOf('series{ period=4 } x11{} force{ type=regress }')).benchmark).toEqual({
    target: 'original',
    rho: expect.closeTo(0.729, 12),
    lambda: 0,
    forecasts: true,
  });
  expect((await specOf('x11{} force{ usefcst=no }')).benchmark).toBeUndefined();
});
