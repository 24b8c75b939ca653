// What every call of the API shares. A call's own request and answer stand beside it.
import type { ReadOptions } from '../formats/dataset.js';

export interface DataRequest {
  /** A data file, or an X-13 .spc file that has data. */
  file: string;
  read?: ReadOptions;
}

export interface WorkspaceRequest {
  /** The path of the workspace's file. */
  workspace: string;
}

export interface Observer {
  /** A doubt about the inputs as a whole. Those about one series are in its result. */
  onWarning?(warning: string): void;
  onProgress?(done: number, total: number): void;
  /** Cancels the work. */
  signal?: AbortSignal;
}
