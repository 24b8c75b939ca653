import type { Almanac } from '../calendar/almanac.js';
import { InputError } from '../errors.js';
import type { Adjustment } from '../result.js';
import { type Cause, CAUSES, causesBetween } from './causes.js';
import { Counterfactuals, type Vintage } from './counterfactuals.js';

const IN_WORDS: Record<Cause, string> = {
  revisedData: 'revised data',
  newObservations: 'new observations',
  parameters: 're-estimated parameters',
  model: 'the changed model or spec',
};

/** The figures of one adjustment over the common periods. */
type Stage = Record<'sa' | 't', number[]>;

/** The way from one result to another. */
export interface Path {
  /** The earlier figures, then those after each of `CAUSES`. An absent cause repeats the stage before. */
  stages: Stage[];
  causes: Cause[];
  separated: boolean;
  notes: string[];
}

export function pathBetween(
  before: Vintage,
  after: Vintage,
  periods: string[],
  almanac: Almanac | undefined,
): Path {
  const results = [before.result, after.result];
  if (!results.some(wasMovedAfterwards) || results.some(isProjected))
    return walk(before, after, periods, almanac);

  // No counterfactual can repeat such a move, so the earlier one is carried along until the last step.
  const path = walk(unmoved(before), unmoved(after), periods, almanac);
  const [first, last] = results.map((result) => stageOf(result, periods));
  const [origin] = path.stages;
  const carried = path.stages
    .slice(0, -1)
    .map(({ sa, t }) => ({ t, sa: sa.map((value, k) => first.sa[k] + (value - origin.sa[k])) }));
  return {
    ...path,
    stages: [...carried, last],
    causes: CAUSES.filter((cause) => cause === 'model' || path.causes.includes(cause)),
    notes: [...path.notes, 'What reconciliation or a limit on revisions did is counted with the model.'],
  };
}

function isProjected({ refresh }: Adjustment): boolean {
  return refresh?.factors !== undefined;
}

/** Whether something that the spec does not describe has changed sa. */
function wasMovedAfterwards({ saUnforced, spec }: Adjustment): boolean {
  return saUnforced !== undefined && !spec.benchmark;
}

function unmoved(vintage: Vintage): Vintage {
  const { result } = vintage;
  return wasMovedAfterwards(result) ? { ...vintage, result: { ...result, sa: result.saUnforced! } } : vintage;
}

function walk(before: Vintage, after: Vintage, periods: string[], almanac: Almanac | undefined): Path {
  const [first, last] = [before, after].map(({ result }) => stageOf(result, periods));
  const { causes, notes } = causesOf(before, after, first, last);
  const counterfactuals = new Counterfactuals(before, after, almanac);
  const steps: Record<Cause, () => Adjustment> = {
    revisedData: () => counterfactuals.withRevisedData(),
    newObservations: () => counterfactuals.withNewObservations(),
    parameters: () => counterfactuals.withNewParameters(),
    model: () => after.result,
  };
  const stages = [first];
  let separated = true;
  for (const cause of CAUSES) {
    let stage = stages.at(-1)!;
    try {
      if (causes.includes(cause)) stage = cause === causes.at(-1) ? last : stageOf(steps[cause](), periods);
    } catch (error) {
      separated = false;
      const reason =
        error instanceof InputError ? error.message : `Solstice itself failed (${String(error)}).`;
      const heir = causes[causes.indexOf(cause) + 1];
      notes.push(
        `The part of ${IN_WORDS[cause]} is counted with ${IN_WORDS[heir]}, because the earlier model could not be run for it. ${reason}`,
      );
    }
    stages.push(stage);
  }
  return { stages, causes, separated, notes };
}

/** The causes at work. Figures that differ always get one, or their parts would not add up. */
function causesOf(
  before: Vintage,
  after: Vintage,
  first: Stage,
  last: Stage,
): Pick<Path, 'causes' | 'notes'> {
  if (first.sa.length === 0) return { causes: [], notes: ['The two results have no period in common.'] };
  const causes = causesBetween(before, after);
  const differ = (['sa', 't'] as const).some((key) => first[key].some((value, k) => value !== last[key][k]));
  if (causes.length === 0 && differ) {
    return isProjected(before.result) || isProjected(after.result)
      ? {
          causes: ['revisedData'],
          notes: ['The stored factors had not taken in an earlier revision of the data.'],
        }
      : {
          causes: ['model'],
          notes: [
            'The data, the spec and the coefficients are the same, so the revision is rounding or comes from another version of Solstice.',
          ],
        };
  }
  const heldBack = isProjected(before.result) || before.result.refresh?.applied === 'current';
  const note = 'New observations include those that the earlier run had, but kept out of its factors.';
  return { causes, notes: heldBack && causes.includes('newObservations') ? [note] : [] };
}

function stageOf(result: Adjustment, periods: string[]): Stage {
  const start = periods.length === 0 ? 0 : result.periods.indexOf(periods[0]);
  const end = start + periods.length;
  if (start < 0 || end > result.periods.length) throw new InputError('It does not cover the common periods.');
  return { sa: result.sa.slice(start, end), t: result.t.slice(start, end) };
}
