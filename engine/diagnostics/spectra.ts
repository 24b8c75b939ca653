// Spectra of the last years of an adjustment, and the peaks that can be seen in them.
import type { Table } from '../methods/method.js';
import { applyPolynomial, differencing } from '../numerics/polynomial.js';
import { centred } from '../numerics/statistics.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { arOrder, arSpectrum, type Density, type Peak, peaksOf, spectralGrid } from './ar-spectrum.js';
import type { Outcomes } from './grade.js';
import { residualSignal } from './model-fit.js';
import { cannotRun, isNegligible, MONTHLY_ONLY, type Outcome, type Report } from './outcome.js';
import { additiveSignals, lastOf, type Signal, unitRootsOf } from './signal.js';
import type { Subject } from './subject.js';

const YEARS = 8;
/** With fewer, the autoregression would have more coefficients than half the sample. */
const LEAST_YEARS = 5;

interface Spectrum {
  name: string;
  density: Density;
  peaks: Peak[];
}

/** The last years without their trend, which X-13 removes by d + D - 1 differences, and at least one. */
function recentSignals(subject: Subject, period: number): Record<string, Signal> {
  const recent = ({ values, size }: Signal, differences = 0): Signal => ({
    values: applyPolynomial(differencing(differences, 0, period), lastOf(values, YEARS * period)),
    size,
  });
  const { original, adjusted, irregular } = additiveSignals(subject);
  const differences = Math.max(unitRootsOf(subject) - 1, 1);
  return {
    Original: recent(original, differences),
    Adjusted: recent(adjusted, differences),
    // X-13 takes no logarithm of the irregular.
    Irregular: recent({ ...irregular, values: subject.linearised.i }),
    ...(subject.model && { Residuals: recent(residualSignal(subject, subject.model)) }),
  };
}

function spectraOf(subject: Subject, period: number): Spectrum[] {
  return Object.entries(recentSignals(subject, period)).flatMap(([name, { values, size }]) => {
    if (values.length < LEAST_YEARS * period || isNegligible(centred(values), size)) return [];
    const density = arSpectrum(values, arOrder(period));
    return { name, density, peaks: peaksOf(density, period) };
  });
}

function visibleIn({ peaks }: Spectrum, kind: Peak['kind']): string[] {
  return peaks
    .filter((peak) => peak.isVisible && peak.kind === kind)
    .map(({ frequency }) => frequency.toFixed(3));
}

/** In how many of the adjusted series and the irregular a peak of this kind can be seen. */
function leftoverPeaks(spectra: Spectrum[], kind: Peak['kind']): Outcome {
  const leftovers = spectra.filter(({ name }) => name === 'Adjusted' || name === 'Irregular');
  if (leftovers.length < 2) {
    return cannotRun(`A spectrum needs more than ${LEAST_YEARS} years of a series that varies.`);
  }
  const places = leftovers
    .filter((spectrum) => visibleIn(spectrum, kind).length > 0)
    .map((spectrum) => `${spectrum.name}: at ${visibleIn(spectrum, kind).join(', ')} cycles a period.`);
  return { value: places.length, pValue: null, note: places.join(' ') };
}

function tablesOf(spectra: Spectrum[], period: number): Table[] {
  return [
    {
      id: 'spectra',
      title: `Autoregressive spectra of the last ${YEARS} years, in decibels, by cycles a period`,
      columns: ['Frequency', ...spectra.map(({ name }) => name)],
      rows: spectralGrid(period).map((frequency) => [
        frequency,
        ...spectra.map(({ density }) => density(frequency)),
      ]),
    },
    {
      id: 'spectralPeaks',
      title: 'Spectral peaks at seasonal and trading-day frequencies; a star is 1/52 of the range',
      columns: ['Spectrum', 'Kind', 'Frequency', 'Stars', 'Visible'],
      rows: spectra.flatMap(({ name, peaks }) =>
        peaks.map(({ kind, frequency, stars, isVisible }) => [
          name,
          kind,
          frequency,
          stars,
          isVisible ? 'yes' : 'no',
        ]),
      ),
    },
  ];
}

export function analyseSpectra(subject: Subject): { outcomes: Outcomes; report: Report } {
  const period = PERIODS_PER_YEAR[subject.timeline.frequency];
  const spectra = spectraOf(subject, period);
  const namesWith = (kind: Peak['kind']): string =>
    spectra
      .filter((spectrum) => visibleIn(spectrum, kind).length > 0)
      .map(({ name }) => name.toLowerCase())
      .join(', ') || 'none';
  const report: Report = { figures: {}, series: [], tables: [], warnings: [] };
  if (spectra.length > 0) {
    report.tables = tablesOf(spectra, period);
    report.figures.seasonalPeaksIn = namesWith('seasonal');
    if (period === 12) report.figures.tradingDayPeaksIn = namesWith('trading day');
  }
  const outcomes = {
    visualSeasonalPeaks: leftoverPeaks(spectra, 'seasonal'),
    visualTradingDayPeaks: period === 12 ? leftoverPeaks(spectra, 'trading day') : MONTHLY_ONLY,
  };
  return { outcomes, report };
}
