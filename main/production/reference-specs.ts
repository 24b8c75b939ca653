import { parseSpec } from '../../engine/spec/parse.js';
import { DEFAULT_PRESET } from '../../engine/spec/presets.js';
import type { Spec } from '../../engine/spec/schema.js';
import { definitionsOf } from '../workspace/definitions.js';
import type { StoredSeries } from '../workspace/series.js';
import type { Workspace } from '../workspace/workspace.js';

/** Gives each series' reference spec as it stands now. Series that share a spec get the same object. */
export function referenceSpecs(workspace: Workspace): (series: StoredSeries) => Spec {
  const specs = new Map(definitionsOf(workspace, 'spec').map(({ name, value }) => [name, parseSpec(value)]));
  const standard = parseSpec(DEFAULT_PRESET);
  return ({ spec }) => (spec === null ? standard : specs.get(spec)!);
}
