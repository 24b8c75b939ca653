import { basename, extname } from 'node:path';
import { InputError } from '../../engine/errors.js';
import { checkDestination, writeAtomically } from '../formats/atomic-write.js';
import { writeSheets } from '../formats/write-sheets.js';
import { assess, type AssessOptions } from '../production/quality/assess.js';
import { reportPage } from '../production/quality/report-page.js';
import { reportSheets } from '../production/quality/report-sheets.js';
import type { QualityReport } from '../production/quality/report.js';
import { sourceFiles } from '../production/sources/source.js';
import { commentsOn } from '../workspace/comments.js';
import { withWorkspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';
import { VERSION } from './version.js';

export interface QualityReportRequest extends WorkspaceRequest, AssessOptions {
  /** Its ending tells a page from a workbook. */
  out: string;
  /** How many series a page shows in detail. */
  charts?: number;
}

export interface QualityReportOutcome {
  /** "run 3" or 'release "2024-05"'. */
  label: string;
  series: number;
}

const CHARTS = { usual: 20, most: 500 };

export async function report(
  request: QualityReportRequest,
  observer: Observer = {},
): Promise<QualityReportOutcome> {
  const { out, charts = CHARTS.usual } = request;
  const isPage = checkRequest(request);
  return withWorkspace(request.workspace, async (workspace) => {
    const inputs = [workspace.path, ...sourceFiles(workspace)];
    await checkDestination(out, inputs);
    const assessment = await assess(workspace, request, observer);
    const { snapshot, series } = assessment;
    const entries = new Map(snapshot.entries.map((entry) => [entry.name, entry]));
    const content: QualityReport = {
      ...assessment,
      workspace: basename(workspace.path),
      version: VERSION,
      entryOf: ({ name }) => entries.get(name)!,
      commentsOn: ({ name }) => commentsOn(workspace, entries.get(name)!.series),
    };
    if (isPage) {
      const page = reportPage(content, charts);
      await writeAtomically(out, async (stream) => void stream.end(page), observer.signal);
    } else await writeSheets(out, reportSheets(content), inputs, observer.signal);
    return { label: snapshot.label, series: series.length };
  });
}

/** Returns whether it asks for a page. */
function checkRequest({ out, charts }: QualityReportRequest): boolean {
  const ending = extname(out).toLowerCase();
  const isPage = ending === '.html' || ending === '.htm';
  if (!isPage && ending !== '.xlsx' && ending !== '.ods')
    throw new InputError(`Cannot tell the format of "${out}". End its name in one of .html, .xlsx, .ods.`);
  if (charts === undefined) return isPage;
  if (!isPage) throw new InputError('A workbook has no charts. Leave --charts out, or write an .html file.');
  if (!(Number.isInteger(charts) && charts >= 0 && charts <= CHARTS.most))
    throw new InputError(
      `A page can show 0 to ${CHARTS.most} series in detail. Choose them with --group or --series.`,
    );
  return isPage;
}
