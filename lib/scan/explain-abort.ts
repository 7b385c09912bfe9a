import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { JsonError, JsonResult } from '../report/json';
import type { Note } from '../values/note';
import { type Frame, parseStack } from '../platform/stack';
import { inFlatLayout } from '../platform/package-name';

const PACKAGE = String.raw`node_modules[\\/](?!\.pnpm)((?:@[\w.-]+[\\/])?[\w.-]+)[\\/](?!\S*node_modules)`;
const NOT_COMMONJS =
  /import statement outside a module|Unexpected token 'export'|Must use import to load ES Module|ERR_REQUIRE_ESM|'import\.meta' outside/;
const NOT_FOR_NODE =
  /Unknown file extension|Directory import|Cannot find module .* imported from|seems to be an ES Module/;
const VARIABLE = /\b(?:process|import\.meta)\.env(?:\??\.|\[["'])(?!NODE_ENV)(\w+)/g;

function packageIn(text: string, after = ''): string | undefined {
  return new RegExp(after + PACKAGE).exec(inFlatLayout(text))?.[1]?.replace('\\', '/');
}

/** The package that Node refused, under Vitest. */
export function packageForBundlerIn({ message }: JsonError): string | undefined {
  if (!NOT_FOR_NODE.test(message)) return undefined;
  return packageIn(message, String.raw`imported from \S*`) ?? packageIn(message);
}

function packageNote(error: JsonError, runner: JsonResult['runner']): Note | undefined {
  if (runner === 'jest') {
    const { message, stack } = error;
    const name = NOT_COMMONJS.test(message) && packageIn(`${message}\n${stack}`.replaceAll(/^\s+at .*/gm, ''));
    if (!name) return undefined;
    return {
      code: 'package-not-loaded',
      message: `${name} ships only ES modules, which Jest must transform. Exempt it in transformIgnorePatterns, as in "/node_modules/(?!(.pnpm/|.store/${name.replace('/', '-')}-|${name}/))", and let transform cover its files.`,
    };
  }
  const name = packageForBundlerIn(error);
  if (!name) return undefined;
  return {
    code: 'package-not-loaded',
    message: `${name} is written for a bundler, and Node cannot load it. Add it to test.server.deps.inline in Vitest's config.`,
  };
}

/** Only where the error speaks of the environment, or the code at fault or close by it reads a variable. */
function variableNote({ message }: JsonError, location: Frame | undefined, cwd: string): Note | undefined {
  const lines = location ? readFileSync(path.resolve(cwd, location.file), 'utf8').split('\n') : [];
  const near = lines.slice(Math.max(0, (location?.line ?? 0) - 4), (location?.line ?? 0) + 3).join('\n');
  const names = [...new Set([...near.matchAll(VARIABLE)].map(([, name]) => name))];
  if (
    names.length === 0 &&
    !/(?<![\w/.-])env(?:ironment)? (?:var|provided)|\b(?:invalid|missing) env\b/i.test(message)
  ) {
    return undefined;
  }
  const example = ['.env.example', '.env.sample', '.env.template'].find((name) => existsSync(path.join(cwd, name)));
  return {
    code: 'variable-missing',
    message: `It seems to need ${names.length > 0 ? `the environment variable ${names.join(' or ')}` : 'environment variables'} as it loads. Set ${names.length > 0 ? 'that' : 'them'} in the shell, or in an env file that the tests load${example ? `, starting from ${example}` : ''}.`,
  };
}

function globalNote({ name, message }: JsonError): Note | undefined {
  const global = name === 'ReferenceError' && /^([\w$]+) is not defined$/.exec(message)?.[1];
  if (!global || /^(?:React|require|module|exports|window|document)$/.test(global)) return undefined;
  return {
    code: 'global-missing',
    message: `It reads the global ${global} as it loads. If the page or the bundler defines that, declare its type, or define it in a set-up file.`,
  };
}

/** Adds the line at fault to a result whose file or set-up did not load, and the cause if it is a common one. */
export function explainAbort(result: JsonResult, cwd: string): JsonResult {
  const { aborted, runner } = result;
  if (aborted?.reason !== 'import-failed' && aborted?.reason !== 'error') return result;
  const location = parseStack(aborted.error.stack).find(
    ({ file }) => !/^\.\.|node_modules|^node:/.test(file) && existsSync(path.resolve(cwd, file)),
  );
  const note =
    packageNote(aborted.error, runner) ?? globalNote(aborted.error) ?? variableNote(aborted.error, location, cwd);
  return { ...result, aborted: { ...aborted, location }, notes: note ? [note] : result.notes };
}
