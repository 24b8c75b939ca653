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

const MEASURES = { difference: 'difference', percent: 'percent' } as const;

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
    additive: block.get('additivesa')?.choice(MEASURES),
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
    additive: block.get('additivesa')?.choice(MEASURES),
  });
}

export function readDiagnostics(
  { spectrum, slidingspans, history }: Blocks,

  frequency: Frequency | undefined,
  warnings: string[],
): DiagnosticsSpec {
  return compact({
    spectra: spectrum.isGiven,
    slidingSpans: slidingspans.isGiven ? readSlidingSpans(slidingspans) : undefined,
    history: history.isGiven ? readHistory(history, frequency, warnings) : undefined,
  });
}
