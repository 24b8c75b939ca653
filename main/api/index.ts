import type { Api } from './contract.js';

export { InputError } from '../../engine/errors.js';
export type { Adjustment, Failure, Result } from '../../engine/result.js';
export { DEFAULT_PRESET, PRESETS } from '../../engine/spec/presets.js';
export { FREQUENCIES } from '../../engine/time/frequency.js';
export { DATE_ORDERS, DECIMAL_MARKS, type ReadOptions, SEPARATORS } from '../formats/dataset.js';
export { listSome } from '../formats/messages.js';
export { summarise } from '../formats/summary.js';
export { jsonEnvelope } from '../formats/write-json.js';
export type * from './contract.js';
export { VERSION } from './version.js';

/** Each call loads its own code, so that a shell starts at once. */
export const api: Api = {
  adjust: async (request, observer) => (await import('./adjust.js')).adjustFile(request, observer),
  inspect: async (request, observer) => (await import('./inspect.js')).inspectFile(request, observer),
  catalogue: async () => (await import('./catalogue.js')).catalogue(),
};
