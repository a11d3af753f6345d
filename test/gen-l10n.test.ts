/** `dartgen refactor l10n` in an app that uses Flutter's gen-l10n. */
import { expect, test } from 'vitest';
import { expectOnVm } from './support/dart.js';
import { project } from './support/project.js';
import { dartString } from './support/random-models.js';

const material = "import 'package:flutter/material.dart';\n";
const arb = 'lib/l10n/app_en.arb';
const template = '{\n    "@@locale": "en",\n    "ok": "OK, then",\n    "signIn": "Log in"\n}\n';

const interpolated = (message) =>
  message
    .split(/\{(\w+)\}/)
    .map((part, index) => (index % 2 ? `'$${part}'` : dartString(part)))
    .join(' + ');

/** Stands in for what gen-l10n makes of a template. */
function classFor(text) {
  const entries = JSON.parse(text);
  const members = Object.keys(entries)
    .filter((key) => !key.startsWith('@'))
    .map((key) => {
      const parameters = Object.entries<{ type: string }>(
        entries[`@${key}`]?.placeholders ?? {},
      ).map(([name, { type }]) => `${type} ${name}`);
      const head = parameters.length > 0 ? `${key}(${parameters})` : `get ${key}`;
      return `  String ${head} => ${interpolated(entries[key])};\n`;
    });
  return `${material}
/// Callers can lookup localized strings with an instance of AppLocalizations
class AppLocalizations {
  static AppLocalizations? of(BuildContext context) => AppLocalizations();
${members.join('')}}
`;
}

function refactored(code, files = {}) {
  const app = project({
    'l10n.yaml': '',
    [arb]: template,
    'lib/a.dart': `${material}\n${code}`,
    ...files,
  });
  const run = () => JSON.parse(app.cli(['refactor', 'l10n', '--all', '--json']).stdout);
  const { diagnostics, changes } = run();
  expect(run().changes).toEqual([]);
  return {
    ...app,
    changes,
    warnings: diagnostics.map(({ line, message }) => `${line}: ${message}`),
  };
}

test('texts move into the template, and the app shows what it did before', async () => {
  const output = classFor(template);
  const app = refactored(
    `List<Text> all(BuildContext place, String? name, int other) => [
  const Text('Sign in'),
  Text('OK, then'),
  Text('$other for $name, and \${other + 1} more for $name'),
  Text("It's\\n\\$5"),
  Text('Delegate'),
  Text('登录'),
  Text('안녕 $name'),
];
`,
    {
      'lib/l10n/app_localizations.dart': output,
      'lib/old/strings_de.dart': `${material}/// The translations for German (\`de\`).\nText de(BuildContext context) => Text('Guten Tag');\n`,
    },
  );
  expect([app.warnings, app.changes.length]).toEqual([[], 2]);
  expect(app.read(arb)).toContain(template.slice(0, -3));
  expect(app.read(arb)).toContain('\n        "placeholders": {\n');
  expect(
    Object.keys(JSON.parse(app.read(arb)))
      .slice(3)
      .join(' '),
  ).toBe(
    'signIn2 other2ForNameAndValueMore @other2ForNameAndValueMore its5 delegate2 dengLu anNyeongName @anNyeongName',
  );
  app.write('lib/l10n/app_localizations.dart', classFor(app.read(arb)));
  await expectOnVm(
    app,
    `expect(all(const BuildContext(), null, 2).map((each) => each.data).toList(),
      ['Sign in', 'OK, then', '2 for null, and 3 more for null', "It's\\n\\$5", 'Delegate', '登录', '안녕 null']);`,
    { imports: material },
  );
});

