import { z } from 'zod';
import { calendarSchema } from '../calendar/options.js';
import { periodSchema } from '../time/period.js';
import { spanSchema } from '../time/timeline.js';

const upTo = (maximum: number): z.ZodInt => z.int().min(0).max(maximum);
const fixed = z.number().optional().describe('A coefficient to use instead of an estimate.');

const orderSchema = z.tuple([upTo(36), upTo(3), upTo(36), upTo(4), upTo(2), upTo(4)]);

const coefficientsSchema = z
  .array(
    z.strictObject({
      value: z.number().optional().describe('The starting value.'),
      fixed: z.boolean().default(false).describe('Keep the value instead of estimating it.'),
    }),
  )
  .optional();

const searchSchema = z.strictObject({
  maxOrder: z
    .tuple([upTo(4), upTo(2)])
    .default([2, 1])
    .describe('The highest regular and seasonal ARMA orders.'),
  maxDifferences: z
    .tuple([upTo(2), upTo(1)])
    .default([2, 1])
    .describe('The highest regular and seasonal differencing.'),
  differences: z
    .tuple([upTo(2), upTo(1)])
    .optional()
    .describe('Regular and seasonal differencing to use instead of identifying it.'),
  mixed: z.boolean().default(true).describe('Allow AR and MA terms together.'),
  balanced: z.boolean().default(false).describe('Prefer models whose AR and MA sides have equal degree.'),
  acceptDefault: z.boolean().default(false).describe('Keep the airline model if its residuals pass.'),
  ljungBoxLimit: z.number().gt(0).lt(1).default(0.95).describe('The confidence at which residuals fail.'),
  reduceCritical: z
    .number()
    .gt(0)
    .lt(1)
    .default(0.14286)
    .describe('The share by which the outlier threshold falls when the residuals fail.'),
  tLimit: z.number().min(0).default(1).describe('The t-value below which a last ARMA term is dropped.'),
});

const arimaSchema = z.strictObject({
  order: z
    .union([z.literal('auto'), orderSchema], 'write "auto" or six orders such as [0, 1, 1, 0, 1, 1]')
    .default('auto')
    .describe('[p, d, q, P, D, Q], or "auto" to identify them.'),
  mean: z
    .union([z.literal('auto'), z.boolean()], 'write true, false or "auto"')
    .default('auto')
    .describe('A mean for the differenced series. "auto" tests for one when the order is identified.'),
  fixedMean: fixed,
  ar: coefficientsSchema.describe('φ of 1 - φ₁B - φ₂B² ...; a number alone is a starting value.'),
  ma: coefficientsSchema.describe('θ of 1 - θ₁B - θ₂B² ...'),
  sar: coefficientsSchema.describe('Seasonal AR coefficients.'),
  sma: coefficientsSchema.describe('Seasonal MA coefficients.'),
  search: searchSchema.prefault({}).describe('Limits of the automatic identification.'),
});

export const SEARCHED_OUTLIER_TYPES = ['AO', 'LS', 'TC', 'SO'] as const;
const critical = z.number().positive();

const outliersSchema = z.strictObject({
  types: z
    .array(z.enum(SEARCHED_OUTLIER_TYPES))
    .default(['AO', 'LS', 'TC'])
    .describe('What to search for: additive outliers, level shifts, temporary changes, seasonal outliers.'),
  critical: z
    .union([critical, z.partialRecord(z.enum(SEARCHED_OUTLIER_TYPES), critical)])
    .optional()
    .describe('The t-value that an outlier must exceed, or one a type. By default it grows with the span.'),
  span: spanSchema.optional().describe('Where to search.'),
  tcRate: z
    .number()
    .gt(0)
    .lt(1)
    .optional()
    .describe('The decay of a temporary change in a period; by default 0.7 a month.'),
  specified: z
    .array(
      z.strictObject({
        type: z
          .enum([...SEARCHED_OUTLIER_TYPES, 'RP', 'TLS'])
          .describe('As above, or RP, a ramp, or TLS, a temporary level shift.'),
        period: periodSchema.describe('Its period, or its first.'),
        end: periodSchema.optional().describe('The last period of a ramp or temporary level shift.'),
        fixed,
      }),
    )
    .default([])
    .describe('Outliers known beforehand.'),
});

export const USER_COMPONENTS = ['irregular', 'trend', 'seasonal', 'calendar', 'removed'] as const;

const userRegressorSchema = z.strictObject({
  name: z.string().min(1).describe('Its name in the results.'),
  start: periodSchema.optional().describe('The period of the first value; by default that of the series.'),
  values: z.array(z.number()).describe('Values that reach to the last forecast.'),
  component: z
    .enum(USER_COMPONENTS)
    .default('irregular')
    .describe(
      'Where its effect goes. "removed" takes it out of the adjusted series as a separate component.',
    ),
  test: z
    .boolean()
    .default(false)
    .describe('Regressors so marked stay, together, only if they lower the AICC.'),
  fixed,
});

export const pretreatmentSchema = z.strictObject({
  transform: z.enum(['auto', 'log', 'none']).default('auto').describe('Logs, levels, or the better by AICC.'),
  arima: arimaSchema.prefault({}).describe('The model of the regression errors.'),
  calendar: calendarSchema.prefault({}).describe('Calendar effects.'),
  outliers: outliersSchema.prefault({}).describe('Outliers, known and searched for.'),
  regressors: z.array(userRegressorSchema).default([]).describe('Regressors of your own.'),
  estimation: z
    .strictObject({
      span: spanSchema.optional().describe('The span on which the model is estimated.'),
      tolerance: z.number().positive().default(1e-5).describe('The gain in log-likelihood at which to stop.'),
      maxIterations: z.int().min(1).default(1500).describe('The most iterations for one model.'),
      keepStart: z
        .boolean()
        .default(false)
        .describe(
          'Keep starting values that estimation barely improves, so that a resolved spec repeats its figures.',
        ),
      logMargin: z
        .number()
        .optional()
        .describe('Levels are chosen when their AICC less that of logs is below this; by default -2.'),
      testMargin: z.number().default(0).describe('How far a tested regressor must lower the AICC.'),
    })
    .prefault({})
    .describe('How the model is estimated.'),
  forecast: z
    .strictObject({
      horizon: upTo(240).optional().describe('Periods to forecast; by default a year, or three for SEATS.'),
      backcasts: upTo(240).default(0).describe('Periods to backcast.'),
      coverage: z.number().gt(0).lt(1).default(0.95).describe('The coverage of the intervals.'),
    })
    .prefault({})
    .describe('Forecasts and backcasts, which also extend the series for the decomposition.'),
});

export type PretreatmentOptions = z.output<typeof pretreatmentSchema>;
export type ArimaOptions = PretreatmentOptions['arima'];
export type OutlierOptions = PretreatmentOptions['outliers'];
export type SpecifiedOutlier = OutlierOptions['specified'][number];
export type UserRegressor = PretreatmentOptions['regressors'][number];
export type Transform = 'log' | 'none';
