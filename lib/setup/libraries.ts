import { INTEGRATIONS } from '../integrations';
import type { ProviderFacet } from '../integrations/contract';

/** Any other library is mounted as the project mounts it, or by the export that its error names. */
export const LIBRARIES: (ProviderFacet & { name: string })[] = INTEGRATIONS.flatMap(({ name, provider }) =>
  provider ? { name, ...provider } : [],
);
