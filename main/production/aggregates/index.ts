/**
 * For `verify`: `recomputeFinals(workspace, run, signal)` yields, one at a time and in the order of the
 * series, `{ series, name, result }` for just the rows that the run should have in the table `finals`. It
 * reads the engine's stored results and the aggregates as they were when the run started, and writes nothing.
 */
export { type Final, prepareFinals, recomputeFinals } from './finals.js';
export { haveAggregatesChanged } from './hierarchy.js';
export { followParts, withStaleRelatives } from './vintages.js';
