import { InputError } from '../../errors.js';
import { labelAt } from '../../time/timeline.js';
import type { MethodInput, Mode } from '../method.js';
import type { X11Options } from './options.js';

/** Where the series first fails a condition, in words; undefined if it never does. */
function firstFault(input: MethodInput, isFaulty: (value: number) => boolean): string | undefined {
  const { timeline, observed, y, linearised } = input;
  const fault = (values: Float64Array, what: string, start = 0, end = values.length): string | undefined => {
    const position = values.findIndex((value, t) => t >= start && t < end && isFaulty(value));
    if (position < 0) return undefined;
    return `${what} is ${Number(values[position].toPrecision(6))} in ${labelAt(timeline, position)}`;
  };
  return (
    fault(y, 'the series', observed.start, observed.end) ??
    fault(linearised, 'the series, with its forecasts and without its regression effects,')
  );
}

/** Settles "auto", and refuses a mode that the values cannot bear. */
export function chooseMode(input: MethodInput, wanted: X11Options['mode'], warnings: string[]): Mode {
  if (wanted === 'auto') {
    if (input.pretreated) return input.pretreated.transform === 'log' ? 'multiplicative' : 'additive';
    const fault = firstFault(input, (value) => value <= 0);
    if (!fault) return 'multiplicative';
    warnings.push(`The adjustment is additive, because ${fault}.`);
    return 'additive';
  }
  if (wanted === 'additive') return wanted;
  const allowsZero = wanted === 'pseudo-additive';
  const fault = firstFault(input, (value) => (allowsZero ? value < 0 : value <= 0));
  if (!fault) return wanted;
  throw new InputError(
    `The ${wanted} mode needs ${allowsZero ? 'values of at least 0' : 'positive values'}, but ${fault}. ` +
      'Set x11.mode to "additive".',
  );
}
