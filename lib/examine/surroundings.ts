import type { DataFeed } from '../data/data-feed';
import type { AutoSetup } from '../setup/auto-setup';
import type { Project } from '../setup/project';

/** What stands around the component in a search. */
export interface Surroundings {
  setup: AutoSetup;
  feed: DataFeed | undefined;
  project: Project | undefined;
  /** The command's search, and not a test's. */
  isScan: boolean;
  /** The prop that is only given the keys that exist, since no other text rendered, and the failure of such a text. */
  keyed?: { prop: string; keys: string[]; missed?: string };
}