test('each text gets the nearest context, or stays with a warning', () => {
  const app = refactored(`Widget a(Widget Function(BuildContext context) make) => Text('One');
Widget b(BuildContext outer) => Builder(builder: (ctx) => Text('Two'));
Widget c(BuildContext context) => Builder(builder: (_) => Text('Three'));
Widget d(BuildContext context) => MaterialApp(home: Button(onTap: () => Text('Four')));
Widget e(BuildContext context) => MaterialApp(builder: (context, child) => Text('Five'));
Widget f(BuildContext context) => Text('Six {}');
class G extends State<Page> {
  final field = Text('Seven');
  void initState() => show(Text('Eight'));
  static Widget alone() => Text('Nine');
  Widget paint(PaintingContext context) => Text('Ten');
  Widget get part => Text('Eleven');
}
`);
  expect(
    [...app.read('lib/a.dart').matchAll(/of\((\w+)\)!\.(\w+)/g)].map(([, ...parts]) =>
      parts.join(' '),
    ),
  ).toEqual(['ctx two', 'context three', 'context five', 'context eleven']);
  expect(app.warnings.map((each) => each.replace(' left as it is:', ''))).toEqual([
    '3: there is no BuildContext here',
    '6: the context here is above the app, which provides the translations',
    '8: gen-l10n would take its braces for a placeholder',
    '10: there is no BuildContext here',
    '11: a State cannot look up translations in initState',
    '12: there is no BuildContext here',
    '13: there is no BuildContext here',
  ]);
});

test('a text stays where its context would fail at run time', () => {
  const app = refactored(`Widget a(BuildContext context) => Watch(() => FluentApp(title: 'One'));
Widget b(BuildContext context) => Shell(localizationsDelegates: [], title: 'Two');
class C extends State<Page> {
  void initState() => _load();
  void _load() => _warn();
  void _warn() => show(Text('Three'));
  void save() async {
    await show(Text('Four'));
    show(Text('Five'));
    if (mounted) {
      show(Text('Six'));
    }
    show(Text('Seven'));
    if (!mounted) return;
    show(Text('Eight'));
  }
  void send() => post().then((_) => show(Text('Nine')));
}
`);
  expect(app.read('lib/a.dart').match(/(?<=\)!\.)\w+/g)).toEqual(['four', 'six', 'eight']);
  expect(app.warnings.map((each) => each.replace(/: left.*?: (\w+ \w+).*/, ' $1'))).toEqual([
    '3 the context',
    '4 the context',
    '8 a State',
    '11 the widget',
    '15 the widget',
    '19 the widget',
  ]);
});

test('a text stays where a local variable hides the context', () => {
  const app = refactored(`class C extends State<Page> {
  Widget a() {
    final context = key.currentContext;
    return Row(children: [Text('One'), Builder(builder: (context) => Text('Two'))]);
  }
  Widget b(BuildContext context) {
    for (final context in contexts) show(Text('Three'));
    return Text('Four');
  }
}
`);
  expect(app.read('lib/a.dart').match(/(?<=\)!\.)\w+/g)).toEqual(['two', 'four']);
  expect(app.warnings).toEqual(
    [6, 9].map(
      (line) => `${line}: left as it is: a local variable hides the BuildContext context here`,
    ),
  );
});

test('an import of the class is not repeated before gen-l10n has run, and a host name is no text', () => {
  const code = `import 'package:app/l10n/app_localizations.dart';

List<Text> a(BuildContext context) => [Text('One'), Text('t.me/news'), Text('api.example.net')];
`;
  expect(refactored(code).read('lib/a.dart')).toBe(
    `${material}\n${code.replace("'One'", 'AppLocalizations.of(context)!.one')}`,
  );
});

test('the settings of l10n.yaml are followed', () => {
  const app = refactored(`Widget a(BuildContext context, int n) => Text("It's $n");\n`, {
    'l10n.yaml': `arb-dir: texts
template-arb-file: de.arb
output-dir: lib/gen
output-localization-file: s.dart
output-class: S
nullable-getter: false
use-named-parameters: true
use-escaping: true
`,
    'texts/de.arb': '{}',
  });
  expect(app.read('lib/a.dart')).toMatch(
    /import 'gen\/s.dart';[^]*Text\(S.of\(context\).itsN\(n: n\)\)/,
  );
  expect(JSON.parse(app.read('texts/de.arb')).itsN).toBe("It''s {n}");
});

