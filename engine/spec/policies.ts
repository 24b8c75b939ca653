import { InputError } from '../errors.js';

export type PolicyId =
  | 'current'
  | 'fixed'
  | 'fixedparameters'
  | 'fixedarparameters'
  | 'parameters'
  | 'lastoutliers'
  | 'outliers'
  | 'stochastic'
  | 'complete'
  | 'projected'
  | 'controlled';

/** JDemetra+'s nine under its cruncher's names, from the one that keeps most; then those on stored factors. */
export const POLICIES: readonly { id: PolicyId; aliases: string[]; description: string }[] = [
  {
    id: 'current',
    aliases: ['n'],
    description: 'Keep the model and all its coefficients; treat each new period as an additive outlier',
  },
  { id: 'fixed', aliases: ['f'], description: 'Keep the model and all its coefficients' },
  {
    id: 'fixedparameters',
    aliases: ['fp'],
    description: 'Keep the model; estimate the regression coefficients',
  },
  {
    id: 'fixedarparameters',
    aliases: ['farp', 'FixedAutoRegressiveParameters'],
    description: 'Keep the model; estimate the regression and MA coefficients',
  },
  {
    id: 'parameters',
    aliases: ['p', 'FreeParameters'],
    description: 'Keep the model; estimate all its coefficients',
  },
  {
    id: 'lastoutliers',
    aliases: ['l'],
    description: "As parameters, and search for outliers from a year before the previous data's end",
  },
  { id: 'outliers', aliases: ['o'], description: 'As parameters, and search the whole series for outliers' },
  {
    id: 'stochastic',
    aliases: ['s', 'Outliers_StochasticComponent'],
    description: 'As outliers, and identify the ARIMA model again',
  },
  { id: 'complete', aliases: ['c', 'concurrent'], description: 'Keep nothing: run the spec as it stands' },
  {
    id: 'projected',
    aliases: [],
    description: 'Apply the stored factors and their forecasts; estimate nothing',
  },
  {
    id: 'controlled',
    aliases: [],
    description: 'As projected, but switch to parameters where the two differ by more than a tolerance',
  },
];

export const DEFAULT_POLICY: PolicyId = 'parameters';

/** Reads a policy's name or alias in any letter case. */
export function parsePolicy(name: string): PolicyId {
  const wanted = name.trim().toLowerCase();
  const policy = POLICIES.find(({ id, aliases }) =>
    [id, ...aliases].some((known) => known.toLowerCase() === wanted),
  );
  if (policy) return policy.id;
  const names = POLICIES.map(({ id, aliases }) =>
    aliases.length > 0 ? `${id} (${aliases.join(', ')})` : id,
  );
  throw new InputError(`${JSON.stringify(name)} is not a refresh policy. Use one of ${names.join(', ')}.`);
}
