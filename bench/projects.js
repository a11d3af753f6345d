/** The projects that the benchmark runs on. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { dump } from 'js-yaml';

/** Ten fields, one of which is the model before it. No two models have a line in common. */
function fieldsOf(index) {
  return [
    ['int', 'id', '0'],
    ['String', 'name', "''"],
    ['String?', 'note'],
    ['double', 'price', '0'],
    ['bool', 'active', 'false'],
    ['DateTime?', 'created'],
    ['List<String>', 'tags', '[]'],
    ['Map<String, int>', 'counts', '{}'],
    ['num?', 'score'],
    [`Model${Math.max(0, index - 1)}?`, 'previous'],
  ];
}

export function model(index) {
  const members = fieldsOf(index).map(
    ([type, name, initial]) =>
      `  @pragma('json:${name}_${index}')\n  ${type} ${name}${index}${initial ? ` = ${initial}` : ''};\n`,
  );
  return `@pragma('model')\nclass Model${index} {\n${members.join('\n')}}\n`;
}

export function modelPath(index) {
  return `lib/models/model_${index}.dart`;
}

export function modelFile(index) {
  return (index > 0 ? `import 'model_${index - 1}.dart';\n\n` : '') + model(index);
}

const range = (count) => Array.from({ length: count }, (_, index) => index);

export function models(count) {
  return Object.fromEntries(range(count).map((index) => [modelPath(index), modelFile(index)]));
}

/** The fields of `model`, in a freezed class with JSON. */
export function freezedModels(count) {
  const file = (index) => `import 'package:freezed_annotation/freezed_annotation.dart';
${index > 0 ? `import 'model_${index - 1}.dart';\n` : ''}
part 'model_${index}.freezed.dart';
part 'model_${index}.g.dart';

@freezed
abstract class Model${index} with _$Model${index} {
  const factory Model${index}({
${fieldsOf(index)
  .map(
    ([type, name, initial]) =>
      `    ${initial ? `@Default(${initial}) ` : ''}${type} ${name}${index},`,
  )
  .join('\n')}
  }) = _Model${index};

  const Model${index}._();

  factory Model${index}.fromJson(Map<String, dynamic> json) => _$Model${index}FromJson(json);

  bool get hasNote => note${index}?.isNotEmpty ?? false;
}
`;
  const generators = ['freezed', 'json_serializable'].map((type) => ({
    dir: 'lib',
    type,
    recursive: true,
  }));
  return {
    'dartgenerate.json': JSON.stringify({ generators }),
    ...Object.fromEntries(range(count).map((index) => [modelPath(index), file(index)])),
  };
}

export function modelsInOneFile(count) {
  return {
    'lib/models/all.dart': range(count)
      .map((index) => model(index))
      .join('\n'),
  };
}

/** About 4 kB each, a hundred to a folder. */
export function unmarked(count) {
  const methods = range(40).map(
    (n) =>
      `  /// Adds ${n} to each value.\n  List<int> add${n}(List<int> all) => [for (final v in all) v + ${n}];\n`,
  );
  const file = (index) => [
    `lib/screens/s${Math.floor(index / 100)}/screen_${index}.dart`,
    `class Screen${index} {\n${methods.join('\n')}}\n`,
  ];
  return Object.fromEntries(range(count).map(file));
}

export function writeProject(root, files) {
  const generators = [
    { dir: 'lib', type: 'model', recursive: true },
    { dir: 'lib/models', type: 'index' },
  ];
  const all = {
    'pubspec.yaml': 'name: bench\nenvironment:\n  sdk: ^3.8.0\n',
    'dartgenerate.json': JSON.stringify({ generators }),
    ...files,
  };
  for (const [path, text] of Object.entries(all)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
}

/** The fields and keys of `models` in data classes, each with a getter, as real classes have. */
export function dataClasses(count) {
  const asData = (text, index) =>
    text
      .replace("'model'", "'data'")
      .replace(/^ {2}(?!@)(.*?)(?: = .*)?;$/gm, '  final $1;')
      .replace(/\}\n$/, `\n  bool get hasNote => note${index}?.isNotEmpty ?? false;\n}\n`);
  return Object.fromEntries(
    range(count).map((index) => [modelPath(index), asData(modelFile(index), index)]),
  );
}

/** A list of rows with nested objects, lists, timestamps and maps keyed by ids. */
export function jsonSample(megabytes) {
  const row = (id) =>
    JSON.stringify({
      id,
      name: `Row ${id}`,
      score: id / 8,
      created: new Date(id * 1e6).toISOString(),
      owner: id % 5 ? { id, active: true, address: { zip: `${id}`, lines: ['a', 'b'] } } : null,
      votes: { [id]: { up: 1 }, [id + 1]: { up: 0 } },
    });
  const rows = [];
  for (let size = 0; size < megabytes * 2 ** 20; size += rows.at(-1).length + 2)
    rows.push(row(rows.length));
  return `[${rows.join(',\n')}]`;
}

/** As JSON and as YAML. Nine in ten schemas have ten properties, and one in five has an operation. */
export function specification(count) {
  const ref = (index) => ({ $ref: `#/components/schemas/Thing${index % count}` });
  const object = (index) => ({
    type: 'object',
    description: `The thing number ${index}.`,
    required: ['id', 'name'],
    properties: {
      id: { type: 'integer' },
      name: { type: 'string' },
      price: { type: 'number' },
      is_active: { type: 'boolean', default: true },
      created_at: { type: 'string', format: 'date-time' },
      tags: { type: 'array', items: { type: 'string' } },
      labels: { type: 'object', additionalProperties: { type: 'string' } },
      state: ref(index - (index % 10)),
      parent: ref(index + 1),
      children: { type: 'array', items: ref(index + 7) },
    },
  });
  const schemas = {};
  const paths = {};
  for (let index = 0; index < count; index++) {
    const choice = { type: 'string', enum: ['new', 'open', 'closed'] };
    schemas[`Thing${index}`] = index % 10 === 0 ? choice : object(index);
    if (index % 5 !== 1) continue;
    const content = () => ({ 'application/json': { schema: ref(index) } });
    const put = {
      operationId: `putThing${index}`,
      tags: [`group${index % 100}`],
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
      requestBody: { required: true, content: content() },
      responses: {
        200: { description: 'Done.', content: content() },
        404: { description: 'None.' },
      },
    };
    paths[`/things${index}/{id}`] = { put };
  }
  const info = { title: 'Things', version: '1' };
  const document = { openapi: '3.0.3', info, paths, components: { schemas } };
  return {
    'api.json': JSON.stringify(document, undefined, 2),
    'api.yaml': dump(document, { noRefs: true }),
  };
}
