import type { PartialSpec } from '../../../engine/spec/schema.js';
import { type Frequency, PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { between, type Block, type Domain } from './block.js';
import type { Blocks } from './vocabulary.js';

// Permanent prior adjustments are refused, so there are none to leave out of a target.
const TARGETS = {
  original: 'original',
  permprioradj: 'original',
  calendaradj: 'calendar-adjusted',
  both: 'calendar-adjusted',
} as const;

const RHO: Domain = { has: (rho) => rho > 0 && rho <= 1, wording: 'above 0, and at most 1' };
const MONTHLY_RHO = 0.9;

/** Without a type, X-13 takes the one that the other arguments suggest. */
function typeOf(force: Block): 'none' | 'denton' | 'regress' {
  const has = (...names: string[]): boolean => names.some((name) => force.get(name));
  const implied = has('lambda', 'rho', 'mode') ? 'regress' : has('target', 'start') ? 'denton' : 'none';
  return (
    force.get('type')?.choice({ none: 'none', denton: 'denton', regress: 'regress' } as const) ?? implied
  );
}

export function readForce(
  { force, x11 }: Blocks,
  frequency: Frequency | undefined,
): PartialSpec['benchmark'] {
  const type = typeOf(force);
  if (type === 'none') return undefined;
  if (type === 'denton') {
    force.refuse(
      "asks for X-13's approximation of Denton's method, which is not supported. Write type=regress rho=1 " +
        'lambda=0 for the exact one.',
    );
  }
  force.get('start')?.choice({ 1: true, jan: true, january: true, q1: true });
  const target = force.get('target')?.choice(TARGETS) ?? 'original';
  if (target !== 'original' && x11.get('final')) {
    force.get('target')!.refuse('is not supported together with x11{ final }. Remove one.');
  }
  const rho =
    force.get('rho')?.number(RHO) ??
    (frequency
      ? MONTHLY_RHO ** (12 / PERIODS_PER_YEAR[frequency])
      : force.refuse('has a default rho that depends on the frequency. Give rho, or series{ period }.'));
  return {
    target,
    rho,
    lambda: force.get('lambda')?.number(between(-3, 3)) ?? 0,
    forecasts: force.get('usefcst')?.flag() ?? true,
  };
}
