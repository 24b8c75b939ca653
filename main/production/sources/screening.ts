import { setImmediate as yieldTurn } from 'node:timers/promises';
import { screen, type Screened } from '../../../engine/refresh/screen.js';
import type { Adjustment } from '../../../engine/result.js';
import { loadContent } from '../../workspace/contents.js';
import { loadSeries, type StoredSeries } from '../../workspace/series.js';
import type { Workspace } from '../../workspace/workspace.js';

export interface ScreenedValue extends Screened {
  name: string;
  /** The run that made the forecast. */
  run: number;
}

const SERIES_A_TURN = 100;

const LAST_RESULT = `
  SELECT r.run, r.content, i.vintage FROM results r JOIN run_items i USING (run, series)
    JOIN run_ends n ON n.run = r.run AND n.status = 'finished'
  WHERE r.series = ? AND r.ok = 1 AND r.run <= ? ORDER BY r.run DESC LIMIT 1`;

/** The values that came after each series' last good result, of run `upTo` at the latest. */
export async function screenSeries(
  workspace: Workspace,
  series: StoredSeries[],
  { upTo = Infinity, signal }: { upTo?: number; signal?: AbortSignal } = {},
): Promise<ScreenedValue[]> {
  const values: ScreenedValue[] = [];
  for (const [k, { id, name, vintage, content }] of series.entries()) {
    if (k % SERIES_A_TURN === 0) await yieldTurn(undefined, { signal });
    const last = workspace.get<{ run: number; content: number; vintage: number }>(LAST_RESULT, id, upTo);
    if (content === null || !last || last.vintage === vintage) continue;
    const screened = screen(
      loadContent<Adjustment>(workspace, last.content),
      loadSeries(workspace, name, content),
    );
    values.push(...screened.map((value) => ({ name, run: last.run, ...value })));
  }
  return values;
}

/** The worst first. An error without a finite value is the worst of all. */
export function suspectsAmong(values: ScreenedValue[]): ScreenedValue[] {
  const size = ({ verdict, standardisedError }: ScreenedValue): number =>
    verdict === 'missing' ? 0 : Math.abs(standardisedError ?? Number.MAX_VALUE);
  return values
    .filter(({ verdict }) => verdict !== 'ok' && verdict !== 'unchecked')
    .sort((a, b) => size(b) - size(a));
}