test.each([
  [{ 'l10n.yaml': 'output-class: Texts.\n' }, 'l10n.yaml:1:1: error: this is no name for a public'],
  [{ 'l10n.yaml': 'output-dir: gen\n' }, 'error: AppLocalizations would be outside lib'],
  [{ [arb]: 'ok: Fine\n' }, 'app_en.arb:1:1: error: invalid JSON'],
])('%j is refused, and nothing changes', (files, message) => {
  const code = `${material}Widget a(BuildContext context) => Text('Hello');\n`;
  const app = project({ 'l10n.yaml': '', [arb]: template, 'lib/a.dart': code, ...files });
  const before = app.tree();
  const { status, stderr } = app.cli(['refactor', 'l10n', '--all']);
  expect([status, stderr, app.tree()]).toEqual([1, expect.stringContaining(message), before]);
});

test('a variable that is declared further down in the block hides the context too', () => {
  const app = refactored(`Widget a(BuildContext context, bool isShown) {
  if (isShown) {
    final text = Text('One');
    final context = 1;
  }
  return Builder(key: f(Text('Two')), builder: (context) => Text('Three'));
}
`);
  expect(app.read('lib/a.dart').match(/(?<=\)!\.)\w+/g)).toEqual(['two', 'three']);
  expect(app.warnings).toEqual([expect.stringContaining('a local variable hides')]);
});

/** The context and the key of each call in a file, as `context one`. */
const calls = (text) =>
  [...text.matchAll(/\bof\((\w+)\)!\.(\w+)/g)].map(([, ...parts]) => parts.join(' '));

const reasons = ({ warnings }) => warnings.map((each) => each.replace(/^.*? as it is: /, ''));

test('a parameter without a type is a context only if its declaration or its use says so', () => {
  const app = refactored(
    `import 'package:pdf/widgets.dart' as pw;
import 'kit.dart';

a() => Job(builder: (context) => Text('One'));
b(BuildContext outer) => Job.later((context) => Text('Two'));
c() => Card(body: (index, c) => Text('Three'));
d() => pw.Builder(builder: (context) => Text('Four'));
e() => server.get('/', (context) => Text('Five'));
f(context) => Text('Six');
g(context) => Row(color: Theme.of(context).color, child: Text('Seven'));
h() => Unread(itemBuilder: (itemContext, index) => Text('Eight'));
class I extends StatelessWidget {
  build(context) => Text('Nine');
}
`,
    {
      'lib/kit.dart': `${material}
typedef Body = Widget Function(int index, BuildContext context);
class JobContext {}
class Job {
  Job({required Widget Function(JobContext context) builder});
  static void later(void Function(JobContext context) run) {}
}
class Base {
  Base({this.body});
  final Body? body;
}
class Card extends Base {
  Card({super.body});
}
`,
    },
  );
  expect(calls(app.read('lib/a.dart'))).toEqual([
    'outer two',
    'c three',
    'context seven',
    'itemContext eight',
    'context nine',
  ]);
  expect(reasons(app)).toEqual([
    'there is no BuildContext here',
    ...Array(3).fill('context has no type, and may not be a BuildContext'),
  ]);
});

test("only a class that extends Flutter's State has a context, and only where it may use it", () => {
  const app = refactored(`abstract class FormFieldState {}
class A extends FormFieldState {
  Widget a() => Text('One');
}
abstract class Base<T extends StatefulWidget> extends State<T> {}
class B extends Base<Page> {
  B.named() { show(Text('Two')); }
  void initState() { greet(context); _fill(); show(_heading); }
  void _fill() => items.forEach((each) => show(Text('Three')));
  Widget get _heading => Text('Four');
  Widget build(BuildContext context) => Text('Five');
  void open() => showDialog(context: context, builder: (_) => Text('Six \${f(_)}'));
  void save() async { if (await isSaved()) show(Text('Seven')); }
  void each() => items.forEach((item) async { show(await item, Text('Late')); });
  void wait() => Timer(second, () => show(Text('Later')));
  void ask() async => await confirm<bool?>(Text('Early'));
}
void greet(BuildContext context) => show(Text('Eight'));
c() => Provider(create: (BuildContext context) => Text('Nine'));
d(BuildContext context) => useMemoized(() => Text('Ten'));
class E extends State<Page> {
  Widget build(BuildContext context) => MaterialApp(home: _home(), builder: (context, _) => Text('Eleven'));
  Widget _home() => Text('Twelve');
}
`);
  expect(calls(app.read('lib/a.dart'))).toEqual([
    'context five',
    'context early',
    'context eleven',
  ]);
  const early = 'a State cannot look up translations in initState';
  expect(reasons(app)).toEqual([
    'there is no BuildContext here',
    'there is no BuildContext here',
    early,
    early,
    'the BuildContext of this route is called _',
    ...Array(3).fill('the widget may be gone by the time that this code runs'),
    early,
    'translations cannot be looked up in this callback of Provider',
    'translations cannot be looked up in this callback of useMemoized',
    'the context here is above the app, which provides the translations',
  ]);
});

