/** The HTTP libraries that clients share, on the VM. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { expectAnalyzerClean, expectCheckFilePasses, expectOnVm } from './support/dart.js';
import { fixture, project, pubspec, repository } from './support/project.js';

const folder = join(repository, 'src/support/http');
const libraries = {
  'pubspec.yaml': `${pubspec('app', '^3.0.0')}dependencies:\n  dio: any\n  http: any\n`,
  ...Object.fromEntries(
    readdirSync(folder).map((name) => [`lib/${name}`, readFileSync(join(folder, name), 'utf8')]),
  ),
};

test('every transport follows redirects without credentials, and can be cancelled', async () => {
  const app = project({ ...libraries, 'check.dart': fixture('transports/check.dart') });
  await expectCheckFilePasses(app);
  await expectAnalyzerClean(app);
});

test('text is read and sent in its charset, and a header is read as far as it fits', async () => {
  const code = String.raw`
    Reply reply(List<int> bytes, Map<String, String> headers) => Reply(TransportResponse(200, headers, Uint8List.fromList(bytes)));
    Reply typed(String type, List<int> bytes) => reply(bytes, {'content-type': type});
    for (final (charset, text, bytes) in [
      ('UTF-8', 'é', [0xC3, 0xA9]),
      ('utf8', 'é', [0xC3, 0xA9]),
      ('"ISO-8859-1"', 'é', [0xE9]),
      ('windows-1252', '€é”', [0x80, 0xE9, 0x94]),
      ('iso-8859-15', '€œ', [0xA4, 0xBD]),
      ('utf-16le', 'é😀', [0xE9, 0, 0x3D, 0xD8, 0, 0xDE]),
      ('utf-16be', 'é', [0, 0xE9]),
      ('utf-16', 'é', [0xFE, 0xFF, 0, 0xE9]),
      ('shift_jis', 'a', [0x61]),
    ]) {
      final type = 'text/plain; charset=$charset';
      expect([typed(type, bytes).text, Body.text(type, text).bytes], [text, bytes]);
    }
    expect(typed('application/json', [0xFF, 0xFE, 0x31, 0]).json, 1);
    expect(typed('application/json', [0xEF, 0xBB, 0xBF, 0x31]).json, 1);
    expect(expectThrows<FormatException>(() => typed('text/plain; charset=koi8-r', [0xC1]).text).message.contains('koi8-r'), true);
    for (final charset in ['iso-8859-1', 'windows-1252', 'koi8-r']) {
      expectThrows<ArgumentError>(() => Body.text('text/plain; charset=$charset', 'я'));
    }
    otherCharsets['koi8-r'] = latin1;
    expect(typed('text/plain; charset=KOI8-R', [0xC1]).text, 'Á');
    const form = 'application/x-www-form-urlencoded; charset=iso-8859-1';
    expect(ascii.decode(Body.form({'a': 'é &'}, type: form).bytes), 'a=%E9%20%26');
    expect(typed(form, ascii.encode('a=%E9+%26=&b')).form({}), {'a': 'é &=', 'b': ''});
    expect(typed('', utf8.encode('a=%C3%A9é')).form({}), {'a': 'éé'});

    final headers = reply([], {'x-count': 'many', 'link': '</a?b=1,2>; title="x, y", </c>', 'x-days': 'Sun, 06 Nov 1994 08:49:37 GMT, Mon, 07 Nov 1994 08:49:37 GMT'});
    expect(headers.header('X-Count', (json) => json as int, num), null);
    expectThrows<FormatException>(() => headers.requiredHeader('X-Count', (json) => json as int, num));
    expect(headers.header<Object?>('Link', (json) => json, [null]), ['</a?b=1,2>; title="x, y"', '</c>']);
    expect(headers.header<Object?>('X-Days', (json) => json, [DateTime]), ['1994-11-06T08:49:37Z', '1994-11-07T08:49:37Z']);`;
  await expectOnVm(project(libraries), code, {
    libraries: 'lib/calls.dart',
    imports: "import 'package:app/charsets.dart';",
  });
});
