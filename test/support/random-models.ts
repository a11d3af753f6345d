/** Random Dart types, each with JSON values that it must give back unchanged, and classes of them. */
import fc from 'fast-check';

export const shared = `import 'package:decimal/decimal.dart';

export 'package:decimal/decimal.dart';

enum Size { small, large }

@pragma('enum')
class Mood {
  static const calm = Mood('calm');
}

@pragma('model')
class ReasonablyLongLeafName {
  @pragma('json:n')
  int n = 0;

  bool operator ==(Object other) => other is ReasonablyLongLeafName && other.n == n;
  int get hashCode => n;
}

@pragma('enum', {'case': 'snake'})
enum Pay { applePay, cash }

@pragma('data')
class Box<T> {
  final T value;
}

final zero = Decimal.parse('0');
`;

/** `json` gives JSON text, in which a double has its point. */
interface RandomType {
  dart: string;
  initial: string;
  json: fc.Arbitrary<string>;
}

const quoted = (values: fc.Arbitrary<unknown>) =>
  values.map((value) => JSON.stringify(String(value)));
const anyText = fc.oneof(
  fc.string({ unit: 'grapheme', maxLength: 5 }),
  fc.string({ maxLength: 12 }),
);
const halves = fc.integer({ min: -99, max: 99 }).map((whole) => `${whole}.5`);
const times = fc
  .integer({ min: 0, max: 2e9 })
  .map((seconds) => new Date(seconds * 1000).toISOString());

const keyTypes: RandomType[] = [
  { dart: 'String', initial: "'text'", json: quoted(anyText) },
  { dart: 'int', initial: '-1', json: fc.integer().map(String) },
  { dart: 'double', initial: '0', json: halves },
  { dart: 'num', initial: '1', json: fc.oneof(halves, fc.nat().map(String)) },
  { dart: 'bool', initial: 'false', json: fc.boolean().map(String) },
  { dart: 'DateTime', initial: 'DateTime.utc(2000, 1, 2)', json: quoted(times) },
  { dart: 'Decimal', initial: 'zero', json: halves },
  { dart: 'Size', initial: 'Size.small', json: quoted(fc.constantFrom('small', 'large')) },
  { dart: 'Mood', initial: "const Mood('')", json: quoted(anyText) },
];

const leafTypes: RandomType[] = [
  ...keyTypes,
  {
    dart: 'ReasonablyLongLeafName',
    initial: 'ReasonablyLongLeafName()',
    json: fc.nat().map((n) => `{"n":${n}}`),
  },
];

const isCommon = ({ dart }) => dart !== 'Decimal';
const dataKeyTypes: RandomType[] = [
  ...keyTypes.filter(isCommon),
  { dart: 'Decimal', initial: '', json: quoted(halves) },
  { dart: 'BigInt', initial: '', json: quoted(fc.bigInt()) },
  { dart: 'Uri', initial: '', json: quoted(fc.nat().map((n) => `https://example.com/${n}`)) },
  { dart: 'Pay', initial: '', json: quoted(fc.constantFrom('apple_pay', 'cash')) },
];
const dataLeafTypes = [
  ...dataKeyTypes,
  leafTypes.at(-1),
  { dart: 'Duration', initial: '', json: fc.integer().map(String) },
];

function randomType(depth: number, isData: boolean): fc.Arbitrary<RandomType> {
  const leaves = fc.constantFrom(...(isData ? dataLeafTypes : leafTypes));
  if (depth === 0) return leaves;
  const inner = maybeNullable(randomType(depth - 1, isData));
  const sequence = (name, initial, maxLength) =>
    inner.map(({ dart, json }) => ({
      dart: `${name}<${dart}>`,
      initial,
      json: fc.array(json, { maxLength }).map((items) => `[${items.join()}]`),
    }));
  const maps = fc
    .tuple(fc.constantFrom(...(isData ? dataKeyTypes : keyTypes)), inner)
    .map(([key, value]) => ({
      dart: `Map<${key.dart}, ${value.dart}>`,
      initial: '{}',
      json: fc
        .uniqueArray(fc.tuple(key.json, value.json), { maxLength: 2, selector: ([text]) => text })
        .map(
          (pairs) =>
            `{${pairs.map(([k, v]) => `${k.startsWith('"') ? k : `"${k}"`}:${v}`).join()}}`,
        ),
    }));
  const wrapping = (spell, around) =>
    inner.map(({ dart, json }) => ({ dart: spell(dart), initial: '', json: json.map(around) }));
  const dataOnly = fc.oneof(
    // A generic class cannot look into a record, so it compares that record's collections by identity.
    wrapping(
      (dart) => `Box<${dart}>`,
      (json) => `{"value":${json}}`,
    ).filter(({ dart }) => !dart.includes('(')),
    wrapping(
      (dart) => `(int, {${dart} named})`,
      (json) => `{"$1":1,"named":${json}}`,
    ),
  );
  return fc.oneof(
    leaves,
    isData ? dataOnly : leaves,
    leaves,
    sequence('List', '[]', 2),
    sequence('Set', 'const {}', 1),
    maps,
  );
}

