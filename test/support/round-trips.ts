/** Gathers checks of imported classes, and runs them all in one start of the Dart VM. */
import { expect } from 'vitest';
import { project } from './project.js';
import { dartString } from './random-models.js';
import { analyze, runDart } from './toolchain.js';

/** Equal as JSON: in any order of keys, with 1 and 1.0 alike, and timestamps by their instant. */
const prelude = `import 'dart:convert';
import 'package:checks/checks.dart';
Object? normal(Object? json) => switch (json) {
  Map() => {for (final key in [...json.keys]..sort()) key: normal(json[key])},
  List() => json.map(normal).toList(),
  double() when json.abs() < 1e15 && json == json.roundToDouble() => json.round(),
  String() when json.length > 18 && json[10] == 'T' => DateTime.tryParse(json)?.toIso8601String() ?? json,
  _ => json,
};
void same(Object? actual, String wanted) => expect(normal(jsonDecode(jsonEncode(actual))), normal(jsonDecode(wanted)));
`;

export function givesBack(type: string, sample: unknown, wanted = sample) {
  const literal = (json) => dartString(typeof json === 'string' ? json : JSON.stringify(json));
  return `same(${type}.fromJson(jsonDecode(${literal(sample)})).toJson(), ${literal(wanted)});`;
}

export function vmChecks() {
  const packages = {};
  const programs = {};
  return {
    /** `code` sees every library of `app`, as it is now, whose path starts with `folder`. In `imports`, its name is `p`. */
    add(name: string, app, code: string, folder = 'lib/', imports = '') {
      const tree = app.tree();
      const id = `p${Object.keys(packages).length}`;
      const copy = project(
        Object.fromEntries(
          Object.entries<string>(tree).map(([path, text]) => [path, Buffer.from(text, 'latin1')]),
        ),
      );
      const libraries = Object.keys(tree).filter(
        (path) =>
          path.startsWith(folder) &&
          /(?<!dartgen_support|json_choice)\.dart$/.test(path) &&
          !/^part of/m.test(tree[path]),
      );
      copy.write(
        'check.dart',
        `import 'dart:convert';\nimport 'dart:typed_data';\nimport 'package:checks/checks.dart';\nimport 'same.dart';\nimport 'package:${id}/dartgen_support.dart' as support;
        ${libraries.map((path) => `import 'package:${id}/${path.slice(4)}';\n`).join('')}${imports.replaceAll('package:p/', `package:${id}/`)}\nFuture<void> main() async {\n${code}\n}`,
      );
      copy.write('same.dart', prelude);
      packages[id] = copy.root;
      programs[name] = copy.path('check.dart');
      if (!('lib/dartgen_support.dart' in tree)) copy.write('lib/dartgen_support.dart', '');
    },
    /** What the analyzer finds in all those copies. */
    findings: async () => (await analyze(packages)).map(({ text }) => text),
    async run() {
      const names = Object.keys(programs);
      expect(names.length).toBeGreaterThan(0);
      expect(await runDart(programs, packages)).toEqual(
        Object.fromEntries(names.map((name) => [name, 'ok'])),
      );
    },
  };
}

/** Runs an import that must succeed, and checks that neither it nor a run has more to do. */
export function imported(files, args: string, app = project(files), options = {}) {
  const run = (line) => JSON.parse(app.cli([...line, '--json'], options).stdout);
  const line = [
    'import',
    ...args.split(' '),
    ...(args.includes('--out') ? [] : ['--out', 'lib/m']),
  ];
  const { status, diagnostics, error, notes } = run(line);
  expect(status, `${error} ${JSON.stringify(diagnostics)}`).toBe(0);
  expect([run(line).changes, run(['--check']).changes]).toEqual([[], []]);
  const dart = Object.keys(app.tree()).filter((path) =>
    /^lib\/.*(?<!dartgen_support)\.dart$/.test(path),
  );
  return {
    ...app,
    notes,
    warnings: diagnostics.map(({ path, line, message }) => `${path}:${line}: ${message}`),
    dart,
    /** The fields of a file, as `int id`. */
    fields: (path) => [...app.read(path).matchAll(/^ {2}final (.*);/gm)].map((match) => match[1]),
  };
}

/** Runs an import that must fail and write nothing, and gives what it says. */
export function refusedImport(files, args: string, status = 1) {
  const app = project(files);
  const before = app.tree();
  const result = app.cli(['import', ...args.split(' '), '--out', 'lib/m']);
  expect([result.status, app.tree()], result.stderr).toEqual([status, before]);
  return result.stderr;
}
