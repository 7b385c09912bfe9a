import type { StageSettings } from '../render/contract';
import type { SearchSettings } from '../search/settings';
import type { Props } from '../values/value';

/** The options that say what a component's props may be. */
export interface SubjectSettings extends Pick<SearchSettings, 'props' | 'examples' | 'scenarios'> {
  types?: Props;
  fields?: Props;
}

/** The options that one search goes by. `api/options` says what each means. */
export interface EngineSettings
  extends
    SearchSettings,
    SubjectSettings,
    Pick<StageSettings, 'wrapper' | 'renderer' | 'check' | 'failOn' | 'eventExtras'> {
  seed?: number;
  /** The warnings of a pass that the caller shows or returns; all by default. The others are only examined as far as the verdict needs. */
  shownWarnings?: 'all' | 'doubts' | 'first' | 'none';
  autoSetup: boolean;
  data: boolean;
  dataExamples?: boolean;
  dataExtras?: boolean;
  dataUpdates?: boolean;
}
