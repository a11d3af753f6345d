/** `dartgen refactor l10n` and `dartgen refactor sizes`. */
import { describe, expect, test } from 'vitest';
import { expectOnVm } from './support/dart.js';
import { project, pubspec } from './support/project.js';
import { dartString } from './support/random-models.js';

const material = "import 'package:flutter/material.dart';\n";
const json = 'assets/translations/en-GB.json';
const keys = 'lib/generated/locale_keys.g.dart';

/** Runs a refactor, and checks that a second run changes nothing. */
function refactored(line: string, files) {
  const app = project(files);
  const before = app.tree();
  const run = (...flags) =>
    JSON.parse(app.cli(['refactor', ...line.split(' '), '--json', ...flags]).stdout);
  const planned = run('--dry-run');
  expect(app.tree()).toEqual(before);
  const { status, error, diagnostics, changes, notes } = run();
  expect(status, `${error} ${JSON.stringify(diagnostics)}`).toBe(0);
  expect([planned.changes.length, run().changes]).toEqual([changes.length, []]);
  return {
    ...app,
    before,
    notes,
    warnings: diagnostics.map(({ line, message }) => `${line}: ${message}`),
  };
}

/**
 * Refactors a Dart function `all` that lists one expression per row. A row is the expression and
 * what it must become, or the expression alone if it must stay.
 */
function rewrites(line: string, rows: string[][], more = '', files = {}) {
  const list = (column) => rows.map((row) => `  ${row[column] ?? row[0]},\n`).join('');
  const app = refactored(line, {
    'lib/a.dart': `${material}\nList<Object?> all(String name, int n) => [\n${list(0)}];\n${more}`,
    ...files,
  });
  expect(/=> \[\n([^]*?)^\];/m.exec(app.read('lib/a.dart'))[1]).toBe(list(1));
  return app;
}

const appText = `class AppText extends Text {
  const AppText(super.data, {this.font});
  final String? font;
}
`;

/** Translates the texts of the Dart function `all`, and expects those of the original code. */
async function expectSameTextsShown(app) {
  app.write('lib/before/a.dart', Buffer.from(app.before['lib/a.dart'], 'latin1'));
  await expectOnVm(
    app,
    `translations.addAll(jsonDecode(${dartString(app.read(json))}) as Map<String, Object?>);
    Object? shown(Object? e) => switch (e) {
      AppText() => e.data!.tr(),
      Text() => e.data,
      Column() => e.children.map(shown).toList(),
      Center() => shown(e.child),
      Tooltip() => e.message,
      String() || Map() || List() => e,
      _ => null,
    };
    for (final n in [1, 2]) expect(all('Zoë', n).map(shown).toList(), before.all('Zoë', n).map(shown).toList());`,
    {
      libraries: 'lib/a.dart',
      imports: `${material}import 'package:easy_localization/easy_localization.dart'; import 'package:app/before/a.dart' as before;`,
    },
  );
}

