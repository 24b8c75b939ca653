import { methodOf } from '../pipeline/decompose.js';
import type { PolicyId } from '../spec/policies.js';
import type { Spec } from '../spec/schema.js';
import { isObject } from '../spec/shorthand.js';

/** The policy that keeps most while letting a change take effect. The first match counts; others need "complete". */
const LEAST_POLICIES: [path: RegExp, policy: PolicyId][] = [
  [/^x11\.mode/, 'complete'],
  [/^(x11|seats|forecast|benchmark)\b/, 'current'],
  [/^outliers\.(specified|tcRate)|^estimation\.(tolerance|maxIterations|keepStart)/, 'parameters'],
  [/^outliers\b/, 'outliers'],
  [/^arima\b/, 'stochastic'],
];

/** The paths, such as "arima.order", at which two JSON values differ. The order of keys does not count. */
export function differingPaths(a: unknown, b: unknown, path = ''): string[] {
  if (isObject(a) && isObject(b)) {
    return [...new Set([...Object.keys(a), ...Object.keys(b)])].flatMap((key) =>
      differingPaths(a[key], b[key], path ? `${path}.${key}` : key),
    );
  }
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, i) => differingPaths(item, b[i]).length === 0)
      ? []
      : [path];
  }
  return a === b ? [] : [path];
}

/** What the analyst changed. The values of regressors are data, and diagnostics move no figure. */
export function specChanges(before: Spec, after: Spec): string[] {
  const settings = (spec: Spec): unknown => ({
    ...spec,
    [spec.method]: methodOf(spec).options,
    diagnostics: undefined,
    regressors: spec.regressors.map((regressor) => ({ ...regressor, start: undefined, values: undefined })),
  });
  return differingPaths(settings(before), settings(after));
}

export function leastPolicyFor(path: string): PolicyId {
  return LEAST_POLICIES.find(([pattern]) => pattern.test(path))?.[1] ?? 'complete';
}

export function specChangeInWords(before: Spec, after: Spec): string | undefined {
  const changes = specChanges(before, after);
  return changes.length > 0
    ? `The spec has changed since the previous run (${changes.join(', ')})`
    : undefined;
}
