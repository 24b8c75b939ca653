import type { Failure, Result } from '../../engine/result.js';
import type { Frequency } from '../../engine/time/frequency.js';
import type { ReadOptions } from '../formats/dataset.js';

/** Everything a shell can ask for. A fault in the user's input is thrown as an InputError. */
export interface Api {
  /** Adjusts the series of a file. One that cannot be read or adjusted is a Failure among the results. */
  adjust(request: AdjustRequest, observer?: Observer): Promise<Result[]>;
  /** Tells what a file is read as. */
  inspect(request: DataRequest, observer?: Observer): Promise<(InspectedSeries | Failure)[]>;
  catalogue(): Promise<Catalogue>;
}

export interface DataRequest {
  /** A data file, or an X-13 .spc file that has data. */
  file: string;
  read?: ReadOptions;
}

export interface AdjustRequest extends DataRequest {
  /** A preset's name, or the path of a .json or .spc file. */
  spec?: string;
  /** The names of the series to adjust; by default all. */
  series?: string[];
  /** Diagnostics to compute besides those that the spec asks for. */
  diagnostics?: DiagnosticSwitches;
  /** The file to write; its extension gives the format. */
  out?: string;
  /** For a CSV file: the one sheet of the workbook to write, instead of a row a series and period. */
  sheet?: string;
  /** How many series to adjust at once; by default one a core. */
  jobs?: number;
}

export type DiagnosticSwitches = Partial<
  Record<'details' | 'spectra' | 'outOfSample' | 'slidingSpans' | 'history', boolean>
>;

export interface Observer {
  /** A doubt about the inputs as a whole. Those about one series are in its result. */
  onWarning?(warning: string): void;
  onProgress?(done: number, total: number): void;
}

export interface InspectedSeries {
  name: string;
  status: 'ok';
  frequency: Frequency;
  periods: string[];
  y: (number | null)[];
  warnings: string[];
}

export interface CatalogueEntry {
  id: string;
  description: string;
}

export type Catalogue = Record<'methods' | 'analyses' | 'presets', CatalogueEntry[]>;
