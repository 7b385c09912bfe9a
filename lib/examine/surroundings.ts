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
}
