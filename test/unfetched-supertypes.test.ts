/** Code that would be different after `pub get` is not written. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { freezedProject } from './support/freezed.js';
import { annotationImport, jsonProject } from './support/json-serializable.js';
import { pubspec, settled } from './support/project.js';
import { packageConfig } from './support/toolchain.js';

const kit = `abstract class Entity {}
abstract class Aggregate extends Entity {}
abstract class Counted { int get count; }
mixin Coded on Enum { int toJson() => index; }
class Cubit {}
typedef Listener = void Function();
abstract class Equatable {}
`;

/** Does what `pub get` would for the package `name`, whose only library is `kit`. */
function fetchKit(app: ReturnType<typeof jsonProject>, name = 'kit') {
  app.write('vendor/pubspec.yaml', pubspec(name));
  app.write(`vendor/lib/${name}.dart`, kit);
  const packages = { app: app.root, [name]: join(app.root, 'vendor') };
  app.write('.dart_tool/package_config.json', packageConfig(packages));
}

test('freezed writes the same == before and after pub get', async () => {
  const app = freezedProject({
    a: `import 'package:bloc/bloc.dart';
@freezed
abstract class A with _$A {
  factory A(Item item, Cubit cubit, Listener listener, Pair pair, Own own) = _A;
}
class Item extends Entity {}
class Pair extends Equatable {}
class Own {}`,
  });
  expect((await app.generate()).messages).toEqual([]);
  expect(app.read('lib/a.freezed.dart').match(/(?<=\.equals\(other\.)\w+/g)).toEqual([
    'item',
    'cubit',
    'listener',
    'item',
    'cubit',
    'listener',
  ]);
  fetchKit(app, 'bloc');
  expect(await app.generate()).toEqual(settled);
});

const unionOf = (classes: string) =>
  freezedProject({
    a: `import 'package:kit/kit.dart';
@freezed
sealed class A with _$A {
  factory A.b(Cat pet) = B;
  factory A.c(Dog pet) = C;
}
class Pet {}
${classes}`,
  });

test("freezed does not guess the type that a union's cases share", async () => {
  const app = unionOf(`class Cat extends Aggregate implements Pet {}
class Dog extends Aggregate implements Pet {}`);
  expect(await app.generate()).toMatchObject({
    changed: [],
    messages: [expect.stringContaining('cannot name the type that Cat and Dog have in common')],
    hints: ["Run 'dart pub get'."],
  });
  fetchKit(app);
  expect((await app.generate()).messages).toEqual([]);
  expect(app.read('lib/a.freezed.dart')).toContain('Aggregate get pet');
});

test('freezed takes a shared type that no unfetched one can overtake', async () => {
  const app = unionOf(`class Animal extends Aggregate {}
class Cat extends Animal implements Pet {}
class Dog extends Animal implements Pet {}`);
  expect((await app.generate()).messages).toEqual([]);
  expect(app.read('lib/a.freezed.dart')).toContain('Animal get pet');
  fetchKit(app);
  expect(await app.generate()).toEqual(settled);
});

const jsonApp = (code: string) =>
  jsonProject({
    'lib/model.dart': `${annotationImport}\nimport 'package:kit/kit.dart';\npart 'model.g.dart';\n${code}\n`,
  });

test.each([
  [
    'Coded cannot be read, so its JSON form is not known',
    'enum Size with Coded { small }\n@JsonSerializable() class A { Size? size; }',
    "'size': instance.size",
  ],
  [
    'Counted cannot be read, and count may get its type from there',
    '@JsonSerializable() class A implements Counted { A(this.count); final count; }',
    "(json['count'] as num).toInt()",
  ],
])('json_serializable writes nothing where %s', async (message, code, written) => {
  const app = jsonApp(code);
  expect(await app.generate()).toMatchObject({
    changed: [],
    messages: [expect.stringContaining(`error: ${message}`)],
  });
  fetchKit(app);
  expect((await app.generate()).messages).toEqual([]);
  expect(app.read('lib/model.g.dart')).toContain(written);
});

test('json_serializable needs no interface that cannot change its code', async () => {
  const app = jsonApp(
    'enum Size implements Entity { small }\n@JsonSerializable() class A implements Entity { Size? size; }',
  );
  expect((await app.generate()).messages).toEqual([]);
  fetchKit(app);
  expect(await app.generate()).toEqual(settled);
});