describe('l10n', () => {
  test('takes the texts of AppText, with their values', async () => {
    const app = rewrites(
      'l10n',
      [
        [
          "const AppText('Sign in', font: 'Open Sans')",
          "const AppText(LocaleKeys.sign_in, font: 'Open Sans')",
        ],
        ['AppText("Sign " \'in\')', 'AppText(LocaleKeys.sign_in)'],
        ["AppText('Sign in!')", 'AppText(LocaleKeys.sign_in_2)'],
        ["AppText(r'C:\\new $5')", 'AppText(LocaleKeys.c_new_5)'],
        ["AppText('''\nIt\\'s \"two\"\n  lines\\u00e9''')", 'AppText(LocaleKeys.its_two_linese)'],
        [
          "AppText(n > 1 ? 'Continue' : 'Other')",
          'AppText(n > 1 ? LocaleKeys.continue_text : LocaleKeys.other_text)',
        ],
        ["AppText('你好')", 'AppText(LocaleKeys.ni_hao)'],
        ["AppText('2 days')", 'AppText(LocaleKeys.text_2_days)'],
        [
          "AppText('Hi $name, $name {n} ${n + 1} $n')",
          "AppText(LocaleKeys.hi_name_name_n_value_n2.tr(namedArgs: {'name': name.toString(), 'value': (n + 1).toString(), 'n2': n.toString()}))",
        ],
        [
          "AppText('${name.length} ${n == 1 ? 'item' : 'items'} left')",
          "AppText(LocaleKeys.length_value_left.tr(namedArgs: {'length': name.length.toString(), 'value': (n == 1 ? LocaleKeys.item.tr() : LocaleKeys.items.tr()).toString()}))",
        ],
        ["AppText('Dear ' + name)", 'AppText(LocaleKeys.dear.tr() + name)'],
        ["AppText('$n')"],
        ["AppText('https://a.example')"],
        ["AppText('See @:other')"],
        ["AppText('One ' /* why */ 'two')"],
        ["Text('Not asked for')"],
      ],
      appText,
    );
    expect(app.warnings).toEqual([
      expect.stringMatching(/^19: .*'@:'/),
      expect.stringMatching(/^20: .*comment/),
    ]);
    expect(app.notes.join('\n')).toMatch(
      /flutter pub add easy_localization\n.*assets\/translations\//,
    );
    await expectSameTextsShown(app);
  });

  test('--all takes what users see, and nothing else', async () => {
    const app = rewrites(
      'l10n --all',
      [
        [
          "const Text('Hello', key: Key('Hello there'), textDirection: TextDirection.ltr)",
          "Text(LocaleKeys.hello.tr(), key: const Key('Hello there'), textDirection: TextDirection.ltr)",
        ],
        [
          "const Column(children: [Center(child: Text('ok')), if (true) SizedBox(), ...[Text('1')]])",
          "Column(children: [Center(child: Text(LocaleKeys.ok.tr())), if (true) const SizedBox(), ...const [Text('1')]])",
        ],
        ["const AppText('Hello')", 'const AppText(LocaleKeys.hello)'],
        ["Tooltip(message: 'delete')", 'Tooltip(message: LocaleKeys.delete.tr())'],
        ["Text('Go'.toUpperCase())", 'Text(LocaleKeys.go.tr().toUpperCase())'],
        [
          "const {'The title': 'Your name', 'title': 'Your name'}",
          "{'The title': 'Your name', 'title': LocaleKeys.your_name.tr()}",
        ],
        ["(dynamic box) => box.put('theme', 'Dark mode')"],
        ["() { final why = 'Bad state here'; throw StateError(why); }"],
        ["Text('km/h')", 'Text(LocaleKeys.km_h.tr())'],
        ["{'Authorization': 'Digest $name'}"],
        ["'Bearer $name'"],
        [
          "switch (name) { 'Good day' => 'Same to you.', _ => name }",
          "switch (name) { 'Good day' => LocaleKeys.same_to_you.tr(), _ => name }",
        ],
        [
          "['Good day', 'Monday', 'snake_case']",
          "['Good day', LocaleKeys.monday.tr(), 'snake_case']",
        ],
        ["name == 'Some Name' || name.startsWith('Dr. No')"],
        [
          "['assets/My Logo.png', '/home/page', 'https://a.example/A', 'a@b.example', 'SELECT a FROM b']",
        ],
        ["() => print('Loading the page')"],
        ["() => throw 'Not a number'"],
        ["() => Exception('Could not load')"],
        ["() { assert(n > 0, 'Must be positive'); }"],
        ["RegExp('Hello world')"],
        ["AppText(name, font: 'Roboto')"],
      ],
      `${appText}
@Deprecated('Use the other one')
class Offline implements Exception {
  String get message => 'It went wrong';
}
`,
    );
    expect(app.warnings).toEqual([]);
    expect(app.read('lib/a.dart')).toMatch(/'Use the other one'[^]*'It went wrong'/);
    await expectSameTextsShown(app);
  });

  test('away from widgets, it takes messages and leaves data', () => {
    const app = refactored('l10n --all', {
      'lib/a.dart':
        "final a = [Region(name: 'North America'), Result(message: 'Try again'), 'That is too short.'];\n",
    });
    expect(Object.values(JSON.parse(app.read(json)))).toEqual(['Try again', 'That is too short.']);
  });

  test("leaves a text that a constant also holds, and works beside the app's own tr", async () => {
    const app = refactored('l10n --all', {
      'lib/a.dart': `${material}import 'b.dart';
const methods = ['Credit card'];
var chosen = 'Credit card';
Text shown(String tr) => Text('Pay \${tr.tr}');
`,
      'lib/b.dart': 'extension Own on String {\n  String get tr => this;\n}\n',
    });
    await expectOnVm(app, "expect([methods.indexOf(chosen), shown('').data], [0, 'pay_tr']);", {
      libraries: 'lib/a.dart',
    });
  });

  test('skips what must stay constant, with a note', async () => {
    const code = `${material}
const top = Text('At the top');
enum Tab { home(Text('Home page')); const Tab(this.label); final Text label; }
class Card extends Center {
  const Card({this.title = const Text('A default')}) : super(child: const Text('To super'));
  static const fixed = [Text('A static')];
  static final free = Text('Free one');
  final Text title;
  final Text field = const Text('A field');
  bool test(Object a) {
    const local = Text('A local');
    return switch (a) { const Text('A pattern') => true, _ => a == local };
  }
}
`;
    const app = refactored('l10n --all', { 'lib/a.dart': code });
    expect(app.warnings.map((each) => each.replace(/left.*because /, ''))).toEqual([
      '3: it is the value of a constant',
      '4: it is part of an enum value',
      '6: it is part of a const constructor',
      '6: it is part of a const constructor',
      '7: it is the value of a constant',
      '10: its class has a const constructor',
      '12: it is the value of a constant',
      '13: it is part of a pattern',
    ]);
    expect(JSON.parse(app.read(json))).toEqual({ free_one: 'Free one' });
    await expectOnVm(
      app,
      "expect([Card.free.data, const Card().title.data], ['free_one', 'A default']);",
      { libraries: 'lib/a.dart' },
    );
  });

  test('keeps the entries and constants that exist, a BOM and CRLF, and undo takes it back', () => {
    const crlf = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
    const old =
      '{\n\t"z": "Z",\n\t"10": "Ten",\n\t"save": "Store",\n\t"menu": {"open": "Open", "n": {"one": "A"}}\n}\n';
    const app = refactored('l10n --widgets Label', {
      [json]: crlf(old),
      'lib/keys.dart': crlf(
        "class LocaleKeys {\n  // Mine.\n  static const z = 'z';\n  static const ten = 'x';\n}\n",
      ),
      'lib/a.dart': crlf("part 'b.dart';\n"),
      'lib/b.dart': crlf(
        "part of 'a.dart';\n\nfinal all = [Label('Open'), Label(text: 'Save'), Label('Ten'), Label('save'), AppText('No')];\n",
      ),
      'lib/c.g.dart': "final a = Label('Built');\n",
      'lib/d.dart': "final a = Label('Broken'\n",
    });
    expect(app.warnings).toEqual([
      expect.stringContaining('skipped: '),
      '3: left as it is: this is a key already',
    ]);
    expect(app.read(json)).toBe(
      crlf(old.replace('}}\n', '}},\n\t"save_2": "Save",\n\t"ten_2": "Ten"\n')),
    );
    expect(app.read('lib/a.dart')).toBe(crlf("import 'keys.dart';\n\npart 'b.dart';\n"));
    expect(app.read('lib/b.dart')).toContain(
      "[Label(LocaleKeys.menu_open), Label(text: LocaleKeys.save_2), Label(LocaleKeys.ten_2), Label('save'), AppText('No')]",
    );
    const added = ['save', 'menu.open', 'menu.n', 'menu', 'save_2', 'ten_2'].map(
      (key) => `  static const ${key.replace('.', '_')} = '${key}';\n`,
    );
    expect(app.read('lib/keys.dart')).toBe(
      crlf(
        `class LocaleKeys {\n  // Mine.\n  static const z = 'z';\n  static const ten = 'x';\n${added.join('')}}\n`,
      ),
    );
    app.cli(['undo']);
    expect(app.tree()).toEqual(app.before);
  });

  test('takes its defaults from the config, works beside GetX, and leaves regions alone', async () => {
    const app = refactored('l10n lib/a.dart', {
      'dartgenerate.json': JSON.stringify({
        l10n: { widgets: ['Text'], translations: 'i18n/de.json' },
        generators: [],
      }),
      'i18n/de.json': '{}',
      'lib/a.dart': `${material}import 'package:get/get.dart';
final app = MaterialApp(home: Text('Früh'));
final other = Text('get_key'.tr);
class A {
  // #region dartgen
  final text = Text('In a region');
  // #endregion
}
`,
    });
    expect(app.read('i18n/de.json')).toBe('{\n  "fruh": "Früh"\n}');
    expect(app.warnings).toEqual([
      expect.stringMatching(/^3: .*before the translations are loaded/),
    ]);
    expect(app.read(keys)).toContain(
      "abstract class LocaleKeys {\n  static const fruh = 'fruh';\n}\n",
    );
    await expectOnVm(app, "expect((app.home as dynamic).data, 'fruh');", {
      libraries: 'lib/a.dart',
    });
  });

  test('a broken translation file gets a located error, and nothing changes', () => {
    const app = project({ [json]: '{\n  "a": }', 'lib/a.dart': "final a = AppText('Hi');\n" });
    const before = app.tree();
    expect(app.cli(['refactor', 'l10n'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`${json}:2:8: error`),
    });
    expect(app.tree()).toEqual(before);
  });
});

