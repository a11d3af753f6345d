/** A split gives the analyzer nothing new to report. */
import { expect, test } from 'vitest';
import { expectAnalyzerClean } from './support/dart.js';
import { project } from './support/project.js';

const files = {
  // Each file of a package imports the barrel that exports it.
  'lib/src/barrel/all.dart': "export 'shop.dart';\nexport 'money.dart';\n",
  'lib/src/barrel/money.dart': 'class Money {}\n',
  'lib/src/barrel/shop.dart': `import 'all.dart';

class Shop {
  Money? cash;
  Order? last;
}

class Order {
  Money? total;
  Status? status;
}

enum Status { open }
`,
  'lib/src/barrel/user.dart': `import 'all.dart';
import 'shop.dart';

(Shop, Order)? both;
`,

  // After the split, one import gives all that another does.
  'lib/src/wide/narrow.dart': 'class A {}\n\nint b = 0;\n',
  'lib/src/wide/wide.dart': "export 'narrow.dart' show A;\n\nclass C {}\n",
  'lib/src/wide/first.dart': `import 'narrow.dart';
import 'wide.dart';

class First {
  (A, C)? pair;
}

class Second {
  int count = b;
}

class Third {
  (A, C)? pair;
}
`,

  // The analyzer counts Future as a use of dart:async, and a doc comment as a use of a prefix.
  'lib/src/idle.dart': `import 'dart:async';
import 'dart:convert' as convert;

class Idle {}

/// Waits for [convert.json].
class Waiting {
  Future<int>? result;
}
`,
  'lib/src/clock.dart': `import 'dart:async' show Stream, Timer;

class Clock {
  Timer? timer;
}

class Ticker {
  Stream<int>? ticks;
}
`,

  'lib/src/shown.dart': `import 'dart:io';
import 'dart:isolate';
import 'dart:math' show Random, max;

class Shown {
  Random? random;
  File? file;
}

class Larger {
  int value = max(1, 2);
  SendPort? port;
}
`,

  'lib/src/meta.dart': `// Has constants with the names of keywords, as package:meta does.
const factory = 1;
const required = 2;
const marked = 3;
`,
  'lib/src/keywords.dart': `import 'meta.dart';

@marked
class Keywords {}

class Made {
  factory Made({required int count}) => throw count;
}
`,

  'lib/src/ordering.dart': `extension Ordering on String {
  bool operator >(String other) => compareTo(other) > 0;
}
`,
  'lib/src/generic.dart': `import 'ordering.dart';

class Generic {
  Map<String, List<int?>> get all => {};
}

class Comparing {
  bool isLast(List<String> all) => all.last > all.first;
}
`,

  'lib/src/choice/stub.dart': 'int get level => 0;\n',
  'lib/src/choice/io.dart': 'int get level => 1;\n',
  'lib/src/choice/plain.dart': `import 'stub.dart' if (dart.library.io) 'io.dart';

class Plain {}

class Leveled {
  int value = level;
}

class Flat {}
`,

  // An inherited member is no name of dart:mirrors.
  'lib/src/reflecting.dart': `import 'dart:mirrors';

class Reflecting {
  InstanceMirror get mirror => reflect(this);
}

class Mirrored extends Reflecting {
  Object get same => mirror;
}
`,

  // A library's annotation uses a class that moves, or an import whose other user moves.
  'lib/src/marks/marks.dart': 'class Marks {}\n\nclass Mark {\n  const Mark();\n}\n',
  'lib/src/marks/noted.dart': `@Mark()
library;

import 'marks.dart';

class Noted {}

class Marked {
  (Mark, Marks)? both;
}
`,

  // The old file of a public library exports the new ones.
  'lib/public.dart': `class Public {}

class Left {
  (Public, Right)? both;
}

class Right {}
`,
};

test('no import is unnecessary or unused, and no shown name is unused', async () => {
  const app = project(files);
  expect(app.cli(['split', 'lib']).status).toBe(0);
  await expectAnalyzerClean(app);

  const imports = (path) => app.read(`lib/${path}.dart`).match(/(?<=^import ).*(?=;)/gm);
  expect(imports('src/barrel/order')).toEqual(["'all.dart'"]);
  expect(imports('src/barrel/user')).toEqual(["'all.dart'"]);
  expect(imports('src/wide/first')).toEqual(["'wide.dart'"]);
  expect(imports('src/wide/third')).toEqual(["'wide.dart'"]);
  expect(imports('src/shown')).toEqual(["'dart:io'", "'dart:math' show Random"]);
  expect(imports('src/larger')).toEqual(["'dart:isolate'", "'dart:math' show max"]);
  expect(imports('src/made')).toBeNull();
  expect([imports('src/choice/plain'), imports('src/choice/flat')]).toEqual([null, null]);
  expect(imports('left')).toEqual(["'public.dart'"]);
});

