import type { PartialSpec } from '../../../engine/spec/schema.js';
import type { Frequency } from '../../../engine/time/frequency.js';
import { type Block, POSITIVE, whole } from './block.js';
import { readLabel } from './dates.js';
import { compact } from './values.js';
import type { Blocks } from './vocabulary.js';

type DiagnosticsSpec = NonNullable<PartialSpec['diagnostics']>;

/** Whether a history of each of X-13's estimates is computed. */
const ESTIMATES = {
  sadj: true,
  sadjchng: true,
  trend: true,
  trendchng: true,
  seasonal: true,
  aic: false,
  fcst: false,
  arma: false,
  td: false,
};

/** additivesa matters only where the adjustment can be additive. */
function checkAdditiveMeasure(block: Block, canBeAdditive: boolean): void {
  const argument = block.get('additivesa');
  if (argument?.choice({ difference: false, percent: true }) && canBeAdditive) {
    argument.refuse('is not supported for an adjustment that may be additive. Remove it.');
  }
}

function readSlidingSpans(block: Block): DiagnosticsSpec['slidingSpans'] {
  return compact({
    length: block.get('length')?.number(whole(1, 1000)),
    count: block.get('numspans')?.number(whole(2, 4)),
    thresholds: compact({
      seasonal: block.get('cutseas')?.number(POSITIVE),
      change: block.get('cutchng')?.number(POSITIVE),
      calendar: block.get('cuttd')?.number(POSITIVE),
    }),
    refit: block.get('fixmdl')?.choice({ yes: 'nothing', no: 'all', clear: 'all' } as const),
  });
}

function readHistory(
  block: Block,
  frequency: Frequency | undefined,
  warnings: string[],
): DiagnosticsSpec['history'] {
  const notComputed = 'is not computed; the other results are unaffected.';
  const estimates = block.get('estimates');
  for (const item of estimates?.present() ?? []) {
    if (!estimates!.choice(ESTIMATES, item)) warnings.push(estimates!.describe(notComputed, item));
  }
  warnings.push(...['sadjlags', 'trendlags'].flatMap((name) => block.get(name)?.describe(notComputed) ?? []));
  return compact({
    start: readLabel(block.get('start'), frequency),
    refit: block.get('fixmdl')?.choice({ yes: 'nothing', no: 'all' } as const),
  });
}

export function readDiagnostics(
  { spectrum, slidingspans, history }: Blocks,
  { transform, x11 }: PartialSpec,
  frequency: Frequency | undefined,
  warnings: string[],
): DiagnosticsSpec {
  const mode = x11?.mode ?? 'auto';
  const canBeAdditive = mode === 'auto' ? transform === 'none' || transform === 'auto' : mode === 'additive';
  for (const block of [slidingspans, history]) checkAdditiveMeasure(block, canBeAdditive);
  return compact({
    spectra: spectrum.isGiven,
    slidingSpans: slidingspans.isGiven ? readSlidingSpans(slidingspans) : undefined,
    history: history.isGiven ? readHistory(history, frequency, warnings) : undefined,
  });
}