describe('sizes', () => {
  const table = [
    ['SizedBox(width: 10)', '10.horizontalGap'],
    ['const SizedBox(height: 2.5,)', '2.5.verticalGap'],
    ['EdgeInsets.all(.5)', '0.5.allPadding'],
    ['EdgeInsets.symmetric(horizontal: 12)', '12.horizontalPadding'],
    ['const EdgeInsets.symmetric(vertical: 8)', '8.verticalPadding'],
    ['EdgeInsets.only(bottom: 1e1)', '1e1.bottomOnly'],
    ['BorderRadius.circular(15)', '15.rounded'],
    ['RoundedRectangleBorder(borderRadius: BorderRadius.circular(12))', '12.roundShape'],
  ];
  const measured = (wanted) => `expect([for (final e in all('', 1).take(8)) switch (e) {
    SizedBox() => [e.width, e.height],
    EdgeInsets() => [e.left, e.top, e.right, e.bottom],
    BorderRadius() => [e.topLeft.x],
    _ => [(e as RoundedRectangleBorder).borderRadius.topLeft.x],
  }], <List<double?>>${JSON.stringify(wanted)});`;
  const sizes = (w, h, r) => [
    [10 * w, null],
    [null, 2.5 * h],
    Array(4).fill(r / 2),
    [12 * w, 0, 12 * w, 0],
    [0, 8 * h, 0, 8 * h],
    [0, 0, 0, 10 * h],
    [15 * r],
    [12 * r],
  ];

  test('makes the eight rewrites, and only where they match exactly', async () => {
    const app = rewrites('sizes', [
      ...table,
      ['const EdgeInsets.all(1).top', '1.allPadding.top'],
      [
        "const Padding(padding: EdgeInsets.all(4), child: Center(child: Text('a')))",
        "Padding(padding: 4.allPadding, child: const Center(child: Text('a')))",
      ],
      [
        'const <Widget>[SizedBox(width: 1), SizedBox.shrink(), const Center()]',
        '<Widget>[1.horizontalGap, const SizedBox.shrink(), const Center()]',
      ],
      [
        'const (a: SizedBox(width: 1), b: [1], c: identical(1, 1))',
        '(a: 1.horizontalGap, b: const [1], c: identical(1, 1))',
      ],
      [
        'SizedBox(width: 1, child: SizedBox(height: 2))',
        'SizedBox(width: 1, child: 2.verticalGap)',
      ],
      ['SizedBox(width: 1, height: 2)'],
      ['SizedBox(width: n > 1 ? null : 1)'],
      ['SizedBox(width: double.infinity)'],
      ['EdgeInsets.all(-1)'],
      ['EdgeInsets.only(top: 1)'],
      ['EdgeInsets.symmetric(horizontal: 1, vertical: 2)'],
      ['SizedBox(width: 1 /* why */)'],
      ['([SizedBox gap = const SizedBox(width: 1)]) => gap'],
    ]);
    expect(app.warnings).toEqual([
      expect.stringMatching(/^23: .*comment/),
      expect.stringMatching(/^24: .*default value/),
    ]);
    await expectOnVm(app, measured(sizes(1, 1, 1)), { libraries: 'lib/a.dart', imports: material });
  });

  test('scales with flutter_screenutil', async () => {
    const app = rewrites('sizes', table, '', {
      'pubspec.yaml': `${pubspec()}dependencies:\n  flutter_screenutil: any\n`,
    });
    await expectOnVm(app, measured(sizes(2, 3, 5)), { libraries: 'lib/a.dart', imports: material });
  });

  test("uses the package's own extension, and no name that another has", () => {
    const own = `${material}extension Gaps on num {\n  SizedBox get verticalGap => SizedBox(height: toDouble());\n  BorderRadius get rounded => BorderRadius.circular(1);\n}\n`;
    const app = rewrites(
      'sizes',
      table.map((row, index) => (index === 1 ? row : [row[0]])),
      '',
      {
        'lib/gaps.dart': own,
        'lib/numbers.dart': 'extension Numbers on int {\n  int get rounded => this;\n}\n',
        'lib/pdf.dart': "import 'package:pdf/widgets.dart';\n\nfinal gap = SizedBox(height: 1);\n",
      },
    );
    expect(app.warnings).toEqual([
      expect.stringContaining('nothing becomes .rounded'),
      expect.stringContaining('lacks horizontalGap, allPadding'),
    ]);
    expect({ ...app.tree(), 'lib/a.dart': '' }).toEqual({ ...app.before, 'lib/a.dart': '' });
    expect(app.read('lib/a.dart')).toContain("import 'gaps.dart';");
  });
});
