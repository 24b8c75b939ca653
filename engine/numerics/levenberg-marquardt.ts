import { choleskyInPlace, solveLower, solveLowerTransposed } from './linear.js';
import { dot } from './statistics.js';

export interface LeastSquaresProblem {
  size: number;
  residualCount: number;
  /** Writes the residuals at x into `out`. Returns false where they do not exist. */
  residuals(x: Float64Array, out: Float64Array): boolean;
  /** Whether a step may end at x. */
  allows(x: Float64Array): boolean;
}

const DIFFERENCE_STEP = Math.sqrt(Number.EPSILON);
const FIRST_RADIUS = 100;
const MAX_REJECTIONS = 40;

/** Nonlinear least squares by the scaled trust-region method of Moré (1978), with a numerical Jacobian. */
export class LevenbergMarquardt {
  iterations = 0;
  /** J'J where the Jacobian was last taken. */
  readonly normalMatrix: Float64Array;

  private readonly problem: LeastSquaresProblem;
  private readonly size: number;
  private readonly jacobian: Float64Array[];
  private readonly gradient: Float64Array;
  private readonly scale: Float64Array;
  private readonly step: Float64Array;
  private readonly factor: Float64Array;
  private current: Float64Array;
  private trial: Float64Array;

  constructor(problem: LeastSquaresProblem) {
    const { size, residualCount } = problem;
    this.problem = problem;
    this.size = size;
    this.jacobian = Array.from({ length: size }, () => new Float64Array(residualCount));
    this.normalMatrix = new Float64Array(size * size);
    this.factor = new Float64Array(size * size);
    this.gradient = new Float64Array(size);
    this.scale = new Float64Array(size);
    this.step = new Float64Array(size);
    this.current = new Float64Array(residualCount);
    this.trial = new Float64Array(residualCount);
  }

  /**
   * Improves x in place until the sum of squares falls by less than the share `tolerance`, or
   * `maxIterations` have been used over all calls.
   */
  minimise(x: Float64Array, tolerance: number, maxIterations: number): void {
    this.scale.fill(0);
    if (!this.problem.residuals(x, this.current)) return;
    let objective = dot(this.current, this.current);
    const firstIteration = this.iterations;
    let radius = Infinity;
    let damping = 0;
    let rejections = 0;
    const moved = x.slice();
    while (objective > 0 && this.iterations < maxIterations && rejections < MAX_REJECTIONS) {
      if (rejections === 0) this.linearise(x);
      if (radius === Infinity) radius = FIRST_RADIUS * (this.scaledNorm(x) || 1);
      damping = this.chooseStep(radius, damping);
      const length = this.scaledNorm(this.step);
      if (this.iterations === firstIteration) radius = Math.min(radius, length);

      for (let i = 0; i < x.length; i++) moved[i] = x[i] + this.step[i];
      const exists = this.problem.allows(moved) && this.problem.residuals(moved, this.trial);
      const reached = exists ? dot(this.trial, this.trial) : Infinity;
      const slope = dot(this.gradient, this.step) / objective;
      const predicted = -slope + (damping * length * length) / objective;
      const actual = reached < 100 * objective ? 1 - reached / objective : -1;
      const agreement = predicted > 0 ? actual / predicted : 0;

      if (agreement <= 0.25) {
        const interpolated = actual >= 0 ? 0.5 : slope / (2 * slope + actual);
        const shrinkage = reached < 100 * objective ? Math.max(interpolated, 0.1) : 0.1;
        radius = shrinkage * Math.min(radius, 10 * length);
        damping /= shrinkage;
      } else if (damping === 0 || agreement >= 0.75) {
        radius = 2 * length;
        damping /= 2;
      }
      if (agreement >= 1e-4) {
        x.set(moved);
        [this.current, this.trial] = [this.trial, this.current];
        objective = reached;
        rejections = 0;
        this.iterations++;
      } else {
        rejections++;
      }
      if (Math.abs(actual) <= tolerance && predicted <= tolerance && agreement <= 2) return;
    }
  }

  private linearise(x: Float64Array): void {
    const { size, jacobian, current, normalMatrix } = this;
    for (let i = 0; i < size; i++) {
      const column = jacobian[i];
      const kept = x[i];
      let h = DIFFERENCE_STEP * Math.max(Math.abs(kept), 0.1);
      x[i] = kept + h;
      if (!this.problem.residuals(x, column)) {
        h = -h;
        x[i] = kept + h;
        if (!this.problem.residuals(x, column)) column.set(current);
      }
      x[i] = kept;
      const perUnit = 1 / h;
      for (let t = 0; t < column.length; t++) column[t] = (column[t] - current[t]) * perUnit;
      for (let j = 0; j <= i; j++) {
        normalMatrix[i * size + j] = normalMatrix[j * size + i] = dot(column, jacobian[j]);
      }
      this.gradient[i] = dot(column, current);
      this.scale[i] = Math.max(this.scale[i], Math.sqrt(normalMatrix[i * size + i])) || 1;
    }
  }

  /**
   * Sets the step to within a tenth of the radius, or to a shorter Gauss-Newton step, by Hebden's
   * safeguarded iteration from a guess at the damping (Moré 1978, section 5). Returns its damping.
   */
  private chooseStep(radius: number, guess: number): number {
    const undamped = this.solveStep(0);
    if (undamped <= 1.1 * radius) return 0;
    const steepness = Math.hypot(...this.gradient.map((value, i) => value / this.scale[i]));
    let lower = Number.isFinite(undamped) ? this.dampingCorrection(undamped, radius) : 0;
    let upper = steepness / radius;
    let damping = Math.min(Math.max(guess, lower), upper);
    for (let attempt = 1; ; attempt++) {
      damping ||= Math.max(0.001 * upper, Number.EPSILON);
      const length = this.solveStep(damping);
      if (Math.abs(length - radius) <= 0.1 * radius || attempt === 10) return damping;
      if (length > radius) lower = Math.max(lower, damping);
      else upper = Math.min(upper, damping);
      const next = Number.isFinite(length) ? damping + this.dampingCorrection(length, radius) : 10 * damping;
      damping = Math.max(lower, next);
    }
  }

  /** Solves the damped normal equations. Returns the step's length, infinite if they are singular. */
  private solveStep(damping: number): number {
    const { size, scale, step, factor } = this;
    factor.set(this.normalMatrix);
    for (let i = 0; i < size; i++) factor[i * size + i] += damping * scale[i] ** 2;
    if (Number.isNaN(choleskyInPlace(factor, size))) {
      step.fill(0);
      return Infinity;
    }
    for (let i = 0; i < size; i++) step[i] = -this.gradient[i];
    solveLower(factor, size, step);
    solveLowerTransposed(factor, size, step);
    return this.scaledNorm(step);
  }

  private dampingCorrection(length: number, radius: number): number {
    const direction = this.step.map((value, i) => (this.scale[i] ** 2 * value) / length);
    solveLower(this.factor, this.size, direction);
    return (length - radius) / radius / dot(direction, direction);
  }

  private scaledNorm(x: Float64Array): number {
    let total = 0;
    for (let i = 0; i < x.length; i++) total += (this.scale[i] * x[i]) ** 2;
    return Math.sqrt(total);
  }
}
