import type { Almanac } from '../calendar/almanac.js';
import { easterRegressor } from '../calendar/easter.js';
import { feastRegressor } from '../calendar/feasts.js';
import { leapYearFactors, leapYearRegressor, lengthOfPeriodRegressor } from '../calendar/leap-year.js';
import type { FeastOptions, TradingDayType } from '../calendar/options.js';
import type { CalendarRegressor } from '../calendar/regressor.js';
import { tradingDayRegressors } from '../calendar/trading-days.js';
import { InputError } from '../errors.js';
import { labelAt } from '../time/timeline.js';
import type { Arima } from './arima.js';
import type { PretreatmentOptions, Transform, UserRegressor } from './options.js';
import { type Intervention, OUTLIER_COMPONENTS, outlierValues } from './outliers.js';
import { meanRegressor } from './pure-arima.js';
import type { Sample } from './sample.js';
import { placeSpecifiedOutliers, userRegressorValues } from './user-terms.js';
import type { Terms } from './terms.js';

export type RegressorKind =
  'missing' | 'mean' | 'tradingDays' | 'leapYear' | 'easter' | 'feast' | 'user' | 'specified' | 'detected';

/** A column of the regression, over backcasts, observations and forecasts. */
export interface Regressor {
  name: string;
  kind: RegressorKind;
  values: Float64Array;
  /** Where its effect goes; absent for the mean and for missing values. */
  component?: UserRegressor['component'];
  fixed?: number;
  outlier?: Intervention;
  /** The spec's entry for a feast or a user's regressor. */
  source?: FeastOptions | UserRegressor;
}

/** Builds the regressors of one series, each once, for whichever terms a candidate model has. */
export class Design {
  readonly warnings: string[] = [];
  /** The specified outliers that can be used. */
  private readonly specified: Regressor[];

  private readonly sample: Sample;
  private readonly options: PretreatmentOptions;
  private readonly almanac: Almanac | undefined;
  private readonly built = new Map<unknown, Regressor[]>();

  constructor(sample: Sample, options: PretreatmentOptions, almanac: Almanac | undefined) {
    this.sample = sample;
    this.options = options;
    this.almanac = almanac;
    this.specified = placeSpecifiedOutliers(options.outliers.specified, sample, this.warnings).map(
      ({ outlier, source }) => ({ ...this.outlier(outlier, 'specified'), fixed: source.fixed }),
    );
  }

  /** In order of precedence: of collinear regressors, the later is dropped. */
  regressors(terms: Terms, arima: Arima, transform: Transform): Regressor[] {
    const { timeline } = this.sample;
    const { leapYear, easter } = this.options.calendar;
    const leapYearType = this.leapYearType(terms, transform);
    const calendar = (
      key: unknown,
      kind: RegressorKind,
      build: () => CalendarRegressor,
      fixed?: number,
    ): Regressor[] => this.once(key, () => [{ ...build(), kind, component: 'calendar', fixed }]);
    return [
      this.once('missing', () => this.missingValues()),
      terms.mean ? this.once(`mean ${arima.d} ${arima.D}`, () => [this.mean(arima)]) : [],
      terms.tradingDays === 'none' ? [] : this.tradingDays(terms.tradingDays),
      leapYearType === 'regressor'
        ? calendar('leap', 'leapYear', () => leapYearRegressor(timeline), leapYear.fixed)
        : [],
      leapYearType === 'length'
        ? calendar('length', 'leapYear', () => lengthOfPeriodRegressor(timeline), leapYear.fixed)
        : [],
      terms.easter
        ? calendar(terms.easter, 'easter', () => easterRegressor(timeline, terms.easter), easter.fixed)
        : [],
      ...terms.feasts.map((feast) => this.once(feast, () => [this.feast(feast)])),
      this.specified,
      ...terms.user.map((user) => this.once(user, () => [this.user(user)])),
      ...terms.detected.map((outlier) => this.once(outlier, () => [this.outlier(outlier, 'detected')])),
    ].flat();
  }

  leapYearType({ leapYear, tradingDays }: Terms, transform: Transform): Exclude<Terms['leapYear'], 'auto'> {
    const isFlow = this.options.calendar.tradingDays.stockDay === undefined;
    if (leapYear === 'none' || (leapYear === 'auto' && (tradingDays === 'none' || !isFlow))) return 'none';
    if (leapYear === 'regressor' || leapYear === 'length') return leapYear;
    const hasCoefficient = leapYear === 'auto' && this.options.calendar.leapYear.fixed !== undefined;
    return transform === 'log' && !hasCoefficient ? 'prior' : 'regressor';
  }

  /** The effect of rescaling February, as a regressor in logs whose coefficient is 1. */
  leapYearPrior(): Regressor {
    return this.once('prior', () => {
      const values = leapYearFactors(this.sample.timeline, this.options.calendar.tradingDays.regime).map(
        Math.log,
      );
      return [{ name: 'Leap Year', kind: 'leapYear', component: 'calendar', values, fixed: 1 }];
    })[0];
  }

  private once(key: unknown, build: () => Regressor[]): Regressor[] {
    if (!this.built.has(key)) this.built.set(key, build());
    return this.built.get(key)!;
  }

  private tradingDays(type: TradingDayType): Regressor[] {
    return this.once(type, () => {
      const { tradingDays, holidays } = this.options.calendar;
      const columns = tradingDayRegressors(
        this.sample.timeline,
        { ...tradingDays, type },
        holidays,
        this.almanac,
      );
      const fixed = type === tradingDays.type ? tradingDays.fixed : undefined;
      if (fixed && fixed.length !== columns.length) {
        throw new InputError(
          `calendar.tradingDays.fixed has ${fixed.length} values for ${columns.length} regressors ` +
            `(${columns.map(({ name }) => name).join(', ')}). Give one each, null for a free one.`,
        );
      }
      return columns.map((column, i) => ({
        ...column,
        kind: 'tradingDays',
        component: 'calendar',
        fixed: fixed?.[i] ?? undefined,
      }));
    });
  }

  private mean(arima: Arima): Regressor {
    const values = meanRegressor(arima, this.sample.timeline.length);
    return { name: 'Constant', kind: 'mean', values, fixed: this.options.arima.fixedMean };
  }

  /** A gap is an additive outlier on a made-up value, which its coefficient corrects. */
  private missingValues(): Regressor[] {
    return this.sample.missing.map((position) => ({
      name: `Missing ${labelAt(this.sample.timeline, position)}`,
      kind: 'missing',
      values: outlierValues({ type: 'AO', position }, this.sample.timeline.length, this.sample.shapes),
    }));
  }

  private outlier(outlier: Intervention, kind: RegressorKind): Regressor {
    const { timeline, shapes } = this.sample;
    return {
      name: `${outlier.type} ${labelAt(timeline, outlier.position)}`,
      kind,
      component: OUTLIER_COMPONENTS[outlier.type],
      values: outlierValues(outlier, timeline.length, shapes),
      outlier,
    };
  }

  private feast(source: FeastOptions): Regressor {
    const column = feastRegressor(this.sample.timeline, source, this.almanac);
    return { ...column, kind: 'feast', component: 'calendar', fixed: source.fixed, source };
  }

  private user(user: UserRegressor): Regressor {
    const { name, component, fixed } = user;
    return {
      name,
      kind: 'user',
      component,
      fixed,
      values: userRegressorValues(user, this.sample),
      source: user,
    };
  }
}