function maybeNullable(types: fc.Arbitrary<RandomType>) {
  return fc.tuple(types, fc.boolean()).map(([type, nullable]) =>
    nullable
      ? {
          dart: `${type.dart}?`,
          initial: '',
          json: fc.oneof(type.json, type.json, fc.constant('null')),
        }
      : type,
  );
}

const names = fc.oneof(
  fc.constantFrom('data', 'json', 'e', 'k', 'v', 'from', 'value', 'other', '_hidden', '$cash'),
  fc.stringMatching(/^f[a-zA-Z]{0,28}[0-9]$/),
);

const fields = (isData) =>
  fc
    .record({ name: names, key: anyText, type: maybeNullable(randomType(isData ? 3 : 4, isData)) })
    .chain((field) => field.type.json.map((json) => ({ ...field, json })));

export function dartString(text: string) {
  return `"${[...text].map((char) => (/[ !#%-[\]-~]/.test(char) ? char : `\\u{${char.codePointAt(0).toString(16)}}`)).join('')}"`;
}

/** What people put between members, much of it looking like something that dartgen reads. */
const fillers = fc.constantFrom(
  '',
  '\n',
  '  // A comment with } and 😀.\n',
  '  /* nested /* comment */ // #region dartgen */\n',
  "  static const text$N = '''\n// #endregion\n${'}'}''';\n",
  '  // #region helpers\n\tint twice$N(int n) {\n\t\treturn n * 2;\n\t}\n  // #endregion\n',
);

const classes = (marker, fieldsOf) =>
  fc
    .record({
      suffix: fc.stringMatching(/^[A-Za-z]{0,24}$/),
      fields: fc
        .uniqueArray(fieldsOf, { maxLength: 7, selector: ({ name }) => name })
        .filter((list) => new Set(list.map(({ key }) => key)).size === list.length),
      fillers: fc.array(fillers, { minLength: 8, maxLength: 8 }),
      header: fc.constantFrom(
        '',
        '// Copyright\n\n',
        "library;\n\nimport 'dart:async';\n",
        "import 'dart:math';\n\n",
      ),
      lineEnd: fc.constantFrom('\n', '\r\n'),
      bom: fc.constantFrom('', '\uFEFF'),
      last: fc.constantFrom('', '\n'),
    })
    .map(({ suffix, fields, fillers, header, lineEnd, bom, last }) => {
      const name = `M${suffix}0`;
      const members = fields.map(
        ({ name, key, type }, index) =>
          `${fillers[index].replaceAll('$N', `${index}`)}  @pragma(${dartString(`json:${key}`)})\n` +
          (marker.includes('data')
            ? `  final ${type.dart} ${name};\n`
            : `  ${type.dart} ${name}${type.initial && ` = ${type.initial}`};\n`),
      );
      const text = `${header}import 'shared.dart';\n\n${marker}\nclass ${name} {\n${members.join('')}}${last}`;
      const json = `{${fields.map(({ key, json }) => `${JSON.stringify(key)}:${json}`).join()}}`;
      return { name, json, source: bom + text.replaceAll('\n', lineEnd) };
    });

export const randomModels = fc.oneof(
  classes("@pragma('model', 'clone,patchWith')", fields(false)),
  classes("@pragma('data')", fields(true)),
);
