/** The `freezed` and `json_serializable` generators, on packages whose dependencies are not fetched yet. */
import { expect, test } from 'vitest';
import { expectOnVm } from './support/dart.js';
import { freezedLibrary } from './support/freezed.js';
import { builderConfig, project, pubspec, settled } from './support/project.js';

const dependencies = 'dependencies:\n  freezed_annotation: any\n  json_annotation: any\n';

function unfetched(files: Record<string, string>, more = '') {
  return project({
    'pubspec.yaml': pubspec() + dependencies + more,
    'dartgenerate.json': builderConfig(),
    ...files,
  });
}

/** Makes the packages readable, each with one library of its own name. */
function fetch(app: ReturnType<typeof project>, libraries: Record<string, string>) {
  for (const [name, code] of Object.entries(libraries)) {
    app.write(`${name}/pubspec.yaml`, pubspec(name));
    app.write(`${name}/lib/${name}.dart`, code);
    app.write('pubspec.yaml', `${app.read('pubspec.yaml')}  ${name}:\n    path: ${name}\n`);
  }
}

const importing = (...names: string[]) =>
  names.map((name) => `import 'package:${name}/${name}.dart';\n`).join('');

const holding = (imports: string, type: string) =>
  freezedLibrary(
    'a',
    `${imports}@freezed\nabstract class A with _$A {\n  factory A(${type} x) = _A;\n}`,
  );

test('a well-known type gets the same code before and after', async () => {
  const app = unfetched({ 'lib/a.dart': holding(importing('decimal', 'mystery'), 'Decimal') });
  expect((await app.generate()).messages).toEqual([]);
  fetch(app, { decimal: 'enum Decimal { one, two }', mystery: '' });
  expect(await app.generate()).toEqual(settled);
});

test('a class on Equatable gets the same code before and after', async () => {
  const app = unfetched({
    'lib/a.dart': holding("import 'language.dart';\n", 'Language'),
    'lib/language.dart': `${importing('equatable')}class Language extends Equatable {}\n`,
  });
  expect((await app.generate()).messages).toEqual([]);
  fetch(app, { equatable: 'abstract class Equatable {}' });
  expect(await app.generate()).toEqual(settled);
});

test.each([
  ['package:flutter/material.dart', 'ThemeMode'],
  ['dart:ui', 'Color'],
  ['dart:io', 'File'],
  ['package:flutter/services.dart', 'Uint8List'],
])('a type of %s is known beside a package that cannot be read', async (uri, type) => {
  const app = unfetched({
    'lib/a.dart': holding(`import '${uri}';\n${importing('mystery')}`, type),
  });
  expect(await app.generate()).toMatchObject({ changed: ['lib/a.freezed.dart'], messages: [] });
});

test('any type is taken as it is if only common packages cannot be read', async () => {
  const imports = `import 'package:flutter/material.dart';\n${importing('flutter_bloc', 'equatable')}`;
  const app = unfetched({ 'lib/a.dart': holding(imports, 'SnackBarAction') });
  expect(await app.generate()).toMatchObject({ changed: ['lib/a.freezed.dart'], messages: [] });
});

test("an enum of Flutter's gets the same JSON code before and after", async () => {
  const app = unfetched({
    'lib/a.dart': jsonLibrary(
      importing('flutter'),
      '@JsonSerializable()\nclass A {\n  ThemeMode? mode;\n}',
    ),
  });
  expect((await app.generate()).messages).toEqual([]);
  expect(app.read('lib/a.g.dart')).toContain('_$ThemeModeEnumMap');
  fetch(app, { flutter: 'enum ThemeMode { system, light, dark }' });
  expect(await app.generate()).toEqual(settled);
});

const jsonLibrary = (imports: string, code: string) =>
  `${importing('json_annotation')}${imports}part 'a.g.dart';\n${code}\n`;

test("another builder's annotation is passed over only if its package is imported", async () => {
  const code = '@JsonSerializable()\nclass A {\n  @Index() int? x;\n}';
  const app = unfetched({ 'lib/a.dart': jsonLibrary(importing('mystery'), code) });
  expect((await app.generate()).messages).toEqual([
    expect.stringContaining('Index cannot be read'),
  ]);
  app.write('lib/a.dart', jsonLibrary(importing('isar', 'mystery'), code));
  expect(await app.generate()).toMatchObject({ changed: ['lib/a.g.dart'], messages: [] });
});

test("a class without fromJson writes Equatable's getters, before and after", async () => {
  const code = `@JsonSerializable(createFactory: false)
class A extends Equatable {
  final x = 1;
  @override
  List<Object?> get props => [x];
  Map<String, dynamic> toJson() => _$AToJson(this);
}`;
  const app = unfetched({ 'lib/a.dart': jsonLibrary(importing('equatable'), code) });
  expect((await app.generate()).messages).toEqual([]);
  fetch(app, {
    equatable: `abstract class Equatable {
  List<Object?> get props;
  bool? get stringify => true;
  @override
  int get hashCode => 7;
}`,
  });
  expect(await app.generate()).toEqual(settled);
  // The VM of the tests knows only this package and the stand-ins.
  app.write('lib/equatable.dart', app.read('equatable/lib/equatable.dart'));
  app.edit('lib/a.dart', 'package:equatable/', '');
  await expectOnVm(
    app,
    `expect(A().toJson().keys.toList(), ['stringify', 'hashCode', 'x', 'props']);`,
  );
});

test("a Flutter package is warned once that an import may bring Flutter's diagnostics", async () => {
  const source = holding(importing('mystery'), 'int');
  const files = { 'lib/a.dart': source, 'lib/more/a.dart': source };
  const app = unfetched(files, '  flutter:\n    sdk: flutter\n');
  expect((await app.generate()).messages).toEqual([
    expect.stringMatching(/^pubspec\.yaml: warning: .* lack debugFillProperties/),
  ]);
  fetch(app, { mystery: "export 'package:flutter/foundation.dart';" });
  expect((await app.generate()).messages).toEqual([]);
  expect(app.read('lib/a.freezed.dart')).toContain('debugFillProperties');
});
