/** Where the code of the `freezed` and `json_serializable` generators goes: into parts, or in place. */
import { describe, expect, test } from 'vitest';
import { badge, shape, user } from './support/builder-sources.js';
import { expectAnalyzerClean, expectOnVm } from './support/dart.js';
import { builderConfig, project, pubspec, regionPattern, settled } from './support/project.js';
import { format, optionsFiles } from './support/toolchain.js';

const usesBadge = `expect(Badge.fromJson({'outline': {'radius': 2}}), Badge(Circle(radius: 2)));`;
const usesUser = (key) => `expect(User.fromJson({'${key}': 'a'}).toJson(), {'${key}': 'a'});`;

const rule = `// ${'*'.repeat(74)}`;
const section = (name, code) => `\n${rule}\n// ${name}\n${rule}\n\n${code}\n`;
const head = "// Our licence.\n// GENERATED CODE - DO NOT MODIFY BY HAND\n\npart of 'user.dart';\n";

const userProject = (files = {}, options = {}) =>
  project({
    'pubspec.yaml': `${pubspec()}dependencies:\n  freezed_annotation: any\n  json_annotation: any\n`,
    'dartgenerate.json': builderConfig(options),
    'lib/user.dart': user,
    ...files,
  });

describe('a part', () => {
  test('is not written unless the config asks for it', async () => {
    expect(await project({ 'lib/user.dart': user }).generate()).toEqual(settled);
  });

  test('is written once, and follows an edit and build.yaml', async () => {
    const app = userProject();
    expect(await app.generate()).toMatchObject({ changed: ['lib/user.g.dart'], messages: [] });
    expect(await app.generate({ cache: false })).toEqual(settled);
    app.edit('lib/user.dart', /fullName/g, 'shortName');
    app.write(
      'build.yaml',
      'targets:\n  $default:\n    builders:\n      json_serializable:\n        options:\n          field_rename: snake\n',
    );
    expect(app.cli(['--check']).status).toBe(1);
    await app.generate();
    await expectOnVm(app, usesUser('short_name'));
  });

  test.each([
    ['options: field_rename snake', "there is no map under 'options'"],
    ['option: {field_rename: snake}', "unknown key 'option' under 'json_serializable'"],
  ])('is not written while build.yaml says %s', async (line, message) => {
    const yaml = `targets:\n  $default:\n    builders:\n      json_serializable:\n        ${line}\n`;
    expect(await userProject({ 'build.yaml': yaml }).generate()).toMatchObject({
      changed: [],
      messages: [`build.yaml:5:9: error: ${message}`],
    });
  });

  test('may use a type that is generated in the same run', async () => {
    const app = userProject({ 'lib/badge.dart': badge, 'lib/shape.dart': shape });
    expect((await app.generate()).messages).toEqual([]);
    expect(await app.generate({ cache: false })).toEqual(settled);
    await expectOnVm(app, usesBadge);
  });

  test('is written when any file of its library is named', async () => {
    const app = userProject({ 'lib/shape.dart': shape });
    await app.generate();
    app.edit('lib/user.dart', /fullName/g, 'name');
    app.edit('lib/shape.dart', 'radius', 'size');
    expect((await app.generate({ paths: ['lib/user.g.dart'] })).changed).toEqual([
      'lib/user.g.dart',
    ]);
  });

  test("keeps its head and another builder's section", async () => {
    const adapter = section('TypeAdapterGenerator', 'class UserAdapter {}');
    const old = section('JsonSerializableGenerator', 'outdated');
    const app = userProject({ 'lib/user.g.dart': head + adapter + old });
    await app.generate();
    expect(app.read('lib/user.g.dart').startsWith(head + adapter)).toBe(true);
    await expectOnVm(app, `UserAdapter();\n${usesUser('fullName')}`);

    app.edit('lib/user.dart', '@JsonSerializable()\n', '');
    await app.generate();
    expect(app.read('lib/user.g.dart')).toBe(head + adapter);
  });

  test("gives the analyzer nothing to report, also under freezed's own head", async () => {
    const old = "// ignore_for_file: type=lint, unused_element\n\npart of 'shape.dart';\n";
    const app = userProject({
      'lib/shape.dart': shape,
      'lib/shape.freezed.dart': old + section('FreezedGenerator', ''),
    });
    await app.generate();
    await expectAnalyzerClean(app);
  });

  test('has its section repeated for build_runner, if that stays', async () => {
    const app = userProject({}, { besideBuildRunner: true });
    await app.generate();
    const shared = app.read('lib/user.dartgen.g.part');
    expect(shared).toContain('_$UserFromJson');
    app.write('lib/user.g.dart', `${head}\n${shared}${section('Other', 'class Other {}')}`);
    expect(await app.generate()).toEqual(settled);
  });

  test('still shows what a class was like when that becomes a data class', async () => {
    const annotation = '@JsonSerializable(fieldRename: FieldRename.snake)';
    const generators = ['model', 'json_serializable'].map((type) => ({ type, dir: 'lib' }));
    const app = userProject({
      'dartgenerate.json': JSON.stringify({ generators }),
      'lib/user.dart': user.replace('@JsonSerializable()', annotation),
    });
    await app.generate();
    app.edit('lib/user.dart', annotation, "@pragma('data')");
    expect((await app.generate()).messages).toContainEqual(expect.stringContaining("'full_name'"));
    expect(app.read('lib/user.g.dart')).not.toContain('_$UserFromJson');
    expect(await app.generate()).toEqual(settled);
  });

  test('that a person wrote is never replaced', async () => {
    const app = userProject({ 'lib/user.g.dart': "part of 'user.dart';\n\nint mine = 1;\n" });
    expect(await app.generate()).toMatchObject({
      changed: [],
      messages: ['lib/user.g.dart: error: this file was not written by a generator'],
    });
  });

  test("loses a merge conflict in its own section, and reports one in another's", async () => {
    const conflict = '<<<<<<< HEAD\nint a = 1;\n=======\nint a = 2;\n>>>>>>> other';
    const app = userProject({
      'lib/user.g.dart': head + section('JsonSerializableGenerator', conflict),
    });
    await app.generate();
    await expectOnVm(app, usesUser('fullName'));
    app.write('lib/user.g.dart', head + section('Other', conflict));
    expect((await app.generate()).messages).toEqual([
      'lib/user.g.dart:10:1: error: a merge conflict reaches into the code of Other',
    ]);
  });

  test('follows a library that is renamed, and repeats its language version', async () => {
    const app = userProject({
      'lib/user.dart': `// @dart=3.1\n${user}`,
      'lib/user.g.dart': head.replace('user.dart', 'person.dart'),
    });
    await app.generate();
    await expectOnVm(app, usesUser('fullName'));
  });

  test('keeps CRLF line ends, and is up to date with them', async () => {
    const app = userProject();
    await app.generate();
    app.edit('lib/user.g.dart', /\n/g, '\r\n');
    expect(await app.generate()).toEqual(settled);
    app.edit('lib/user.dart', /fullName/g, 'name');
    await app.generate();
    expect(app.read('lib/user.g.dart')).not.toMatch(/[^\r]\n/);
  });

  test('that the library does not declare gets a warning on each side', async () => {
    const app = userProject();
    await app.generate();
    app.edit('lib/user.dart', "part 'user.g.dart';\n\n", '');
    expect((await app.generate()).messages).toEqual([
      'lib/user.dart:4:7: warning: the code for User belongs in user.g.dart, which is not a part of this library',
      'lib/user.g.dart: warning: no library has this generated file as a part',
    ]);
  });
});

