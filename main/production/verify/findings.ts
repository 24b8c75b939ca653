import { isIntact, type Packed, unpack } from '../../workspace/codec.js';
import { packedContent } from '../../workspace/contents.js';
import type { StoredResult } from '../../workspace/stored-result.js';
import type { Workspace } from '../../workspace/workspace.js';
import { type Difference, differencesBetween } from './differences.js';

/** What is stored of a series: a run's inputs, the engine's result, and what was made of that. */
export type StoredPart = 'data' | 'spec' | 'previous' | 'result' | 'summary' | 'final' | 'release';

export interface Place {
  name: string;
  part: StoredPart;
  /** The release's name, if that is the part. */
  release?: string;
}

export interface Finding extends Place {
  /** Damaged: missing, or not what its checksum says. Unchecked: it could not be computed again. */
  kind: 'damaged' | 'different' | 'unchecked';
  message: string;
  /** How many fields differ, and the first of them. */
  fields: number;
  differences: Difference[];
}

/** A row of the table results or finals. */
export interface StoredRow {
  content: number;
  summary: string;
}

const MOST_DIFFERENCES = 8;

function inWords({ part, release }: Place): string {
  return {
    data: 'The raw data',
    spec: 'The spec',
    previous: 'The earlier model that the run started from',
    result: 'The result',
    summary: 'The summary of the result',
    final: 'The result after aggregation',
    release: `The release "${release}"`,
  }[part];
}

/** Collects what is wrong with what is stored. */
export class Findings {
  readonly all: Finding[] = [];
  private readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  /** Notes any damage to a content, and returns whether it can be read all the same. */
  inspect(place: Place, content: number | undefined): boolean {
    const packed = this.stored(content);
    if (packed && isIntact(packed)) return true;
    this.add(place, 'damaged', packed ? 'damaged or altered since it was stored' : 'missing');
    return packed !== undefined && readable(packed) !== undefined;
  }

  compare(place: Place, content: number | undefined, recomputed: Packed): void {
    if (!this.inspect(place, content)) return;
    const stored = this.stored(content)!;
    if (Buffer.compare(stored.data, recomputed.data) !== 0)
      this.compareValues(place, unpack(stored.data), unpack(recomputed.data));
  }

  /** Lists and the quality gate read the summary alone, so it is checked too. */
  compareResult(place: Place, stored: StoredRow | undefined, recomputed: StoredResult): void {
    const before = this.all.length;
    this.compare(place, stored?.content, recomputed);
    if (!stored || this.all.length > before) return;
    const summary: unknown = JSON.parse(JSON.stringify(recomputed.summary));
    this.compareValues({ ...place, part: 'summary' }, JSON.parse(stored.summary), summary);
  }

  private compareValues(place: Place, stored: unknown, recomputed: unknown): void {
    const differences = differencesBetween(stored, recomputed);
    const fields = differences.length;
    if (fields > 0)
      this.add(
        place,
        'different',
        `not the same when computed again, in ${fields} field${fields > 1 ? 's' : ''}`,
        differences,
      );
  }

  unchecked(place: Place, cause: string): void {
    this.add(place, 'unchecked', `could not be computed again (${cause})`);
  }

  private add(place: Place, kind: Finding['kind'], verdict: string, differences: Difference[] = []): void {
    const message = `${inWords(place)}: ${verdict}.`;
    this.all.push({
      ...place,
      kind,
      message,
      fields: differences.length,
      differences: differences.slice(0, MOST_DIFFERENCES),
    });
  }

  private stored(content: number | undefined): Packed | undefined {
    return content === undefined ? undefined : packedContent(this.workspace, content);
  }
}

function readable({ data }: Packed): unknown {
  try {
    return unpack(data);
  } catch {
    return undefined;
  }
}
