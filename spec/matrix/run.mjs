// Installs the packed package into the projects of projects.mjs, from the registry, and runs their checks.
// Usage: npm run test:matrix -- [part of a project's name]... [--keep]
// --keep leaves the projects in place, and a later --keep only gives them the new tarball's files.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { pack, repository, writeFiles } from '../../scripts/scratch-project.mjs';
import { installedPackages } from './checks.mjs';
import { projects } from './projects.mjs';

const { values, positionals } = parseArgs({ options: { keep: { type: 'boolean' } }, allowPositionals: true });
const chosen = projects.filter(
  ({ name }) => positionals.length === 0 || positionals.some((part) => name.includes(part)),
);
if (chosen.length === 0) {
  console.error(`No project matches. There are:\n${projects.map(({ name }) => name).join('\n')}`);
  process.exit(2);
}

const home = path.join(realpathSync(tmpdir()), 'fuzz-prop-matrix');
const app = fileURLToPath(new URL('app', import.meta.url));
// `npm run` passes on this repository's settings and its node_modules/.bin, which a user's project does not have.
const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(?:legacy|local_prefix)/.test(name)),
);
const cleanPath = process.env.PATH.split(path.delimiter).filter((folder) => !folder.startsWith(repository));
const envWith = (folders, more) => ({ ...cleanEnv, PATH: [...folders, ...cleanPath].join(path.delimiter), ...more });
const sh = (command, args, cwd, folders = []) =>
  execFileSync(command, args, { cwd, env: envWith(folders), stdio: 'pipe' });

/** The newest release of a tool that the registry ships, and the folder of its command. */
function tool(name, bin, flags = []) {
  const folder = path.join(home, 'tools', name);
  writeFiles(folder, { 'package.json': '{}' });
  sh('npm', ['install', ...flags, `${name}@latest`], folder);
  return path.join(folder, 'node_modules', bin);
}

const registry = sh('npm', ['config', 'get', 'registry'], tmpdir()).toString().trim();

/** Installs what the manifests ask for, and keeps what the lockfile has. */
function installAll({ pnpm, yarnLinker, fromGit }, folder, tools) {
  if (pnpm)
    return sh('pnpm', ['install', '--ignore-scripts', '--no-frozen-lockfile', `--registry=${registry}`], folder, tools);
  // From git, our `prepare` script has to run.
  if (!yarnLinker)
    return sh(
      'npm',
      ['install', '--prefer-offline', '--no-audit', ...(fromGit ? [] : ['--ignore-scripts'])],
      folder,
      tools,
    );
  const settings = {
    nodeLinker: yarnLinker,
    npmRegistryServer: registry,
    unsafeHttpWhitelist: [new URL(registry).hostname],
    enableScripts: false,
    enableTelemetry: false,
    enableImmutableInstalls: false,
  };
  writeFiles(folder, { '.yarnrc.yml': JSON.stringify(settings) });
  return sh('yarn', ['install'], folder, tools);
}

/** Installs the project as it was before fuzz-prop, and notes its packages. `locked` are versions that its ranges have outgrown. */
function installWithoutUs(project, folder, tools) {
  for (const locked of project.locked ? [project.locked, {}] : [{}]) {
    for (const [place, dependencies] of packagesOf(project))
      writeManifest(project, folder, place, { ...dependencies, ...locked });
    installAll(project, folder, tools);
  }
  writeFiles(folder, { 'before.json': JSON.stringify(installedPackages(folder)) });
}

const packagesOf = (project) => Object.entries(project.packages ?? { '.': project.dependencies });

function writeManifest(project, folder, place, devDependencies) {
  const manifest = { name: path.basename(path.join(folder, place)), private: true, ...project.manifest };
  writeFiles(folder, { [`${place}/package.json`]: JSON.stringify({ ...manifest, devDependencies }) });
}

function install(project, folder, tarball, tools) {
  const ours = { 'fuzz-prop': project.fromGit ? `git+${pathToFileURL(repository)}` : `file:${tarball}` };
  const isInstalled = values.keep && !project.fromGit && existsSync(path.join(folder, 'installed'));
  if (!isInstalled) rmSync(folder, { recursive: true, force: true });
  writeFiles(folder, { 'package.json': '{ "private": true }' });
  writeFiles(folder, project.files);
  if (project.addedLater && !isInstalled) installWithoutUs(project, folder, tools);
  for (const [place, dependencies] of packagesOf(project)) {
    cpSync(app, path.join(folder, place), { recursive: true });
    writeManifest(project, folder, place, { ...dependencies, ...ours });
    if (!isInstalled) continue;
    const installed = path.join(folder, place, 'node_modules/fuzz-prop');
    for (const name of readdirSync(installed))
      if (name !== 'node_modules') rmSync(path.join(installed, name), { recursive: true });
    sh('tar', ['-xzf', tarball, '--strip-components=1'], installed);
  }
  writeFiles(folder, project.files);
  if (isInstalled) return;
  installAll(project, folder, tools);
  writeFiles(folder, { installed: '' });
}

const counts = { passed: 0, failed: 0 };

function attempt(title, action) {
  const start = performance.now();
  try {
    action();
    counts.passed++;
    console.log(`  ok    ${title} (${Math.round((performance.now() - start) / 1000)} s)`);
    return true;
  } catch (error) {
    counts.failed++;
    console.log(`  FAIL  ${title}\n${`${error.message}\n${error.stdout ?? ''}`.replaceAll(/^/gm, '        ')}`);
    return false;
  }
}

const tarball = pack(home);
for (const project of chosen) {
  console.log(project.name);
  const folder = path.join(home, project.name);
  const tools = [];
  const isReady = attempt('installs', () => {
    const nodePackage = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`;
    if (project.newestNode) tools.push(tool(nodePackage, `${nodePackage}/bin`));
    if (project.pnpm) tools.push(tool('pnpm', '.bin'));
    if (project.yarnLinker) tools.push(tool('@yarnpkg/cli-dist', '.bin'));
    if (project.newestNode) console.log(`  on Node ${sh('node', ['--version'], home, tools).toString().trim()}`);
    install(project, folder, tarball, tools);
  });
  const run = ([command, ...args], { cwd = '.', env } = {}) =>
    // Yarn's pnpm linker makes no node_modules/.bin.
    spawnSync(...(project.yarnLinker ? ['yarn', [command, ...args]] : [command, args]), {
      cwd: path.join(folder, cwd),
      env: envWith([path.join(folder, cwd, 'node_modules/.bin'), ...tools], env),
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
  for (const { title, check } of isReady ? project.checks : []) attempt(title, () => check({ folder, run }));
}
if (!values.keep) rmSync(home, { recursive: true, force: true });
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 ? 1 : 0;
