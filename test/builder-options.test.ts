/** A wrong option of freezed or json_serializable is reported where it is written. */
import { expect, test } from 'vitest';
import { migrate } from '../src/engine/migrate/migrate.js';
import { freezedProject } from './support/freezed.js';
import { jsonProject, library } from './support/json-serializable.js';
import { project, pubspec } from './support/project.js';

const model = library('@JsonSerializable() class A {}');
const frozen = (name: string) =>
  `@freezed\nabstract class ${name} with _$${name} {\n  factory ${name}() = _${name};\n}`;

const buildYaml = (builder: string, option: string) => `targets:
  $default:
    builders:
      ${builder}:
        options:
          ${option}
`;

const wrongRename =
  "error: json_serializable's option 'field_rename' must be one of none, kebab, snake, pascal, screamingSnake";

test('an option of build.yaml is reported there, and once for all libraries', async () => {
  const app = jsonProject({
    'lib/model.dart': model,
    'lib/other.dart': model.replace('model.g', 'other.g'),
    'build.yaml': buildYaml('json_serializable', 'field_rename: snak'),
  });
  expect(await app.generate()).toMatchObject({
    changed: [],
    messages: [`build.yaml:6:11: ${wrongRename}`],
    hints: ["Did you mean 'snake'?"],
  });

  const global = 'global_options:\n  json_serializable:\n    options: {field_rename: 1}\n';
  app.write('build.yaml', buildYaml('json_serializable', 'field_rename: snake') + global);
  expect((await app.generate()).messages).toEqual([`build.yaml:9:15: ${wrongRename}`]);
});

test('an option of the config is reported there', async () => {
  const app = jsonProject({
    'lib/model.dart': model,
    'build.yaml': buildYaml('json_serializable', 'field_rename: snake'),
    'dartgenerate.json': `{"generators": [
  {"dir": "lib", "type": "model"},
  {"dir": "lib", "type": "json_serializable", "options": {"builder": {
    "field_rename": "upper"}}}
]}`,
  });
  expect((await app.generate()).messages).toEqual([`dartgenerate.json:4:5: ${wrongRename}`]);
});

test('a nested option of freezed is reported at its own key', async () => {
  const app = freezedProject({ a: frozen('A'), b: frozen('B') });
  app.write('build.yaml', buildYaml('freezed', 'map:\n            maybe_map: no'));
  expect((await app.generate()).messages).toEqual([
    "build.yaml:7:13: error: freezed's option 'maybe_map' must be true or false",
  ]);
});

test.each([
  ['json_serializable', 'field_rename: upper'],
  ['json_serializable', 'field_rename: [snake]'],
  ['freezed', 'union_value_case: upper'],
])("migrate reports %s's %s in build.yaml, before it moves", async (builder, option) => {
  const app = project({
    'pubspec.yaml': `${pubspec('app')}dev_dependencies:\n  ${builder}: any\n`,
    'lib/model.dart': model,
    'build.yaml': buildYaml(builder, option),
  });
  const before = app.tree();
  const { diagnostics } = await migrate({ cwd: app.root });
  expect(diagnostics).toMatchObject([
    {
      severity: 'error',
      path: expect.stringMatching(/build\.yaml$/),
      location: { line: 6, sourceLine: `          ${option}` },
    },
  ]);
  expect(app.tree()).toEqual(before);
});
