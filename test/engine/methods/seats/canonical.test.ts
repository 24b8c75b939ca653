import { describe, expect, it } from 'vitest';
import { allocateRoots } from '../../../../engine/methods/seats/allocation.js';
import {
  arOf,
  type Canonical,
  type ComponentModel,
  COMPONENTS,
  irregularVariance,
  isAdmissible,
  isPresent,
  withAddedNoise,
} from '../../../../engine/methods/seats/canonical.js';
import { withinLimits } from '../../../../engine/methods/seats/limits.js';
import { seatsOptions } from '../../../../engine/methods/seats/options.js';
import { factorise, spectrumOf } from '../../../../engine/methods/seats/spectrum.js';
import { multiply, type Polynomial } from '../../../../engine/numerics/polynomial.js';
import { type Arima, arPolynomial, differencingOf, maPolynomial } from '../../../../engine/regarima/arima.js';
import { arimaWith, largestGap } from '../../simulation.js';
import { canonicalOf, MODELS } from './models.js';

function power(polynomial: Polynomial, frequency: number): number {
  const part = (wave: (x: number) => number): number =>
    polynomial.reduce((total, c, k) => total + c * wave(k * frequency), 0);
  return part(Math.cos) ** 2 + part(Math.sin) ** 2;
}

function density(component: ComponentModel, frequency: number): number {
  const top = component.numerator.reduce(
    (total, c, k) => total + (k ? 2 : 1) * c * Math.cos(k * frequency),
    0,
  );
  return top / power(arOf(component), frequency);
}

const total = ({ components }: Canonical, frequency: number): number =>
  COMPONENTS.reduce((sum, name) => sum + density(components[name], frequency), 0);

const FREQUENCIES = [0.11, 0.4, 0.9, 1.3, 1.9, 2.4, 3];

describe.each(Object.entries(MODELS))('the decomposition of the model: %s', (_, arima) => {
  const model = canonicalOf(arima);

  it("has spectra that sum to the model's", () => {
    expect(isAdmissible(model)).toBe(true);
    const ar = multiply(arPolynomial(arima), differencingOf(arima));
    for (const w of FREQUENCIES) {
      expect((total(model, w) * power(ar, w)) / power(maPolynomial(arima), w)).toBeCloseTo(1, 8);
    }
  });

  it('leaves no noise in any component but the irregular', () => {
    const { trend, seasonal, transitory } = model.components;
    for (const component of [trend, seasonal, transitory].filter(isPresent)) {
      const values = Array.from({ length: 3000 }, (_, i) => density(component, (Math.PI * (i + 0.5)) / 3000));
      expect(Math.min(...values)).toBeGreaterThan(-1e-9);
      expect(Math.min(...values)).toBeLessThan(1e-5);
    }
  });

  it('factorises each spectrum', () => {
    for (const { numerator } of Object.values(model.components).filter(isPresent)) {
      const { ma, variance } = factorise(numerator);
      expect(
        largestGap(
          spectrumOf(ma).map((c) => c * variance),
          numerator,
        ),
      ).toBeLessThan(1e-9);
    }
  });
});

describe('published decompositions', () => {
  it('splits the half-yearly seasonal random walk as Findley, Lytras and Maravall (2016, section 8)', () => {
    const { components } = canonicalOf(arimaWith({ period: 2, d: 0 }));
    const variances = COMPONENTS.map((name) => factorise(components[name].numerator).variance);
    expect(largestGap(variances, [1 / 16, 1 / 16, 0, 1 / 8])).toBeLessThan(1e-7);
  });

  it('gives the component models that X-13 build 60 prints for the airline passengers', () => {
    const model = canonicalOf(arimaWith({ ma: [0.40181], sma: [0.55695] }));
    const [trend, seasonal] = [model.components.trend, model.components.seasonal].map(({ numerator }) =>
      factorise(numerator),
    );
    const printed = [
      1, 1.413, 1.4851, 1.4126, 1.2169, 0.9707, 0.7045, 0.441, 0.2182, 0.0096, -0.1266, -0.4154,
    ];
    expect(largestGap(seasonal.ma, printed)).toBeLessThan(1e-4);
    expect(largestGap(trend.ma, [1, 0.0475, -0.9525])).toBeLessThan(1e-4);
    expect(
      largestGap(
        [trend.variance, seasonal.variance, irregularVariance(model)],
        [0.054011, 0.054244, 0.297765],
      ),
    ).toBeLessThan(1e-5);
  });
});

describe('an inadmissible model', () => {
  const model = canonicalOf(arimaWith({ ma: [0.4], sma: [-0.5] }));

  it('becomes admissible with white noise added', () => {
    expect(isAdmissible(model)).toBe(false);
    const noisy = withAddedNoise(model);
    expect(irregularVariance(noisy)).toBeCloseTo(0, 8);
    const scale = model.components.trend.numerator[0] / noisy.components.trend.numerator[0];
    for (const w of FREQUENCIES) {
      expect(power(noisy.ma, w) / power(arOf(noisy), w)).toBeCloseTo(total(noisy, w), 7);
      expect(scale * total(noisy, w)).toBeCloseTo(total(model, w) - irregularVariance(model), 7);
    }
  });
});

describe('the allocation of stationary roots', () => {
  const pair = (modulus: number, degrees: number): number[] => [
    2 * modulus * Math.cos((degrees * Math.PI) / 180),
    -(modulus ** 2),
  ];
  it.each<[Partial<Arima>, number[]]>([
    [{ ar: [0.5] }, [1, 0, 0]],
    [{ ar: [0.49] }, [0, 0, 1]],
    [{ ar: [-0.6] }, [0, 1, 0]],
    [{ ar: [-0.6], D: 0 }, [0, 0, 1]],
    [{ ar: [-0.6], period: 3 }, [0, 0, 1]],
    [{ ar: pair(0.7, 10) }, [2, 0, 0]],
    [{ ar: pair(0.7, 61) }, [0, 2, 0]],
    [{ ar: pair(0.7, 63) }, [0, 0, 2]],
    [{ ar: pair(0.4, 60) }, [0, 0, 2]],
    [{ ar: [0.7, 0] }, [1, 0, 0]],
    [{ sar: [0.3] }, [1, 11, 0]],
    [{ sar: [-0.3] }, [0, 0, 12]],
  ])('gives %j to trend, seasonal and transitory as %j', (parts, counts) => {
    const allocation = allocateRoots(arimaWith(parts), seatsOptions.parse({}));
    expect(Object.values(allocation).map(({ stationary }) => stationary.length - 1)).toEqual(counts);
  });
});

describe('the limits on coefficients', () => {
  it('sets an MA near the unit circle to the limit, and an AR onto the circle', () => {
    const arima = arimaWith({ ar: [0.98], ma: [-1], sar: [0.96], sma: [0.975] });
    expect(withinLimits(arima, 0.99)).toEqual({ ...arima, ar: [1], ma: [-0.99], sma: [0.99] });
  });

  it.each([[[1.5, -0.5]], [[2, -1]], [[0, 1]], [[1.2, -0.1, -0.1]], [[0, 0, 1]], [[0.4, 0.3, 0.2, 0.1]]])(
    'takes the unit root out of the MA %j',
    (ma) => {
      const moved = withinLimits(arimaWith({ ma }), 0.99).ma;
      expect(moved.reduce((atOne, c) => atOne - c, 1)).toBeGreaterThan(1e-5);
      expect(largestGap(moved, ma)).toBeLessThan(0.05);
    },
  );
});
