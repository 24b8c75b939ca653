import { refresh } from '../../engine/refresh/refresh.js';
import type { Adjustment } from '../../engine/result.js';
import { parseSpec } from '../../engine/spec/parse.js';
import type { PolicyId } from '../../engine/spec/policies.js';
import type { Spec } from '../../engine/spec/schema.js';
import { unpack } from '../workspace/codec.js';
import type { SeriesData } from '../workspace/series.js';
import { packResult, type StoredResult } from '../workspace/stored-result.js';
import { almanacFor } from './almanac.js';

const MOST_PARSED = 100;
const parsedSpecs = new Map<string, Spec>();

/** Everything stays packed, so that the thread that serves the user only moves bytes. */
export interface RefreshTask {
  name: string;
  data: Uint8Array | { error: string };
  reference: Uint8Array;
  policy: PolicyId;
  tolerance?: number;
  outlierWindow?: number;
  previous?: { result: Uint8Array; reference: Uint8Array };
}

export async function refreshTask({
  name,
  data,
  policy,
  tolerance,
  outlierWindow,
  ...packed
}: RefreshTask): Promise<StoredResult> {
  if ('error' in data) return packResult({ name, status: 'failed', error: data.error });
  const reference = withScoreTests(storedSpec(packed.reference));
  const previous = packed.previous && {
    result: unpack<Adjustment>(packed.previous.result),
    reference: storedSpec(packed.previous.reference),
  };
  const almanac = await almanacFor(reference, previous?.reference ?? reference);
  const series = { name, ...unpack<SeriesData>(data) };
  return packResult(refresh({ series, reference, policy, tolerance, outlierWindow, previous }, almanac));
}

/** Parsed again, so that it gets the defaults of keys added since; but most series share a few specs. */
function storedSpec(data: Uint8Array): Spec {
  const key = Buffer.from(data).toString('latin1');
  if (parsedSpecs.size >= MOST_PARSED) parsedSpecs.clear();
  if (!parsedSpecs.has(key)) parsedSpecs.set(key, parseSpec(unpack(data)));
  return parsedSpecs.get(key)!;
}

/** They are not graded, so a series has the figures and the grade that `adjust` gives it. */
function withScoreTests(spec: Spec): Spec {
  return { ...spec, diagnostics: { ...spec.diagnostics, scoreTests: true } };
}