describe('in place', () => {
  const withoutParts = (text) => text.replace(/^part .*\n/gm, '');
  const sources = {
    'lib/user.dart': withoutParts(user),
    'lib/badge.dart': withoutParts(badge),
    'lib/shape.dart': withoutParts(shape),
  };

  test('the code stands in regions, runs, and settles', async () => {
    const options = optionsFiles('analysis_options.yaml');
    const app = userProject({ ...sources, ...options }, { inPlace: true });
    expect(await app.generate()).toMatchObject({
      changed: Object.keys(sources).sort(),
      messages: [],
    });
    expect(await app.generate({ cache: false })).toEqual(settled);
    for (const [path, text] of Object.entries(sources))
      expect(app.read(path).replace(regionPattern, '').trimEnd()).toBe(text.trimEnd());
    await expectOnVm(app, usesBadge + usesUser('fullName'));
    await expectAnalyzerClean(app);
  });

  test('the code is still up to date after dart format', async () => {
    const app = userProject(sources, { inPlace: true });
    await app.generate();
    const paths = Object.keys(sources);
    const formatted = await format(paths.map((path) => ({ text: app.read(path), version: '3.9' })));
    expect(formatted).not.toEqual(paths.map(app.read));
    paths.forEach((path, index) => app.write(path, formatted[index]));
    expect(await app.generate()).toEqual(settled);
  });

  test('a field may have a type that is generated in the same file', async () => {
    const both = sources['lib/shape.dart'] + badge.slice(badge.indexOf('@freezed'));
    const app = userProject({ 'lib/shape.dart': both }, { inPlace: true });
    expect((await app.generate()).messages).toEqual([]);
    expect(await app.generate({ cache: false })).toEqual(settled);
    await expectOnVm(app, usesBadge);
  });

  test('an edit gives what a first run would', async () => {
    const edited = (text) =>
      text.replace('radius', 'size').replace('In metres', 'In feet').replace('Group;', 'Many;');
    const app = userProject(sources, { inPlace: true });
    await app.generate();
    app.write(
      'lib/shape.dart',
      [edited(sources['lib/shape.dart']), ...app.read('lib/shape.dart').match(regionPattern)].join(
        '\n',
      ),
    );
    expect((await app.generate()).messages).toEqual([]);
    const fresh = userProject(
      { ...sources, 'lib/shape.dart': edited(sources['lib/shape.dart']) },
      { inPlace: true },
    );
    await fresh.generate();
    expect(app.read('lib/shape.dart').trimEnd()).toBe(fresh.read('lib/shape.dart').trimEnd());
  });

  test('a doc comment follows its source, and one that a person edited is not lost', async () => {
    const app = userProject(sources, { inPlace: true });
    await app.generate();
    app.edit('lib/shape.dart', 'In metres', 'In feet');
    await app.generate();
    expect(app.read('lib/shape.dart')).not.toContain('In metres');
    expect(app.read('lib/shape.dart').match(regionPattern).join()).toContain('/// In feet.');

    app.edit('lib/shape.dart', /(?<=#region[^]*)In feet/, 'Mine');
    app.edit('lib/shape.dart', 'radius', 'size');
    expect((await app.generate()).messages).toEqual([]);
    expect(app.read('lib/shape.dart')).toContain('/// Mine.');
  });

  test('the code goes when its annotation does', async () => {
    const app = userProject(sources, { inPlace: true });
    await app.generate();
    app.edit('lib/user.dart', '@JsonSerializable()\n', '');
    await app.generate();
    expect(app.read('lib/user.dart')).not.toMatch(/#region|User _\$UserFromJson/);
  });

  test('a library that declares the part still gets it', async () => {
    const app = userProject({}, { inPlace: true });
    expect((await app.generate()).changed).toEqual(['lib/user.g.dart']);
  });
});

test('code in place passes strict-raw-types, though analysis can no longer exclude it', async () => {
  const app = userProject(
    {
      'lib/analysis_options.yaml': 'analyzer:\n  language:\n    strict-raw-types: true\n',
      'lib/user.dart': user.replace(/^part .*\n/m, ''),
    },
    { inPlace: true, builder: { any_map: true } },
  );
  expect((await app.generate()).messages).toEqual([]);
  expect(app.read('lib/user.dart')).toContain('(Map json)');
  await expectAnalyzerClean(app);
});