test('what initState only starts is converted, and what runs in it or unmounted stays', () => {
  const app = refactored(`class A extends State<Page> {
  void initState() {
    WidgetsBinding.instance.addPostFrameCallback((_) => show(Text('One')));
    _load();
    _refresh();
  }
  void _load() async {
    show(Text('Early'));
    try {
      final rows = await fetch(Text('Argument'));
      if (mounted) show(Text('Two'));
    } catch (error) {
      if (!mounted) { show(Text('Gone')); return; }
      setState(() => show(Text('Three')));
    }
  }
  void _refresh() async {
    if (isStale) await fetch();
    if (isOld) { await fetch(); }
    try { check(); await fetch(); } finally {}
    if (mounted) show(Text('Perhaps'));
    await fetch();
    show(Text('Untested'));
  }
  void dispose() => WidgetsBinding.instance.addPostFrameCallback((_) => show(Text('Late')));
}
`);
  expect(calls(app.read('lib/a.dart'))).toEqual(['context one', 'context two', 'context three']);
  expect(reasons(app).map((each) => /initState|dispose|gone/.exec(each)?.[0])).toEqual([
    'initState',
    'initState',
    'gone',
    'initState',
    'gone',
    'dispose',
  ]);
});

test('the usual forms of a small app are converted before pub get', () => {
  const app = refactored(
    `class App extends StatelessWidget {
  Widget build(BuildContext context) => MaterialApp(
    home: Builder(builder: (c) => Row(children: [Text('One'), _below(c)])),
    routes: {'/two': (context) => Text('Two')},
    key: _above(context),
  );
  Widget _below(BuildContext context) => Text('Three');
  Widget _above(BuildContext context) => alsoAbove(context);
  Widget _untyped(context) => Text('Four');
}
Widget alsoAbove(BuildContext context) => Text('Above');
class Raw extends State {
  Widget get part => Text('Five');
  void restart() => runApp(App());
}
a(context) => showDatePicker(context: context, helpText: 'Six');
b() => BlocListener(listener: (context, state) => show(Text('Seven')));
c(BuildContext context) => showDialog(
  context: context,
  builder: (_) => const Row(children: [Text('Eight'), Text('Nine')]),
);
d(routeContext) => PageRouteBuilder(
  pageBuilder: (_, _, _) => Text('Ten', key: routeContext, onTap: (_) {}),
);
`,
    {
      'lib/b.dart': `import 'package:fluent_ui/fluent_ui.dart';
b(BuildContext context) => Link(builder: (context, open) => Text('Eleven'));
`,
    },
  );
  expect(calls(app.read('lib/a.dart') + app.read('lib/b.dart'))).toEqual([
    'c one',
    ...['two', 'three', 'four', 'five', 'six', 'seven'].map((key) => `context ${key}`),
    'routeContext eight',
    'routeContext nine',
    'routeContext2 ten',
    'context eleven',
  ]);
  expect(app.read('lib/a.dart')).toContain('builder: (routeContext) => Row(');
  expect(app.read('lib/a.dart')).toContain('pageBuilder: (routeContext2, _, _) =>');
  expect(app.warnings).toEqual([expect.stringMatching(/^13: .* is above the app/)]);
});

test('after an await, a text uses the context whose mounted the code has tested', () => {
  const app = refactored(`class A extends State<Page> {
  void a() => showDialog(builder: (dialog) => Button(onTap: () async {
    await close();
    if (mounted) show(Text('One'));
    if (context.mounted) show(Text('Two'));
    if (dialog.mounted) show(Text('Three'));
    if (other.mounted) show(Text('Four'));
  }));
}
`);
  expect(calls(app.read('lib/a.dart'))).toEqual(['context one', 'context two', 'dialog three']);
  expect(reasons(app)).toEqual(['the widget may be gone by the time that this code runs']);
});

