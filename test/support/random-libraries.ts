/** Random libraries whose declarations refer to each other in every way, with users of them. */
import fc from 'fast-check';

const declaration = fc.record({
  kind: fc.constantFrom(
    'class',
    'class',
    'class',
    'enum',
    'mixin',
    'type',
    'function',
    'extension',
  ),
  isPrivate: fc.constantFrom(false, false, false, true),
  modifier: fc.constantFrom('', '', '', 'base', 'final', 'interface', 'sealed'),
  relation: fc.constantFrom('', '', '', 'extends', 'implements'),
  uses: fc.array(fc.tuple(fc.nat(99), fc.nat(99)), { maxLength: 2 }),
  foreign: fc.constantFrom(
    '0',
    '0',
    'math.max<int>(1, 2)',
    'jsonEncode(1).length',
    "'a'.far",
    'Far().n',
  ),
});

/** Declaration `i` has `int` members `n$i`, which is static, `_s$i`, which is too, and `_m$i`. */
function useOf({ kind, name, index }, way) {
  if (kind === 'function') return `${name}()`;
  if (kind === 'extension') return `1.x${index}`;
  return [
    `${name}.n${index}`,
    `'\${${name}.n${index}} ${name}'.length`,
    `<${name}>[].length`,
    `((${name}? x) => x == null ? 1 : 2)(null)`,
    `((int ${name}) => ${name} + 1)(1)`,
    `${name}._s${index}`,
    `((${name}? x) => x?._m${index} ?? 5)(null)`,
  ][way % 7];
}

function library(specs) {
  const all = specs.map((spec, index) => ({
    ...spec,
    index,
    name: `${spec.isPrivate ? '_' : ''}${spec.kind === 'function' ? 'f' : 'D'}${index}`,
  }));
  const texts = all.map((each) => {
    const { kind, name, index, relation, uses, foreign } = each;
    const terms = index === 0 ? [] : uses.map(([other, way]) => useOf(all[other % index], way));
    const sum = [index, foreign, ...terms].join(' + ');
    const members = `static int get n${index} => ${sum};\n  static const _s${index} = 7;\n  int get _m${index} => 3;`;
    const parent = relation && all.slice(0, index).findLast((other) => other.kind === 'class');
    each.isRestricted = parent?.isRestricted || /base|final/.test(each.modifier);
    const modifier = parent?.isRestricted ? 'final' : each.modifier;
    const head = {
      class: `${modifier === 'sealed' ? '' : 'abstract '}${modifier} class ${name}${parent ? ` ${relation} ${parent.name}` : ''} {`,
      enum: `enum ${name} { one;`,
      mixin: `mixin ${name} {`,
      type: `extension type ${name}(int it) {`,
    }[kind];
    if (kind === 'function') return `int ${name}() => ${sum};`;
    if (kind === 'extension')
      return `extension ${name} on int {\n  int get x${index} => ${sum};\n}`;
    return `/// See [${all[0].name}].\n${head}\n  ${members}\n}`;
  });
  return { open: all.filter(({ isPrivate }) => !isPrivate), texts };
}

const user = fc.record({
  from: fc.constantFrom('src/all.dart', 'barrel.dart', 'package:app/src/all.dart'),
  prefix: fc.constantFrom('', 'p'),
  clause: fc.constantFrom('', 'show', 'hide'),
  picks: fc.array(fc.boolean(), { minLength: 9, maxLength: 9 }),
});

function userText(open, { from, prefix, clause, picks }) {
  const used = open.filter(({ index }) => picks[index]);
  const listed = clause === 'show' ? used : open.filter((each) => !used.includes(each));
  const names = clause && listed.length > 0 ? ` ${clause} ${listed.map(({ name }) => name)}` : '';
  const values = used.map((each) => useOf({ ...each, name: `${prefix && 'p.'}${each.name}` }, 0));
  return `import '${from}'${prefix && ' as p'}${names};\n\nfinal values = [${values}];\n`;
}

export const randomLibraries = fc
  .record({
    specs: fc.array(declaration, { minLength: 3, maxLength: 9 }),
    users: fc.tuple(user, user, user),
    options: fc.constantFrom({}, {}, { suffix: 'X' }, { enumsDir: 'lib/enums' }, { export: true }),
  })
  .map(({ specs, users, options }) => {
    const { open, texts } = library(specs);
    const files = {
      'lib/src/all.dart': `import 'dart:convert';\nimport 'dart:math' as math;\n\nimport '../far.dart';\n\n${texts.join('\n\n')}\n`,
      'lib/far.dart': 'class Far { int n = 9; }\nextension Near on String { int get far => 4; }\n',
      'lib/barrel.dart': "export 'src/all.dart';\n",
      ...Object.fromEntries(users.map((each, n) => [`lib/u${n}.dart`, userText(open, each)])),
      'bin/main.dart': `${users.map((_, n) => `import 'package:app/u${n}.dart' as u${n};\n`).join('')}Object? run() => [u0.values, u1.values, u2.values];\n`,
    };
    return { files, options };
  });
