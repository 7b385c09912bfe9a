import type { ScanSeed } from './seed';
import type { Treatment } from '../judge/evidence';
import type { RunnerName, Shard } from '../report/json';

/** What to scan, and how. The command's flags say what each means. */
export interface ScanOptions {
  paths: string[];
  runs?: number;
  seed?: ScanSeed;
  seeds?: number;
  invalid?: Treatment;
  extreme?: Treatment;
  /** `'open'` for `--only-open`, and `false` for `--no-open`. */
  events?: boolean | 'open';
  autoSetup?: false;
  data?: false;
  latent?: 'warn' | 'fail';
  har?: string[];
  wrapper?: string;
  timeLimit?: number;
  runner?: RunnerName;
  config?: string;
  environment?: string;
  workers?: number;
  isolate?: boolean;
  allowLocalhost?: boolean;
  coverage?: boolean;
  cache?: false;
  /** The files of the reports. */
  json?: string;
  html?: string;
  sarif?: string;
  ignore: string[];
  /** The commit or branch to compare with. */
  changed?: string;
  /** Fail only on what the changes since `changed` bring. */
  against?: boolean;
  shard?: Shard;
}
