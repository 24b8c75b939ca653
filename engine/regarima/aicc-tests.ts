import type { Fit, Modeller } from './modeller.js';
import type { Terms } from './terms.js';

/** A choice between going without an effect and its candidate forms. */
interface Choice {
  without: Partial<Terms>;
  candidates: Partial<Terms>[];
}

/** The terms that the spec asks for, with every tested effect still left out. */
export function untestedTerms({ options }: Modeller): Terms {
  const { tradingDays, leapYear, easter, feasts } = options.calendar;
  return {
    mean: options.arima.mean === true,
    tradingDays: tradingDays.test ? 'none' : tradingDays.type,
    leapYear: leapYear.test && leapYear.type !== 'auto' ? 'none' : leapYear.type,
    easter: easter.test ? 0 : (easter.days[0] ?? 0),
    feasts: feasts.filter(({ test }) => !test),
    user: options.regressors,
    detected: [],
  };
}

/** Decides each tested effect in turn by AICC, given the decisions before it. */
export function runAiccTests(modeller: Modeller, start: Fit): Fit {
  const { calendar, regressors } = modeller.options;
  const { tradingDays, leapYear, easter, feasts } = calendar;
  let fit = start;
  if (tradingDays.test && tradingDays.type !== 'none') {
    const candidates = [tradingDays.type, ...tradingDays.alternatives].map((type) => ({ tradingDays: type }));
    fit = choose(modeller, fit, { without: { tradingDays: 'none' }, candidates });
  }
  if (leapYear.test && leapYear.type !== 'none') {
    fit = choose(modeller, fit, { without: { leapYear: 'none' }, candidates: [{ leapYear: leapYear.type }] });
  }
  if (easter.test && easter.days.length > 0) {
    const candidates = easter.days.map((days) => ({ easter: days }));
    fit = choose(modeller, fit, { without: { easter: 0 }, candidates });
  }
  for (const tested of feasts.filter(({ test }) => test)) {
    const others = fit.terms.feasts.filter((feast) => feast !== tested);
    const withTested = feasts.filter((feast) => feast === tested || others.includes(feast));
    fit = choose(modeller, fit, { without: { feasts: others }, candidates: [{ feasts: withTested }] });
  }
  if (regressors.some(({ test }) => test)) {
    const without = { user: regressors.filter(({ test }) => !test) };
    fit = choose(modeller, fit, { without, candidates: [{ user: regressors }] });
  }
  return fit;
}

function choose(modeller: Modeller, current: Fit, { without, candidates }: Choice): Fit {
  const isCurrent = (changes: Partial<Terms>): boolean =>
    Object.entries(changes).every(([key, value]) => current.terms[key as keyof Terms] === value);
  const fitWith = (changes: Partial<Terms>): Fit | undefined =>
    isCurrent(changes) ? current : modeller.refit(current, changes);
  const { testMargin } = modeller.options.estimation;
  // Of two forms, the one with more coefficients must win by the margin too.
  const better = (small: Fit, large: Fit): Fit => (large.aicc < small.aicc - testMargin ? large : small);
  const bare = fitWith(without) ?? current;
  const fits = candidates.flatMap((candidate) => fitWith(candidate) ?? []);
  if (fits.length === 0) return bare;
  const best = fits.reduce((a, b) => {
    if (a.kept.length === b.kept.length) return b.aicc < a.aicc ? b : a;
    return a.kept.length < b.kept.length ? better(a, b) : better(b, a);
  });
  return better(bare, best);
}
