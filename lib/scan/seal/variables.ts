import { distFile } from '../../platform/package-root';
import { frameworkVariables, isFromEnvFile } from '../project/env-files';
import type { Runner } from '../project/find-runner';
import { withoutAddresses } from './addresses';

/** The runner's variables: the project's without their addresses, and what loads the seal into each of its processes. */
export function sealedVariables({ root, variables }: Runner, allowsLocalhost = false): NodeJS.ProcessEnv {
  const all: NodeJS.ProcessEnv = { ...frameworkVariables(root), ...process.env, ...variables };
  // The shell may have loaded an env file too.
  const isListed = isFromEnvFile(root);
  for (const [name, value = ''] of Object.entries(all)) {
    const isProjects = value !== process.env[name] || isListed(name, value);
    if (isProjects && name !== 'NODE_OPTIONS') all[name] = withoutAddresses(name, value, allowsLocalhost);
  }
  return {
    ...all,
    // A render leaves much garbage, which a larger nursery collects less often.
    NODE_OPTIONS: `--max-semi-space-size=32 --require ${JSON.stringify(distFile('seal.js'))} ${all.NODE_OPTIONS ?? ''}`,
    FUZZ_PROP_ALLOW_LOCALHOST: allowsLocalhost ? '1' : '',
  };
}
