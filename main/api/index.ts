export { InputError } from '../../engine/errors.js';
export type { Adjustment, Failure, Result } from '../../engine/result.js';
export { COMPONENT_NAMES, MEASURE_NAMES, PART_NAMES } from '../../engine/revisions/names.js';
export { DEFAULT_POLICY, POLICIES } from '../../engine/spec/policies.js';
export { DEFAULT_PRESET, PRESETS } from '../../engine/spec/presets.js';
export { FREQUENCIES } from '../../engine/time/frequency.js';
export { DATE_ORDERS, DECIMAL_MARKS, type ReadOptions, SEPARATORS } from '../formats/dataset.js';
export { listSome } from '../formats/messages.js';
export { OUTPUT_FORMATS } from '../formats/output-format.js';
export { summarise } from '../formats/summary.js';
export { jsonEnvelope } from '../formats/write-json.js';
export { VERSION } from './version.js';

export type * from './adjust.js';
export type * from './aggregates.js';
export type * from './catalogue.js';
export type * from './comments.js';
export type * from './contract.js';
export type * from './definitions.js';
export type * from './export.js';
export type * from './inspect.js';
export type * from './jobs.js';
export type * from './quality.js';
export type * from './releases.js';
export type * from './revisions.js';
export type * from './report.js';
export type * from './runs.js';
export type * from './schedule.js';
export type * from './series.js';
export type * from './source-list.js';
export type * from './sources.js';
export type * from './verify.js';
export type * from './specs.js';
export type * from './upkeep.js';

type Call = (...parameters: never[]) => Promise<unknown>;

/** A module's function, loaded when it is first called, so that a shell starts at once. */
function lazy<Name extends string, Module extends Record<Name, Call>>(
  load: () => Promise<Module>,
  name: Name,
): Module[Name] {
  const call: Call = async (...parameters) => (await load())[name](...parameters);
  return call as Module[Name];
}

/**
 * Everything a shell can ask for. A call takes a request and perhaps an Observer; requests and answers
 * are plain JSON. A fault in the user's input is thrown as an InputError.
 */
export const api = {
  adjust: lazy(() => import('./adjust.js'), 'adjustFile'),
  inspect: lazy(() => import('./inspect.js'), 'inspectFile'),
  catalogue: lazy(() => import('./catalogue.js'), 'catalogue'),
  import: lazy(() => import('./sources.js'), 'importFile'),
  refresh: lazy(() => import('./sources.js'), 'refreshSources'),
  sources: lazy(() => import('./source-list.js'), 'listSources'),
  moveSource: lazy(() => import('./source-list.js'), 'moveSource'),
  removeSource: lazy(() => import('./source-list.js'), 'removeSource'),
  series: lazy(() => import('./series.js'), 'describeSeries'),
  setSeries: lazy(() => import('./series.js'), 'setSeries'),
  vintages: lazy(() => import('./series.js'), 'listVintages'),
  vintage: lazy(() => import('./series.js'), 'readVintage'),
  screen: lazy(() => import('./series.js'), 'screenWorkspace'),
  setSpec: lazy(() => import('./specs.js'), 'setSpec'),
  assignSpec: lazy(() => import('./specs.js'), 'assignSpec'),
  specOfSeries: lazy(() => import('./specs.js'), 'specOfSeries'),
  setCalendar: lazy(() => import('./specs.js'), 'setCalendar'),
  setRegressor: lazy(() => import('./specs.js'), 'setRegressor'),
  named: lazy(() => import('./definitions.js'), 'listNamed'),
  showNamed: lazy(() => import('./definitions.js'), 'showNamed'),
  namedHistory: lazy(() => import('./definitions.js'), 'historyOfNamed'),
  restoreNamed: lazy(() => import('./definitions.js'), 'restoreNamed'),
  removeNamed: lazy(() => import('./definitions.js'), 'removeNamed'),
  log: lazy(() => import('./upkeep.js'), 'auditTrail'),
  backup: lazy(() => import('./upkeep.js'), 'backup'),
  check: lazy(() => import('./upkeep.js'), 'check'),
  aggregates: lazy(() => import('./aggregates.js'), 'listAggregates'),
  defineAggregates: lazy(() => import('./aggregates.js'), 'defineAggregates'),
  withdrawAggregates: lazy(() => import('./aggregates.js'), 'withdrawAggregates'),
  compareAggregates: lazy(() => import('./aggregates.js'), 'compareAggregates'),
  run: lazy(() => import('./runs.js'), 'run'),
  runs: lazy(() => import('./runs.js'), 'runs'),
  publish: lazy(() => import('./releases.js'), 'publish'),
  releases: lazy(() => import('./releases.js'), 'releases'),
  compareRevisions: lazy(() => import('./revisions.js'), 'compare'),
  explainRevisions: lazy(() => import('./revisions.js'), 'why'),
  revisionTriangle: lazy(() => import('./revisions.js'), 'triangle'),
  revisionStatistics: lazy(() => import('./revisions.js'), 'statistics'),
  modelHistory: lazy(() => import('./revisions.js'), 'models'),
  verify: lazy(() => import('./verify.js'), 'verify'),
  export: lazy(() => import('./export.js'), 'exportResults'),
  review: lazy(() => import('./quality.js'), 'review'),
  scoring: lazy(() => import('./quality.js'), 'scoring'),
  gate: lazy(() => import('./quality.js'), 'gate'),
  report: lazy(() => import('./report.js'), 'report'),
  accept: lazy(() => import('./comments.js'), 'accept'),
  comment: lazy(() => import('./comments.js'), 'comment'),
  comments: lazy(() => import('./comments.js'), 'comments'),
  addJob: lazy(() => import('./jobs.js'), 'addJob'),
  removeJob: lazy(() => import('./jobs.js'), 'removeJob'),
  jobs: lazy(() => import('./jobs.js'), 'jobs'),
  jobLog: lazy(() => import('./jobs.js'), 'jobLog'),
  schedule: lazy(() => import('./schedule.js'), 'schedule'),
  runDueJobs: lazy(() => import('./schedule.js'), 'runDueJobs'),
  runJob: lazy(() => import('./schedule.js'), 'runJob'),
  scheduleEntries: lazy(() => import('./schedule.js'), 'scheduleEntries'),
};

export type Api = typeof api;
