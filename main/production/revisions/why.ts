import { WeightedSum } from '../../../engine/aggregates/weighted-sum.js';
import type { Adjustment } from '../../../engine/result.js';
import { loadContent, packedContent } from '../../workspace/contents.js';
import { shownContent } from '../../workspace/releases.js';
import type { Entry, Snapshot } from '../../workspace/snapshot.js';
import type { Workspace } from '../../workspace/workspace.js';
import { faultMessage, inPool, type PoolOptions } from '../pool.js';
import type { Pair, Skipped } from './pair.js';
import {
  describeDataChanges,
  type ExplainedFigure,
  explainFigures,
  type Outcome,
  type WhyScope,
} from './why-figures.js';
import type { Side, Trace } from './why-task.js';
import { type Term, termsIn } from './why-terms.js';

export interface SeriesExplanation extends Omit<Trace, 'timeline' | 'columns'> {
  name: string;
  figures: ExplainedFigure[];
  dataChanges: string[];
}

export interface Explanations {
  series: SeriesExplanation[];
  /** Those that have nothing to explain, and those on which Solstice itself failed. */
  skipped: Skipped[];
  failed: { name: string; error: string }[];
}

type Question = Pair['matched'][number] & { notes: string[]; traces: Trace[]; awaited: number };

/** The parts of a large total are shared among the workers. */
const TERMS_A_TASK = 25;

export async function explainPair(
  workspace: Workspace,
  pair: Pair,
  scope: WhyScope,
  options: PoolOptions,
): Promise<Explanations> {
  const answers = new Map<string, SeriesExplanation | Skipped | Explanations['failed'][number]>();
  const termsOf = termsIn(workspace, pair);
  const items: { question: Question; place: number; terms: Term[] }[] = [];
  for (const one of pair.matched) {
    const { terms = [], notes = [] } = termsOf(one.name) ?? {};
    const question: Question = { ...one, notes, traces: [], awaited: Math.ceil(terms.length / TERMS_A_TASK) };
    if (terms.length === 0)
      answers.set(one.name, {
        name: one.name,
        reason: 'It was redefined, and has no direct adjustment on one side.',
      });
    for (let place = 0; place < question.awaited; place++)
      items.push({ question, place, terms: terms.slice(place * TERMS_A_TASK, (place + 1) * TERMS_A_TASK) });
  }

  const bytes = (content: number): Uint8Array => packedContent(workspace, content).data;
  const sideOf = ({ data, spec, computed }: Entry): Side => ({
    data: bytes(data!),
    reference: bytes(spec),
    computed: bytes(computed),
  });
  await inPool(
    {
      task: 'whyTask',
      items,
      inputOf: ({ question, terms }) => ({
        name: question.name,
        terms: terms.map((term) => ({ ...term, before: sideOf(term.before), after: sideOf(term.after) })),
      }),
      onFault({ question: { name } }, cause) {
        answers.set(name, { name, error: faultMessage(name, cause) });
        return { reason: cause };
      },
      onOutput({ question, place }, output) {
        const { name } = question;
        if (answers.has(name)) return;
        if ('reason' in output) return void answers.set(name, { name, ...output });
        question.traces[place] = output;
        if (--question.awaited === 0) answers.set(name, answerTo(workspace, pair, question, scope));
      },
    },
    options,
  );
  const all = pair.matched.map(({ name }) => answers.get(name)!);
  return {
    series: all.filter((answer) => 'figures' in answer),
    skipped: [...pair.skipped, ...all.filter((answer) => 'reason' in answer)],
    failed: all.filter((answer) => 'error' in answer),
  };
}

/** The traces are added in their own order, so that the order of their arrival cannot move a bit. */
function answerTo(
  workspace: Workspace,
  { from, to }: Pair,
  question: Question,
  scope: WhyScope,
): SeriesExplanation | Skipped {
  const { name } = question;
  const traces = question.traces.splice(0);
  const sum = new WeightedSum();
  for (const { timeline, columns } of traces) sum.add(name, 1, timeline, columns);
  const outcomeOf = ({ run }: Snapshot, { series, shown }: Entry): Outcome => ({
    final: loadContent<Adjustment>(workspace, shownContent(workspace, series, run.run)!),
    shown: loadContent<Adjustment>(workspace, shown),
  });
  const [old, now] = [outcomeOf(from, question.before), outcomeOf(to, question.after)];
  const figures = explainFigures({ timeline: sum.timeline!, columns: sum.columns }, old, now, scope);
  if (figures.length === 0)
    return { name, reason: 'It has no figure on both sides for the periods asked about.' };
  return {
    name,
    figures,
    dataChanges: describeDataChanges(old.final, now.final),
    modelChanges: traces.flatMap(({ modelChanges }) => modelChanges),
    separated: traces.every(({ separated }) => separated),
    notes: [...question.notes, ...traces.flatMap(({ notes }) => notes)],
  };
}