test("the annotations before a file's first import are the library's, and stay at its top", () => {
  const annotated = (code: string) => `// A test.\n@Deprecated('Old')\n${code}`;
  const app = project({
    'lib/src/m.dart': 'class M {}\nclass A {}\n',
    'lib/src/both.dart': annotated("import 'm.dart';\n\n(A, M)? both;\n"),
    'lib/src/moved.dart': annotated("import 'm.dart';\n\nA? moved;\n"),
    'lib/src/left.dart': annotated(
      "import 'dart:io';\n\nclass Left {}\n\nclass Gone extends File {}\n",
    ),
  });
  expect(app.cli(['split', 'lib']).status).toBe(0);
  expect(app.tree()).toMatchObject({
    'lib/src/both.dart': annotated("import 'a.dart';\nimport 'm.dart';\n\n(A, M)? both;\n"),
    'lib/src/moved.dart': annotated("import 'a.dart';\n\nA? moved;\n"),
    'lib/src/left.dart': annotated('library;\n\nclass Left {}\n'),
    'lib/src/gone.dart': "import 'dart:io';\n\nclass Gone extends File {}\n",
  });
});

test('a doc comment still finds the names that a @docImport gave it', () => {
  const app = project({
    'lib/src/far.dart': 'class Far {}\n',
    'lib/src/m.dart': `/// @docImport 'far.dart';
library;

class M {}

/// Unlike [Far].
class A {}

class B {}
`,
    'lib/src/notes.dart': "/// @docImport 'm.dart';\nlibrary;\n\n/// See [M] and [A].\nint? a;\n",
  });
  expect(app.cli(['split', 'lib', '--suffix', 'Dto']).status).toBe(0);
  expect(app.tree()).toMatchObject({
    'lib/src/a_dto.dart':
      "/// @docImport 'far.dart';\nlibrary;\n\n/// Unlike [Far].\nclass ADto {}\n",
    'lib/src/b_dto.dart': 'class BDto {}\n',
    'lib/src/notes.dart':
      "/// @docImport 'm.dart';\n/// @docImport 'a_dto.dart';\nlibrary;\n\n/// See [M] and [ADto].\nint? a;\n",
  });
});

test('an import that was unnecessary before is left to the user', () => {
  const app = project({
    ...files,
    'lib/src/wide/first.dart': files['lib/src/wide/first.dart'].replace('= b', '= 0'),
  });
  app.cli(['split', 'lib/src/wide/first.dart']);
  expect(app.read('lib/src/wide/first.dart')).toContain("import 'narrow.dart';");
  expect(app.read('lib/src/wide/third.dart')).not.toContain('narrow.dart');
});

test('before pub get, a name is hidden only from the library of Flutter that has it', () => {
  const code = (library) =>
    `import 'package:flutter/${library}.dart';\n\nclass Deck {\n  (Card, Page)? top;\n}\n\nclass Card {}\n\nclass Page {}\n`;
  const app = project({ 'lib/a/deck.dart': code('widgets'), 'lib/b/deck.dart': code('material') });
  app.cli(['split', 'lib']);
  expect(app.read('lib/a/deck.dart')).toContain("widgets.dart' hide Page;");
  expect(app.read('lib/b/deck.dart')).toContain("material.dart' hide Card, Page;");
});

test('what is @visibleForTesting or @protected stays with the code that uses it', () => {
  const app = project({
    'lib/src/engine.dart': `import 'package:meta/meta.dart';

class Engine {
  @protected
  void start() {}

  @visibleForTesting
  int speed = 0;
}

class Turbo extends Engine {
  void boost() => start();
}

class Driver {
  void drive(Engine engine) => engine.start();
}

class Gauge {
  int read(Engine engine) => engine.speed;
}
`,
  });
  const { changes, notes } = JSON.parse(app.cli(['split', 'lib', '--json']).stdout);
  expect(changes.map(({ path }) => path)).toEqual(['lib/src/engine.dart', 'lib/src/turbo.dart']);
  expect(notes.slice(0, 2)).toEqual([
    'Driver stays in lib/src/engine.dart: Driver may use Engine.start, which is @protected.',
    'Gauge stays in lib/src/engine.dart: Gauge may use Engine.speed, which is @visibleForTesting.',
  ]);
});
