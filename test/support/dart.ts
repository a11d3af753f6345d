/**
 * What a test can ask of Dart about a project, as it is on disk at that moment. Await each call: a
 * compile error or a failure then fails that test alone, with Dart's message.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, expect } from 'vitest';
import { evaluate } from './dart-processes.js';
import { project, readTree } from './project.js';
import { analyze, packageConfig } from './toolchain.js';

/** A Dart package on disk, such as the result of `project()`. */
type Package = { root: string };

const unfinished = new Set<Promise<unknown>>();

/** A check that is not awaited could fail after its test has passed, so that is an error too. */
function mustBeAwaited<T>(check: Promise<T>) {
  unfinished.add(check);
  return check.finally(() => unfinished.delete(check));
}

afterEach(() => {
  const count = unfinished.size;
  unfinished.clear();
  if (count > 0) throw new Error('The test ended before its Dart check. Is an await missing?');
});

const nameOf = ({ root }: Package) =>
  /^name: (\w+)/m.exec(readFileSync(join(root, 'pubspec.yaml'), 'utf8'))[1];

let copyCount = 0;

/** Copies `app` and `moreFiles` into a package with a new name, which `evaluate` needs. */
function copyOf(app: Package, moreFiles: Record<string, string> = {}) {
  const [oldName, name] = [nameOf(app), `${nameOf(app)}_${++copyCount}`];
  // Latin-1 keeps every byte, whatever the file's encoding.
  const files = readTree(app.root, 'latin1');
  for (const [path, text] of Object.entries(moreFiles))
    files[path] = Buffer.from(text).toString('latin1');
  const copy = project();
  for (const [path, text] of Object.entries(files)) {
    const renamed = path.endsWith('.dart')
      ? text.replaceAll(`package:${oldName}/`, `package:${name}/`)
      : text;
    copy.write(path, Buffer.from(renamed, 'latin1'));
  }
  return { name, root: copy.root };
}

type Copy = ReturnType<typeof copyOf>;

function uriOf({ name, root }: Copy, path: string) {
  return path.startsWith('lib/')
    ? `package:${name}/${encodeURI(path.slice('lib/'.length))}`
    : pathToFileURL(join(root, path)).href;
}

/** The paths of the package's Dart files, without its parts. */
function librariesOf({ root }: Package) {
  return Object.entries(readTree(root))
    .filter(([path, text]) => path.endsWith('.dart') && !/^part of/m.test(text))
    .map(([path]) => path);
}

const importEveryLibrary = (copy: Copy) =>
  librariesOf(copy)
    .map((path, index) => `import '${uriOf(copy, path)}' as library${index};\n`)
    .join('');

const evaluateIn = ({ name, root }: Copy, imports: string, expression: string) =>
  mustBeAwaited(evaluate(imports, expression, packageConfig({ [name]: root })));

async function runCheckFile(copy: Copy) {
  const imports = `import 'package:checks/checks.dart';
import '${uriOf(copy, 'check.dart')}' as check;`;
  const outcome = await evaluateIn(copy, imports, 'await outcomeOf(check.main)');
  if (outcome !== 'ok') throw new Error(`The Dart code failed:\n${outcome}`);
}

/**
 * Runs `code` as the body of an async `main`. It must assert something, with `expect` or another
 * function of test/packages/checks. It sees `dart:convert`, `dart:typed_data`, dartgen's support
 * library as `support`, and the libraries of `app` whose paths start with `libraries`. `imports`
 * holds any further directives.
 */
export async function expectOnVm(
  app: Package,
  code: string,
  { libraries = 'lib/', imports = '' } = {},
) {
  const uri = (path) => uriOf({ name: nameOf(app), root: app.root }, path);
  const support = 'lib/dartgen_support.dart';
  const all = librariesOf(app);
  const visible = all.filter(
    (path) => path.startsWith(libraries) && !/dartgen_\w+\.dart$/.test(path),
  );
  const program = `import 'dart:convert';
import 'dart:typed_data';
import 'package:checks/checks.dart';
import 'package:checks/json.dart';
${all.includes(support) ? `import '${uri(support)}' as support;` : ''}
${visible.map((path) => `import '${uri(path)}';\n`).join('')}${imports}
Future<void> main() async {\n${code}\n}\n`;
  await runCheckFile(copyOf(app, { 'check.dart': program }));
}

/** Runs the `main` of the package's own check.dart, which must assert something. */
export async function expectCheckFilePasses(app: Package) {
  await runCheckFile(copyOf(app));
}

/** Compiles every library of the package. */
export async function expectCompiles(app: Package) {
  expect(librariesOf(app), 'the libraries to compile').not.toEqual([]);
  const copy = copyOf(app);
  await evaluateIn(copy, importEveryLibrary(copy), "''");
}

/**
 * Compiles every library of the package, and gives the result of `run()` in bin/main.dart as text.
 * Call it before and after a refactor to show that the program still does the same.
 */
export async function resultOnVm(app: Package) {
  const copy = copyOf(app);
  const imports = `${importEveryLibrary(copy)}import '${uriOf(copy, 'bin/main.dart')}' show run;`;
  return await evaluateIn(copy, imports, "'${run()}'");
}

/** Expects the analyzer to find nothing in `lib`, under the analysis_options.yaml beside this file. */
export async function expectAnalyzerClean(app: Package) {
  const findings = await mustBeAwaited(analyze({ [nameOf(app)]: app.root }));
  expect(findings.map(({ text }) => text)).toEqual([]);
}
