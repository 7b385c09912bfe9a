import { readFileSync } from 'node:fs';
import { UsageError } from '../scan/usage-error';
import { isSet } from '../platform/ci';

interface GitHubEvent {
  before?: string;
  forced?: boolean;
  merge_group?: { base_sha?: string };
  repository?: { default_branch?: string };
}

function eventIn(file = ''): GitHubEvent {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) ?? {};
  } catch {
    return {};
  }
}

/** A new branch has a row of zeros for its past. */
const commit = (id = ''): string | undefined => (/[^0]/.test(id) ? id : undefined);

/** Where a branch left the default one. The default branch itself, or a tag on it, would be compared with itself. */
const trunk = (name?: string, branch?: string): string | undefined =>
  name && branch && name !== branch ? `origin/${name}` : undefined;

function onGitHub(env: NodeJS.ProcessEnv): string | undefined {
  if (env.GITHUB_BASE_REF) return `origin/${env.GITHUB_BASE_REF}`;
  const { before, forced, merge_group: queue, repository } = eventIn(env.GITHUB_EVENT_PATH);
  const fork = trunk(repository?.default_branch, /^refs\/heads\/(.+)/.exec(env.GITHUB_REF ?? '')?.[1]);
  // What a forced push replaced is on no branch, so it is not fetched.
  return queue?.base_sha ?? (forced ? (fork ?? commit(before)) : (commit(before) ?? fork));
}

const onGitLab = (env: NodeJS.ProcessEnv): string | undefined =>
  commit(env.CI_MERGE_REQUEST_TARGET_BRANCH_SHA) ??
  commit(env.CI_MERGE_REQUEST_DIFF_BASE_SHA) ??
  commit(env.CI_COMMIT_BEFORE_SHA) ??
  trunk(env.CI_DEFAULT_BRANCH, env.CI_COMMIT_BRANCH);

/** What a bare `flag` compares with. A checkout in CI has nothing uncommitted, so HEAD would let everything pass. */
export function defaultRef(flag: string, env: NodeJS.ProcessEnv): string {
  const ref = onGitHub(env) ?? onGitLab(env);
  if (ref) return ref;
  const isCi = [env.CI, env.GITHUB_ACTIONS, env.TF_BUILD, env.JENKINS_URL].some(isSet);
  if (!isCi) return 'HEAD';
  throw new UsageError(
    `${flag}: this CI run does not say what to compare with. Name a commit, as in ${flag} origin/main or ${flag} HEAD~1, or leave the flag out to scan everything.`,
  );
}
