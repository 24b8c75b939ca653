import { type Hierarchy, type Part, reconciliationsOf } from '../../../engine/aggregates/hierarchy.js';
import { IndirectSum } from '../../../engine/aggregates/indirect.js';
import { reconciled, Reconciler, type Reconciliation } from '../../../engine/aggregates/reconcile.js';
import { overlapOf } from '../../../engine/aggregates/weighted-sum.js';
import { InputError } from '../../../engine/errors.js';
import { timelineIn } from '../../../engine/pipeline/levels.js';
import type { Adjustment, Result } from '../../../engine/result.js';
import { parseSpec } from '../../../engine/spec/parse.js';
import { labelAt, type Timeline } from '../../../engine/time/timeline.js';
import { listSome, quote } from '../../formats/messages.js';
import { pack, unpack } from '../../workspace/codec.js';
import { loadContent } from '../../workspace/contents.js';
import type { Entry } from '../../workspace/snapshot.js';
import type { Workspace } from '../../workspace/workspace.js';
import { pacer } from './pacer.js';
import { RawCheck } from './raw-check.js';

/** What reconciliation does to a part: the move, or why there is none. */
type Fate = { total: string } & ({ weight: number; reconciliation: Reconciliation } | { isLeft: true });

/**
 * Puts the engine's results of one run together as its aggregates say. Results are read again whenever
 * they are needed, so that memory grows with the number of totals and not with that of their parts.
 */
export class Assembly {
  readonly fates = new Map<string, Fate>();
  /** Of reconciled totals. */
  readonly warnings = new Map<string, string>();
  readonly breathe: () => Promise<void>;
  private readonly workspace: Workspace;
  private readonly hierarchy: Hierarchy;
  private readonly entries: Map<string, Entry>;
  private readonly sums = new Map<string, Uint8Array>();

  constructor(workspace: Workspace, hierarchy: Hierarchy, entries: Entry[], signal?: AbortSignal) {
    this.workspace = workspace;
    this.hierarchy = hierarchy;
    this.entries = new Map(entries.map((entry) => [entry.name, entry]));
    this.breathe = pacer(signal);
  }

  /** Works out, from the top down, how every part is to move. A total moves all its parts or none. */
  async reconcile(): Promise<void> {
    for (const [total, parts] of reconciliationsOf(this.hierarchy)) {
      try {
        const reconciliation = await this.solve(total, parts);
        for (const { name, weight } of parts) this.fates.set(name, { total, weight, reconciliation });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.warnings.set(
          total,
          `Its parts were not reconciled to it, and do not sum to it. ${error.message}`,
        );
        for (const { name } of parts) this.fates.set(name, { total, isLeft: true });
      }
    }
  }

  /** A series as its totals see it: summed if it is indirect, moved if it is reconciled to one. */
  async figuresOf(name: string): Promise<Result> {
    await this.breathe();
    if (this.hierarchy.get(name)?.approach === 'indirect') {
      if (!this.sums.has(name)) this.sums.set(name, pack(await this.indirect(name)).data);
      return unpack<Result>(this.sums.get(name)!);
    }
    const own = this.own(name);
    const fate = this.fates.get(name);
    return own.status === 'ok' && fate && 'weight' in fate
      ? reconciled(own, fate.weight, fate.reconciliation)
      : own;
  }

  /** What the engine gave. */
  own(name: string): Result {
    const entry = this.entries.get(name);
    if (entry) return loadContent<Result>(this.workspace, entry.computed);
    return { name, status: 'failed', error: `Series "${name}": It is not in this run.` };
  }

  /** The weighted sum of an aggregate's parts, whatever its own approach. */
  async indirect(name: string): Promise<Result> {
    try {
      const own = this.own(name);
      const direct = own.status === 'ok' ? own : undefined;
      const sum = new IndirectSum();
      const check = direct && new RawCheck(direct);
      await this.eachPart(this.hierarchy.get(name)!.parts, (part, weight) => {
        sum.add(part, weight);
        check?.add(part, weight);
      });
      const entry = this.entries.get(name);
      if (!entry) return own;
      const result = sum.result(
        name,
        direct?.spec ?? parseSpec(loadContent(this.workspace, entry.spec)),
        direct,
      );
      const warnings = [
        check?.fault() ?? [],
        direct ? spanWarning('Its adjusted parts cover', timelineIn(result), direct) : [],
      ];
      return { ...result, warnings: [...result.warnings, ...warnings.flat()] };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { name, status: 'failed', error: `Series "${name}": ${error.message}` };
    }
  }

  private async solve(name: string, parts: Part[]): Promise<Reconciliation> {
    const total = await this.figuresOf(name);
    if (total.status === 'failed') throw new InputError('It has no adjustment of its own.');
    let timeline = timelineIn(total);
    const check = new RawCheck(total);
    await this.eachPart(parts, (part, weight) => {
      check.add(part, weight);
      timeline = overlapOf(timeline, timelineIn(part));
    });
    const fault = check.fault();
    if (fault) throw new InputError(fault);
    if (timeline.length === 0) throw new InputError('It has no adjusted period in common with all of them.');

    const start = timeline.first - timelineIn(total).first;
    const reconciler = new Reconciler(timeline, total.sa.slice(start, start + timeline.length));
    await this.eachPart(parts, (part, weight) => reconciler.add(part, weight));
    const reconciliation = reconciler.solve();
    await this.eachPart(parts, (part, weight) => {
      try {
        reconciled(part, weight, reconciliation);
      } catch (error) {
        throw error instanceof InputError
          ? new InputError(`Part ${quote(part.name)}: ${error.message}`)
          : error;
      }
    });
    for (const warning of spanWarning('Its parts are reconciled to it over', timeline, total))
      this.warnings.set(name, warning);
    return reconciliation;
  }

  /** Throws if any part has no adjustment. */
  private async eachPart(parts: Part[], visit: (part: Adjustment, weight: number) => void): Promise<void> {
    const failed: string[] = [];
    for (const { name, weight } of parts) {
      const part = await this.figuresOf(name);
      if (part.status === 'ok') visit(part, weight);
      else failed.push(quote(name));
    }
    if (failed.length === 0) return;
    throw new InputError(
      failed.length === 1
        ? `Its part ${failed[0]} has no adjustment in this run. Mend that series, and run again.`
        : `Its parts ${listSome(failed)} have no adjustment in this run. Mend those series, and run again.`,
    );
  }
}

function spanWarning(lead: string, timeline: Timeline, whole: Adjustment): string[] {
  if (timeline.length === whole.periods.length) return [];
  return [
    `${lead} ${labelAt(timeline, 0)} to ${labelAt(timeline, timeline.length - 1)} only, as "span" in their specs allows.`,
  ];
}
