import { InputError } from '../errors.js';
import type { Frequency } from '../time/frequency.js';
import { labelAt, type Timeline } from '../time/timeline.js';

/** Adds up the columns of one part after another, over the periods that all the parts share. */
export class WeightedSum {
  timeline: Timeline | undefined;
  columns: Float64Array[] = [];
  /** The parts that set the first and last periods. */
  latestToStart = '';
  earliestToEnd = '';
  /** The first period of any part, and the one after the last. */
  private reach = { first: Infinity, end: -Infinity };

  /** A column may run on beyond its timeline. NaN in any part gives NaN. */
  add(name: string, weight: number, timeline: Timeline, columns: Float64Array[]): void {
    const end = timeline.first + timeline.length;
    if (!this.timeline) {
      this.timeline = timeline;
      this.columns = columns.map(() => new Float64Array(timeline.length));
      this.latestToStart = this.earliestToEnd = name;
    }
    this.checkFrequency(name, timeline.frequency);
    if (timeline.first > this.timeline.first) this.latestToStart = name;
    if (end < this.timeline.first + this.timeline.length) this.earliestToEnd = name;
    this.reach = { first: Math.min(this.reach.first, timeline.first), end: Math.max(this.reach.end, end) };
    if (!this.narrowTo(timeline)) {
      throw new InputError(
        `Its parts "${this.earliestToEnd}" and "${this.latestToStart}" have no period in common. Leave one out.`,
      );
    }
    const offset = this.timeline.first - timeline.first;
    this.columns.forEach((total, k) => {
      for (let t = 0; t < total.length; t++) total[t] += weight * columns[k][offset + t];
    });
  }

  /** Drops the periods outside a timeline; false if there would be none left. */
  narrowTo(other: Timeline): boolean {
    const own = this.timeline!;
    const shared = overlapOf(own, other);
    if (shared.length === 0) return false;
    const start = shared.first - own.first;
    this.columns = this.columns.map((column) => column.subarray(start, start + shared.length));
    this.timeline = shared;
    return true;
  }

  /** Where the sum is shorter than some of its parts, in words. */
  spanNotes(): string[] {
    const { first, length } = this.timeline!;
    const label = (period: number): string => labelAt(this.timeline!, period - first);
    const notes: string[] = [];
    if (this.reach.first < first) {
      notes.push(
        `It starts in ${label(first)}, with its part "${this.latestToStart}"; others start as early as ${label(this.reach.first)}.`,
      );
    }
    if (this.reach.end > first + length) {
      notes.push(
        `It ends in ${label(first + length - 1)}, with its part "${this.earliestToEnd}"; others run to ${label(this.reach.end - 1)}.`,
      );
    }
    return notes;
  }

  private checkFrequency(name: string, frequency: Frequency): void {
    if (frequency === this.timeline!.frequency) return;
    throw new InputError(
      `Its part "${name}" is ${frequency}, but "${this.latestToStart}" is ${this.timeline!.frequency}. ` +
        'Give it parts of one frequency.',
    );
  }
}

/** The periods that two timelines of one frequency share; perhaps none. */
export function overlapOf(a: Timeline, b: Timeline): Timeline {
  const first = Math.max(a.first, b.first);
  const end = Math.min(a.first + a.length, b.first + b.length);
  return { frequency: a.frequency, first, length: Math.max(0, end - first) };
}
