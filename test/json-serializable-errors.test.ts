/** What dartgen cannot do as json_serializable would is an error at its place, and writes nothing. */
import { expect, test } from 'vitest';
import { annotationImport, jsonProject, library } from './support/json-serializable.js';

const holding = (members: string) => `@JsonSerializable() class A {\n${members}\n}`;
const converter = `class C extends JsonConverter<Uri, int> { const C([int? unit]); }`;

test.each([
  [holding('Symbol? a;'), '4:1: error: Symbol has no fromJson'],
  [holding('Map<double, int>? a;'), '4:1: error: double cannot be the key of a map in JSON'],
  [holding('Money? a;'), '4:1: error: Money cannot be read, so its JSON form is not known'],
  [
    holding('@Cents() int? a;'),
    '4:1: error: Cents cannot be read, so it is not known what it says',
  ],
  [holding('var a = 1.isEven;'), '4:5: error: dartgen cannot tell the type of a'],
  [
    holding('A(int b);'),
    '4:3: error: fromJson has no value for this parameter, because b is not a field or a getter',
  ],
  [holding('A.named();'), '3:27: error: A has no unnamed constructor'],
  [
    holding("int? a; @JsonKey(name: 'a') int? b;"),
    "4:34: error: a and b both have the JSON key 'a'",
  ],
  [
    holding('@JsonKey(fromJson: parse) int? a;'),
    '4:20: error: dartgen cannot read the function parse',
  ],
  [
    holding('@JsonKey(defaultValue: Duration.zero) Duration? a;'),
    '4:24: error: this value must be a literal, or a constant that dartgen can read as one',
  ],
  [
    holding('@JsonKey(ignore: true, includeToJson: true) int? a;'),
    "4:50: error: a cannot have both 'ignore' and 'includeToJson'",
  ],
  [holding('@JsonKey(nmae: 1) int? a;'), "4:16: error: dartgen does not know 'nmae' of @JsonKey"],
  [
    holding('@C(1) Uri? a;') + converter,
    '4:1: error: json_serializable does not pass arguments to a converter',
  ],
  [holding('@C() @C() Uri? a;') + converter, '4:6: error: more than one converter applies to Uri?'],
  [
    holding('B? a;') + 'class B { B.fromJson(B json); }',
    '4:1: error: the JSON form of B is defined by itself',
  ],
  [
    holding('E? a;') + 'enum E { @JsonValue(1.5) a }',
    '5:22: error: the JSON value of E.a must be a string, an integer or null',
  ],
  [
    '@JsonSerializable() class A extends Entity {}',
    '3:37: error: Entity cannot be read, so its fields are not known',
  ],
  ['@JsonSerializable() class A extends A {}', '3:27: error: A inherits from itself'],
  ['@JsonSerializable() enum A { a }', '3:1: error: @JsonSerializable can stand only on a class'],
  ["@JsonLiteral('none.json') get a => 1;", '3:14: error: there is no file none.json'],
  [
    "@JsonLiteral('../../a.json') get a => 1;",
    '3:14: error: this must be a relative path to a file in the package',
  ],
])('%s', async (code, message) => {
  const { changed, messages } = await jsonProject({ 'lib/model.dart': library(code) }).generate();
  expect(messages[0]).toBe(`lib/model.dart:${message}`);
  expect(changed).toEqual([]);
});

test.each([
  ['field_renme: snake', "json_serializable has no option 'field_renme'"],
  ['checked: 1', "json_serializable's option 'checked' must be true or false"],
])('build.yaml cannot say %s', async (option, message) => {
  const app = jsonProject({
    'lib/model.dart': library(holding('')),
    'build.yaml': `targets: {$default: {builders: {json_serializable: {options: {${option}}}}}}`,
  });
  expect((await app.generate()).messages).toEqual([`build.yaml:1:63: error: ${message}`]);
});

test('a part cannot import the type of an inherited field', async () => {
  const app = jsonProject({
    'lib/base.dart': "import 'size.dart';\nclass Base { Size? size; }",
    'lib/size.dart': 'enum Size { small }',
    'lib/model.dart': `${annotationImport} import 'base.dart'; part 'model.g.dart';
@JsonSerializable() class A extends Base {}`,
  });
  expect((await app.generate()).messages).toEqual([
    'lib/model.dart:2:27: error: the code for A needs Size, which this library does not import',
  ]);
});

test("a function on a constructor's parameter is ignored, with a warning", async () => {
  const code = holding('A(@JsonKey(fromJson: int.parse) this.a); final int a;');
  const { changed, messages } = await jsonProject({ 'lib/model.dart': library(code) }).generate();
  expect(messages).toEqual([
    "lib/model.dart:4:22: warning: json_serializable ignores 'fromJson' on a constructor's parameter",
  ]);
  expect(changed).toEqual(['lib/model.g.dart']);
});

test.each([
  ['5.0.2', 'error'],
  ['6.5.4', 'warning'],
])('version %s of the builder gives a located %s', async (version, severity) => {
  const app = jsonProject({
    'lib/model.dart': library(holding('')),
    'pubspec.lock': `packages: {json_serializable: {version: "${version}"}}`,
  });
  expect((await app.generate()).messages).toEqual([
    `lib/model.dart:3:27: ${severity}: dartgen follows json_serializable 6.6 to 6.14, and this project has another version`,
  ]);
});
