// A project may refuse young releases (`min-release-age`), so the oldest version that we accept of each runtime
// dependency should be a month old. This asks the registry. Run it before moving a pin, and before a release.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const MONTH_IN_DAYS = 30;
const { dependencies, devDependencies } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

// The platform packages are published with `typescript`, and a spec holds them to its version.
for (const [name, range] of Object.entries({ ...dependencies, typescript: devDependencies.typescript })) {
  const version = range.replace(/^[\^~]/, '');
  const published = JSON.parse(execSync(`npm view ${name} time --json`, { encoding: 'utf8' }))[version];
  const days = Math.floor((Date.now() - Date.parse(published)) / 86_400_000);
  const isOldEnough = days >= MONTH_IN_DAYS;
  console.log(`${name} ${version} is ${days} days old.${isOldEnough ? '' : ` Wait until it is ${MONTH_IN_DAYS}.`}`);
  if (!isOldEnough) process.exitCode = 1;
}
