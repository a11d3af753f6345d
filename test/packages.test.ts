/** Types and settings that come from other packages. */
import { expect, test } from 'vitest';
import { expectOnVm } from './support/dart.js';
import { model, project, pubspec } from './support/project.js';

const user = `import 'package:core/core.dart';\n${model('A', "  @pragma('json:t')\n  Tone? tone;\n")}`;
const core = {
  'core/pubspec.yaml': pubspec('core'),
  'core/lib/core.dart': "export 'package:core/src/tone.dart';",
  'core/lib/src/tone.dart': 'enum Tone { low }\nclass NewSyntax(int the, grammar lacks);',
};
const packageConfig = JSON.stringify({
  configVersion: 2,
  packages: [{ name: 'core', rootUri: '../core', packageUri: 'lib/' }],
});

test.each([
  [
    'package_config.json',
    { 'app/pubspec.yaml': pubspec(), '.dart_tool/package_config.json': packageConfig },
  ],
  [
    'a path dependency, before pub get',
    { 'app/pubspec.yaml': `${pubspec()}dependencies:\n  core:\n    path: ../core\n` },
  ],
  [
    'pubspec_overrides.yaml, before pub get',
    {
      'app/pubspec.yaml': `${pubspec()}dependencies:\n  core:\n    path: ../old\n`,
      'app/pubspec_overrides.yaml': 'dependency_overrides:\n  core:\n    path: ../core\n',
      'old/pubspec.yaml': pubspec('core'),
      'old/lib/core.dart': 'typedef Tone = String;',
    },
  ],
])('a type is found through %s', async (_, files) => {
  const app = project({ ...core, ...files, 'app/lib/a.dart': user });
  expect((await app.generate({ cwd: app.path('app') })).messages).toEqual([]);
  expect(app.read('app/lib/a.dart')).toContain("'t': tone?.name");
});

test('before pub get, a field outside the JSON may have a type that cannot be read', async () => {
  const app = project({
    'lib/a.dart': `import 'package:flutter/widgets.dart';\n${model('A extends ChangeNotifier', '  Color? tint;\n')}`,
  });
  expect((await app.generate()).messages).toEqual([]);
  expect(app.read('lib/a.dart')).toContain("{'tint': tint}");
});

test('without package_config.json, members that came from a package stay', async () => {
  const app = project({
    'core/lib/core.dart': "class Base { @pragma('json:base') int base = 0; }",
    '.dart_tool/package_config.json': packageConfig,
    'lib/a.dart': `import 'package:core/core.dart';\n${model('A extends Base')}`,
  });
  await app.generate();
  app.remove('.dart_tool');
  expect(await app.generate()).toMatchObject({
    changed: [],
    messages: [
      'lib/a.dart:5:17: warning: Base cannot be read, so the members of A may be incomplete',
    ],
  });
  expect(app.read('lib/a.dart')).toContain("'base': base");
});

test('Future and Stream are found behind a prefix, and a split keeps the imports for them', async () => {
  const app = project({
    'lib/tools.dart': "export 'dart:async';\n",
    'lib/job.dart': `import 'dart:async' as async;

import 'tools.dart' as tools;

@pragma('data', {'without': ['fromJson', 'toJson']})
class Job {
  final async.Future<int> done;
  final tools.Stream<int>? progress;
}

class Queue {
  async.Stream<int>? started;
  tools.Future<int>? drained;
}
`,
  });
  expect((await app.generate()).messages).toEqual([]);
  expect(app.cli(['split', 'lib/job.dart']).status).toBe(0);
  expect(app.read('lib/queue.dart')).toMatch(/as async;[^]*as tools;/);
  await expectOnVm(
    app,
    `final job = Job(done: Future.value(1));
    expect(job.copyWith(progress: const Stream.empty()).done == job.done, true);`,
  );
});

test('an added import has the style of those that are there', async () => {
  const app = project({
    'lib/tone.dart': 'enum Tone { low }',
    'lib/base.dart': "import 'tone.dart';\nclass Base { Tone? tone; }",
    'lib/x/a.dart': `import 'package:app/base.dart';\n${model('A extends Base')}`,
    'lib/x/b.dart': `import '../base.dart';\n${model('B extends Base')}`,
  });
  await app.generate();
  expect(app.read('lib/x/a.dart')).toContain("import 'package:app/tone.dart' show Tone;");
  expect(app.read('lib/x/b.dart')).toContain("import '../tone.dart' show Tone;");
});

test('the page width may come from an included file', async () => {
  const app = project({
    'analysis_options.yaml': 'include: [package:lints/missing.yaml, shared.yaml]\n',
    'shared.yaml': Buffer.from('\uFEFFformatter:\r\n  page_width: 120\r\n', 'utf16le'),
    'lib/a.dart': model('LongEnough'),
  });
  await app.generate();
  expect(app.read('lib/a.dart')).toContain('(String data) => LongEnough.fromMap(');
});

test('a broken pubspec.yaml is reported once, where it is broken', async () => {
  const app = project({
    'pubspec.yaml': 'name: app\nname: [\n',
    'lib/a.dart': model('A'),
    'lib/b.dart': model('B'),
  });
  expect(await app.generate()).toMatchObject({
    changed: [],
    messages: [expect.stringMatching(/^pubspec.yaml:\d:\d: error: invalid YAML/)],
  });
});
