import { fTail } from '../../numerics/distributions.js';
import { sum } from '../../numerics/statistics.js';
import type { Range } from '../../time/timeline.js';
import { type Frame, seasonAt } from './frame.js';

/**
 * The 5% points, in ten-thousandths, for 1 to 40 degrees of freedom. Eisenhart et al. (1947) tabulate 1 to
 * 10, 16 and 36. The rest are X-13's rough interpolations, which decide the official result.
 */
const CRITICAL_SHARES: Partial<Record<number, number[]>> = {
  4: [
    9065, 7679, 6841, 6287, 5895, 5598, 5365, 5175, 5017, 4884, 4800, 4710, 4630, 4540, 4450, 4366, 4330,
    4300, 4270, 4240, 4210, 4170, 4140, 4110, 4080, 4040, 4010, 3980, 3950, 3910, 3880, 3850, 3820, 3790,
    3750, 3720, 3690, 3660, 3620, 3590,
  ],
  12: [
    5410,
    3934,
    3264,
    2880,
    2624,
    2439,
    2299,
    2187,
    2098,
    2020,
    1980,
    1940,
    1860,
    1820,
    1780,
    1740,
    1700,
    1660,
    1620,
    1580,
    ...new Array<number>(15).fill(1500),
    1403,
    1400,
    1400,
    1400,
    1400,
  ],
};

/** Cochran's (1941) test, at 5%, that one month's irregulars have a larger variance than the rest. */
export function variancesDiffer(
  frame: Frame,
  irregular: Float64Array,
  centre: number,
  { start, end }: Range,
): boolean {
  const { period } = frame;
  const squares = new Float64Array(period);
  const counts = new Float64Array(period);
  for (let t = start; t < end; t++) {
    squares[seasonAt(frame, t)] += (irregular[t] - centre) ** 2;
    counts[seasonAt(frame, t)]++;
  }
  const variances = squares.map((total, season) => total / counts[season]);
  const share = Math.max(...variances) / sum(variances);
  const df = Math.min(...counts) - 1;
  if (!(share > 0) || df < 1) return false;
  const critical = CRITICAL_SHARES[period];
  if (critical) return share >= critical[Math.min(df, critical.length) - 1] / 10_000;
  return period * fTail(((period - 1) * share) / (1 - share), df, (period - 1) * df) < 0.05;
}