test('the files of other generators are not touched', () => {
  const code = `${material}a(BuildContext context) => Text('Hello');\n`;
  const notices = {
    slang: '/// Generated file. Do not edit.',
    pigeon: '// Autogenerated from Pigeon (v22.0.0), do not edit directly.',
    ffigen: '// AUTO GENERATED FILE, DO NOT EDIT.',
    flutterfire: '// File generated by FlutterFire CLI.',
    block: '/*\n * Generated file. Do not modify.\n */',
    mine: '// Shows the generated password.\n// Do not edit the layout without asking.',
  };
  const app = refactored(
    '',
    Object.fromEntries([
      ...Object.entries(notices).map(([name, text]) => [`lib/${name}.dart`, `${text}\n${code}`]),
      ...['swagger', 'graphql', 'realm', 'reflectable'].map((tool) => [`lib/a.${tool}.dart`, code]),
    ]),
  );
  expect(app.changes.map(({ path }) => path).sort()).toEqual([arb, 'lib/mine.dart']);
});

test('no key or placeholder has a name that gen-l10n or another language has a use for', () => {
  const app = refactored(
    `a(BuildContext context, date, time) => [
  Text('Due $date $time'), Text('Override'), Text('Double'),
  Text('Hello'), Text('Bye'), Text('Stale'), Text('Orphan'), Text('Plain'),
];
`,
    {
      [arb]: JSON.stringify({
        hello: 'Hello',
        '@hello': { placeholders: { name: {} } },
        bye: 'Bye',
        '@orphan': {},
        simple: 'Plain',
        '@simple': { placeholders: {} },
      }),
      'lib/l10n/app_de.arb': '{"bye": "Tschüss {name}", "stale": "Alt", "simple": "Schlicht"}',
      'lib/l10n/app_fr.arb': '{',
    },
  );
  expect(
    app
      .read('lib/a.dart')
      .match(/(?<=\)!\.)\w+/g)
      .join(' '),
  ).toBe('dueDate2Time2 override2 double2 hello2 bye2 stale2 orphan2 simple');
  expect(JSON.parse(app.read(arb)).dueDate2Time2).toBe('Due {date2} {time2}');
});

test("a text stays where the class's name means something else", () => {
  const app = refactored(`a<S>(BuildContext context) => Text('One');\n`, {
    'l10n.yaml': 'output-class: S\n',
    'lib/b.dart': `${material}class S {}\nb(BuildContext context) => Text('Two');\n`,
  });
  expect([app.changes, reasons(app)]).toEqual([
    [],
    Array(2).fill('S is not the class of gen-l10n here'),
  ]);
});

test('a string that the code depends on is not translated', () => {
  const app = refactored(
    `a(BuildContext context, tab) {
  var size = 'Small';
  if (tab.title == 'Home') {}
  switch (tab.label) { case 'Inbox': }
  return [
    Tab(title: 'Home'), Tab(label: 'Inbox'), Tab(tooltip: 'Home'),
    Picker(options: ['Small']), Segment(value: 'Day'), Segments(selected: {'Day'}),
    address(pathSegments: ['Videos']), TextEditingValue(text: 'owner: me'),
    TextStyle(fontFamilyFallback: ['Noto Sans']), RouteSettings(name: 'Home page'),
  ];
}
`,
  );
  expect(app.read('lib/a.dart').match(/\w+: AppLocalizations|\[AppL|\{AppL/g)).toEqual([
    'tooltip: AppLocalizations',
  ]);
});

test('the user is told if the app lacks the delegates', () => {
  const advice = (more) =>
    project({
      'l10n.yaml': '',
      [arb]: template,
      'lib/l10n/app_localizations.dart': '/// AppLocalizations.localizationsDelegates\n',
      'lib/a.dart': `${material}a(BuildContext context) => Text('Hello');\n${more}`,
    }).cli(['refactor', 'l10n', '--all']).stdout;
  expect(advice('')).toContain('Give AppLocalizations.localizationsDelegates to the app');
  expect(advice('final all = [AppLocalizations.delegate];')).not.toContain('Give');
});
