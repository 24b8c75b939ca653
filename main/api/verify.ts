import { verifyFinals } from '../production/verify/finals.js';
import { type Finding, Findings } from '../production/verify/findings.js';
import { verifyRelease } from '../production/verify/releases.js';
import { verifyResults } from '../production/verify/results.js';
import { itemsOf, listRuns } from '../workspace/runs.js';
import { listSeries, select, type Selection } from '../workspace/series.js';
import { listReleases, snapshotOf, type Which } from '../workspace/snapshot.js';
import { withWorkspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';
import { RUNTIME, VERSION } from './version.js';

export type { Finding };

export interface VerifyRequest extends WorkspaceRequest, Which, Selection {
  jobs?: number;
  /** The seconds after which a series is given up. */
  timeout?: number;
}

export interface Software {
  version: string;
  runtime: string;
}

export interface Verification {
  run: number;
  /** Those of the run, which were checked too. */
  releases: string[];
  identical: boolean;
  /** How many series were checked, and how many of them an earlier run had adjusted. */
  series: number;
  carriedOver: number;
  /** What computed the stored results, and what has computed them again. */
  madeWith: Software[];
  checkedWith: Software;
  findings: Finding[];
}

/** Computes a run again from what is stored, and writes nothing. */
export async function verify(request: VerifyRequest, observer: Observer = {}): Promise<Verification> {
  const { jobs, timeout } = request;
  const { signal, onProgress } = observer;
  return withWorkspace(request.workspace, async (workspace) => {
    const asked = snapshotOf(workspace, { run: request.run, release: request.release });
    const { run } = asked.run;
    const groups = new Map(listSeries(workspace).map(({ id, group }) => [id, group]));
    const planned = itemsOf(workspace, run).map((item) => ({
      ...item,
      group: groups.get(item.series) ?? null,
    }));
    const items = select(planned, request, `Run ${run}`);

    const checkedWith = { version: VERSION, runtime: RUNTIME };
    const origins = new Set(items.map(({ origin }) => origin));
    const makers = listRuns(workspace).filter((other) => origins.has(other.run));
    const madeWith = [
      ...new Map(
        makers.map(({ version, runtime }) => [inWords({ version, runtime }), { version, runtime }]),
      ).values(),
    ];
    for (const software of madeWith.map(inWords).filter((text) => text !== inWords(checkedWith))) {
      observer.onWarning?.(
        `Results of run ${run} were computed by ${software}, and this is ${inWords(checkedWith)}. That alone can make figures differ.`,
      );
    }

    const findings = new Findings(workspace);
    await verifyResults(workspace, items, findings, { jobs, timeout, signal, onProgress });
    await verifyFinals(workspace, asked.run, items, findings, signal);
    const places = new Map(items.map(({ name }, k) => [name, k]));
    const entries = snapshotOf(workspace, { run }).entries.filter(({ name }) => places.has(name));
    const releases = asked.release
      ? [asked.release]
      : listReleases(workspace).filter((one) => one.run === run);
    for (const release of releases) await verifyRelease(workspace, release, entries, findings, { signal });
    return {
      run,
      releases: releases.map(({ name }) => name),
      identical: findings.all.length === 0,
      series: items.length,
      carriedOver: items.filter(({ origin }) => origin !== run).length,
      madeWith,
      checkedWith,
      findings: findings.all.sort((a, b) => places.get(a.name)! - places.get(b.name)!),
    };
  });
}

function inWords({ version, runtime }: Software): string {
  return `Solstice ${version} on ${runtime}`;
}
