/** The Dart in the manual, and the example package. */
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { project, readTree, repository } from './support/project.js';
import { runDart } from './support/toolchain.js';

test('the marked classes of the manual and the example generate and run', async () => {
  const pages = [
    readFileSync(join(repository, 'README.md'), 'utf8'),
    ...Object.values(readTree(join(repository, 'docs'))),
  ];
  const blocks = pages.flatMap((page) =>
    [...page.matchAll(/```dart\n(@pragma[^]*?)```/g)].map((match) => match[1]),
  );
  expect(blocks.length).toBeGreaterThan(5);
  const shared = "enum Role { admin }\n@pragma('data')\nclass Address {}\n";
  const manual = project({
    'lib/shared.dart': shared,
    ...Object.fromEntries(
      blocks.map((text, index) => [`lib/b${index}.dart`, `import 'shared.dart';\n${text}`]),
    ),
  });
  const example = project();
  cpSync(join(repository, 'example'), example.root, { recursive: true });
  for (const app of [manual, example]) expect((await app.generate()).messages).toEqual([]);
  manual.write(
    'check.dart',
    `import 'dart:async';\nimport 'package:checks/checks.dart';\nimport '${pathToFileURL(example.path('bin/main.dart')).href}' as example;
    ${blocks.map((_, index) => `import 'package:app/b${index}.dart' as b${index};`).join('\n')}
    void main() {
      final lines = <String>[];
      runZoned(example.main, zoneSpecification: ZoneSpecification(print: (a, b, c, line) => lines.add(line)));
      expect(lines.first, '{status: on_hold, placed_at: null, lines: [{sku: tea, unit_price: 4.0}]}');
    }`,
  );
  expect(
    await runDart({ docs: manual.path('check.dart') }, { app: manual.root, shop: example.root }),
  ).toEqual({ docs: 'ok' });
});
