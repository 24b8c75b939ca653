import { solveLinear } from '../../numerics/linear.js';
import { multiply, type Polynomial } from '../../numerics/polynomial.js';
import { sum } from '../../numerics/statistics.js';
import type { Allocation, ArFactors, Owner } from './allocation.js';
import { factorise, minimumOf, plus, product, type Spectrum, spectrumOf } from './spectrum.js';

export type ComponentName = Owner | 'irregular';

/** A process with pseudo-spectrum numerator / |differences · stationary|², in units of the series' innovation variance. */
export interface ComponentModel extends ArFactors {
  numerator: Spectrum;
}

/** A series' model as a sum of uncorrelated components. One that the model lacks has a zero numerator. */
export interface Canonical extends ArFactors {
  ma: Polynomial;
  components: Record<ComponentName, ComponentModel>;
}

const OWNERS: Owner[] = ['trend', 'seasonal', 'transitory'];
export const COMPONENTS: ComponentName[] = [...OWNERS, 'irregular'];

/** A variance that rounding cannot tell from zero. */
const ROUNDING = 1e-12;
/** The irregular variance that added noise leaves, so that the new MA has no unit root. */
const LEAST_IRREGULAR = 1e-9;

export function arOf({ differences, stationary }: ArFactors): Polynomial {
  return multiply(differences, stationary);
}

export function isPresent({ numerator }: ComponentModel): boolean {
  return numerator[0] > 0;
}

export function irregularVariance({ components }: Canonical): number {
  return components.irregular.numerator[0];
}

export function isAdmissible(model: Canonical): boolean {
  return irregularVariance(model) > -ROUNDING;
}

/** The model of a sum of components. */
export function sumOf({ components }: Canonical, names: ComponentName[]): ComponentModel {
  const one = Float64Array.of(1);
  return names
    .map((name) => components[name])
    .reduce(
      (a, b) => ({
        differences: multiply(a.differences, b.differences),
        stationary: multiply(a.stationary, b.stationary),
        numerator: plus(product(a.numerator, spectrumOf(arOf(b))), product(b.numerator, spectrumOf(arOf(a)))),
      }),
      { differences: one, stationary: one, numerator: Float64Array.of(0) },
    );
}

export function othersThan(names: ComponentName[]): ComponentName[] {
  return COMPONENTS.filter((name) => !names.includes(name));
}

/**
 * The canonical decomposition (Hillmer and Tiao 1982): partial fractions of the pseudo-spectrum, each less
 * its minimum, which goes to the irregular. The model is inadmissible if that leaves a negative variance.
 */
export function canonicalDecomposition(allocation: Allocation, ma: Polynomial): Canonical {
  const fractions = partialFractions(
    OWNERS.map((owner) => arOf(allocation[owner])),
    spectrumOf(ma),
  );
  let noise = 0;
  const [trend, seasonal, transitory] = OWNERS.map((owner, i): ComponentModel => {
    const ar = arOf(allocation[owner]);
    const least = minimumOf(fractions[i], ar);
    noise += least;
    return { ...allocation[owner], numerator: plus(fractions[i], spectrumOf(ar), -least) };
  });
  const one = Float64Array.of(1);
  const irregular = { differences: one, stationary: one, numerator: Float64Array.of(noise) };
  return {
    differences: multiply(...OWNERS.map((owner) => allocation[owner].differences)),
    stationary: multiply(...OWNERS.map((owner) => allocation[owner].stationary)),
    ma,
    components: { trend, seasonal, transitory, irregular },
  };
}

/**
 * The numerators Nᵢ of numerator / ∏|arᵢ|² = Σ Nᵢ / |arᵢ|². The last fraction also takes the quotient:
 * dividing it out first would lose every digit when an AR root is near zero.
 */
function partialFractions(ars: Polynomial[], numerator: Spectrum): Spectrum[] {
  const counts = ars.map((ar) => ar.length - 1);
  const degree = sum(counts);
  const size = Math.max(degree, numerator.length);
  counts[counts.length - 1] += size - degree;

  const system = new Float64Array(size * size);
  let column = 0;
  counts.forEach((count, i) => {
    const others = spectrumOf(multiply(...ars.filter((_, j) => j !== i)));
    const at = (lag: number): number => (Math.abs(lag) < others.length ? others[Math.abs(lag)] : 0);
    for (let k = 0; k < count; k++, column++) {
      for (let row = 0; row < size; row++)
        system[row * size + column] = at(row - k) + (k > 0 ? at(row + k) : 0);
    }
  });
  const solution = plus(new Float64Array(size), numerator);
  solveLinear(system, solution);
  let end = 0;
  return counts.map((count) => (count === 0 ? Float64Array.of(0) : solution.slice(end, (end += count))));
}

/** An inadmissible model plus the white noise that its irregular lacks (Webel and Smyk 2024, section 3). */
export function withAddedNoise(model: Canonical): Canonical {
  const added = LEAST_IRREGULAR - irregularVariance(model);
  const { ma, variance } = factorise(plus(spectrumOf(model.ma), spectrumOf(arOf(model)), added));
  const rescaled = (name: ComponentName): ComponentModel => ({
    ...model.components[name],
    numerator: model.components[name].numerator.map(
      (value) => (name === 'irregular' ? LEAST_IRREGULAR : value) / variance,
    ),
  });
  const [trend, seasonal, transitory, irregular] = COMPONENTS.map(rescaled);
  return { ...model, ma, components: { trend, seasonal, transitory, irregular } };
}
