/** The option `methodSuffix`, of data classes and of imports. */
import { describe, expect, test } from 'vitest';
import { expectAnalyzerClean, expectOnVm } from './support/dart.js';
import { builderConfig, config, project, settled } from './support/project.js';
import { refusedImport } from './support/round-trips.js';

const data = (options, body = 'final int a;', head = 'class A') =>
  `@pragma('data', {${options}})\n${head} {\n  ${body}\n}\n`;

const generated = async (files) => {
  const app = project(files);
  expect((await app.generate()).messages).toEqual([]);
  expect(await app.generate()).toEqual(settled);
  return app;
};

describe('a data class', () => {
  test('gets the names from its marker, its superclass or the config', async () => {
    const app = await generated({
      'dartgenerate.json': config({ type: 'model', dir: 'lib', options: { methodSuffix: 'row' } }),
      'lib/a.dart': [
        data("'methodSuffix': 'Dto'", '', 'sealed class Shape'),
        data("'with': ['map']", 'final int r;', 'class Dot extends Shape'),
        data("'methodSuffix': 'Map', 'with': ['map']"),
        data("'methodSuffix': 'Json'", 'final int toRow;', 'class Plain'),
        data("'case': 'none'", 'final T value;', 'class Box<T>'),
        data("'case': 'none'", '', 'abstract class Base'),
        data("'case': 'none'", 'final int id;', 'class Leaf extends Base'),
      ].join('\n'),
    });
    await expectAnalyzerClean(app);
    await expectOnVm(
      app,
      `const dot = {'type': 'Dot', 'r': 1};
expect([Shape.fromDto(dot).toDto(), Dot.fromDto(dot).toMap()], [dot, dot]);
expect(A.fromMap({'a': 1}).toMap(), {'a': 1});
expect(Leaf.fromRow({'id': 2}).toRow(), {'id': 2});
expect(Plain.fromJson({'toRow': 3}).toRow, 3);`,
    );
  });

  const illegal = "'methodSuffix' would give the methods names that are illegal or taken";
  test.each([
    [data("'methodSuffix': 'My Map'"), `1:34: error: ${illegal}`],
    [data("'methodSuffix': 'string'"), `1:34: error: ${illegal}`],
    [
      data("'methodSuffix': 'Date'", 'final int toDate;'),
      '3:13: error: the suffix Date would give A a second toDate',
    ],
    [
      data("'methodSuffix': 'Dto'", 'final T a;', 'class A<T>'),
      "1:34: error: 'methodSuffix' needs a class with fromJson and toJson and without type parameters",
    ],
    [
      `${data("'methodSuffix': 'List'", '', 'class A extends B')}class B { List<int> toList() => []; }`,
      '2:7: error: the generated toList does not fit the method that A inherits from B',
    ],
    [
      data("'with': ['map']", "String toJson() => '';"),
      '3:3: error: the generated toMap needs a toJson for a map, and this one is for String',
    ],
  ])('is refused: %s', async (text, message) => {
    const { messages } = await project({ 'lib/a.dart': text }).generate();
    expect(messages).toEqual([`lib/a.dart:${message}`]);
  });
});

describe('an import', () => {
  const user = { id: 1, to_dto: 2, home: { zip: 3 }, pets: [{ name: 'a' }] };
  const json = (dir, options, source = 'user.json') => ({ type: 'json', source, dir, options });

  test('gives the names to objects, lists and unions, in every style', async () => {
    const styles = ['data', 'model', 'equatable', 'json_serializable', 'freezed'];
    const reference = (name) => ({ $ref: `#/components/schemas/${name}` });
    const object = (key) => ({ required: [key], properties: { [key]: { type: 'integer' } } });
    const schemas = {
      Cat: object('lives'),
      Dog: object('bones'),
      Animal: { oneOf: [reference('Cat'), reference('Dog')] },
      Mix: { anyOf: [reference('Cat'), reference('Dog')] },
    };
    const options = { methodSuffix: 'Dto' };
    const app = await generated({
      'user.json': JSON.stringify(user),
      'photos.json': '[{"id": 1}]',
      'api.json': JSON.stringify({ openapi: '3.0.0', paths: {}, components: { schemas } }),
      'dartgenerate.json': config(
        ...JSON.parse(builderConfig()).generators,
        ...styles.map((style) => json(`lib/${style}`, { ...options, style })),
        json('lib/api', options, 'photos.json'),
        { ...json('lib/api', { ...options, modelsOnly: true }, 'api.json'), type: 'openapi' },
      ),
    });
    const checks = styles.map(
      (style) => `expect(${style}.User.fromDto(user).toDto(), user);
expect(${style}.User.fromDto(user).pets.single.toDto(), {'name': 'a'});
expect(${style}.User.fromDto(user).toDtoValue, 2);`,
    );
    await expectOnVm(
      app,
      `final user = jsonDecode('${JSON.stringify(user)}') as Map<String, dynamic>;
${checks.join('\n')}
expect(Photos.fromDto([{'id': 1}]).toDto(), [{'id': 1}]);
expect(Animal.fromDto({'bones': 1}).toDto(), {'bones': 1});
expect(Mix.fromDto({'bones': 1, 'lives': 9}).toDto(), {'lives': 9, 'bones': 1});`,
      {
        libraries: 'lib/api/',
        imports: styles
          .map((each) => `import 'package:app/${each}/user.dart' as ${each};`)
          .join(''),
      },
    );
  });

  test.each(['data', 'model', 'equatable'])(
    'of the style %s follows a new suffix',
    async (style) => {
      const app = project({ 'user.json': JSON.stringify(user) });
      const importWith = async (methodSuffix) => {
        app.write('dartgenerate.json', config(json('lib', { style, methodSuffix })));
        const { messages } = await app.generate();
        const names = app
          .read('lib/home.dart')
          .match(/\b(?:from|to)(?:Map|Row|Dto)(?=\(.*(?:=>|\{))/g);
        return [messages, [...new Set(names)].sort()];
      };
      const [, always] = await importWith(undefined);
      expect(await importWith('row')).toEqual([[], [...always, 'fromRow', 'toRow'].sort()]);
      expect(await importWith('Map')).toEqual([[], ['fromMap', 'toMap']]);
      expect(await importWith('Json')).toEqual([[], always]);
      expect(await importWith('Dto')).toEqual([
        [
          expect.stringMatching(
            /^lib\/user.dart:\d+:\d+: error: the suffix Dto would give User a method with the name of its field toDto$/,
          ),
        ],
        always,
      ]);
    },
  );

  test('takes the suffix as a flag, and refuses one that gives no free names', () => {
    const files = { 'user.json': '{"id": 1}' };
    const app = project(files);
    app.cli('import json user.json --out lib --method-suffix Map'.split(' '));
    expect(app.read('lib/user.dart')).toContain('factory User.fromMap(');
    expect(refusedImport(files, 'json user.json --method-suffix String', 2)).toContain(
      'names that are illegal or taken',
    );
    app.write('dartgenerate.json', config(json('lib', { methodSuffix: 'a-b' })));
    expect(app.cli().stderr).toMatch(/^dartgenerate.json:9:25: error: 'methodSuffix' would give/);
  });
});
