import type { Components } from '../diagnostics/subject.js';
import { InputError } from '../errors.js';
import type { Mode } from '../methods/method.js';
import { USER_COMPONENTS, type UserRegressor } from '../regarima/options.js';
import { labelAt } from '../time/timeline.js';
import type { Decomposed } from './decompose.js';

/** What is left of `whole` without `part`: a ratio, or a difference in the additive mode. */
export function without(mode: Mode, whole: Float64Array, part: Float64Array): Float64Array {
  return whole.map((value, t) => (mode === 'additive' ? value - part[t] : value / part[t]));
}

/** Puts each regression effect back into its component, over backcasts, observations and forecasts. */
export function reassemble({ input, decomposition }: Decomposed): Components {
  const { y, pretreated } = input;
  const { mode } = decomposition;
  const isAdditive = mode === 'additive';
  const present = USER_COMPONENTS.filter((name) => pretreated?.effects[name].some((value) => value !== 0));
  if (present.length > 0 && isAdditive !== (pretreated?.transform === 'none')) {
    throw new InputError(
      `The ${mode} mode cannot take the outliers and other regression effects of a model in ` +
        `${isAdditive ? 'logs' : 'levels'}. Set the mode to "auto", or use a spec without regressors, such as X11.`,
    );
  }
  const restored = (base: Float64Array, ...names: UserRegressor['component'][]): Float64Array =>
    names
      .filter((name) => present.includes(name))
      .map((name) => pretreated!.effects[name])
      .reduce(
        (x, effect) => x.map((value, t) => (isAdditive ? value + effect[t] : value * Math.exp(effect[t]))),
        base,
      );

  const neutral = new Float64Array(y.length).fill(isAdditive ? 0 : 1);
  const t = restored(decomposition.t, 'trend');
  const s = restored(decomposition.s, 'seasonal');
  // Pseudo-additively y = t (s + i - 1), so the irregular takes whatever the other components leave.
  const sa =
    mode === 'pseudo-additive' && present.length > 0
      ? without(mode, y, restored(neutral, 'calendar', 'removed')).map(
          (value, k) => value - t[k] * (s[k] - 1),
        )
      : restored(decomposition.sa, 'trend', 'irregular');
  const components = {
    y,
    sa,
    t,
    s,
    cal: restored(decomposition.calendar ?? neutral, 'calendar'),
    i: without(mode, sa, t),
    ...(present.includes('removed') && { removed: restored(neutral, 'removed') }),
  };
  for (const values of Object.values(components)) {
    const fault = values.findIndex((value) => !Number.isFinite(value));
    if (fault < 0) continue;
    throw new InputError(
      `Its ${mode} decomposition has no finite value in ${labelAt(input.timeline, fault)}. Check the data ` +
        'for zeros and wild values, or use a simpler spec, such as RSA0.',
    );
  }
  return components;
}
