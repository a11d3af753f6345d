/** An import that is answered from the memory of the last one gives what a full import would. */
import { cpSync, existsSync, readdirSync, statSync, utimesSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { applyEdit } from '../src/engine/edit/apply.js';
import { undo } from '../src/engine/edit/undo.js';
import { importSteps } from '../src/importers/import.js';
import { readers } from '../src/importers/registry.js';
import { fewestToRemember } from '../src/importers/repeats.js';
import { config, project, pubspec, settled } from './support/project.js';

const thing = 'lib/api/thing0.dart';
const record = 'lib/api/.dartgen-import.json';

/** `Card` is a name of Flutter's, and the union gives a class that generators add nothing to. */
function document(first = 'Thing0') {
  const object = (key) => ({ type: 'object', properties: { [key]: { type: 'integer' } } });
  const reference = (name) => ({ $ref: `#/components/schemas/${name}` });
  const others = Array.from({ length: fewestToRemember }, (_, index) => [
    `Other${index}`,
    { type: 'string', enum: ['on', 'off'] },
  ]);
  const schemas = {
    [first]: object('size'),
    Card: object('suit'),
    Either: { oneOf: [reference(first), reference('Card')] },
    ...Object.fromEntries(others),
  };
  return JSON.stringify({ openapi: '3.0.3', paths: {}, components: { schemas } });
}

const files = { 'api.json': document(), 'lib/main.dart': 'void main() {}\n' };

/** Counts how often the source is read, which a recalled import does not do. */
function countReads() {
  const read = vi.spyOn(readers.openapi, 'read');
  onTestFinished(() => read.mockRestore());
  return async (work) => {
    read.mockClear();
    const result = await work();
    return { result, isRead: read.mock.calls.length > 0 };
  };
}

/** What the import says and changes, without the project's own path. */
async function runImport(app, options = {}, write = true) {
  const request = { kind: 'openapi', source: app.path('api.json'), out: app.path('lib/api') };
  const steps = () => importSteps({ ...request, ...options } as never);
  const outcome = await applyEdit('import', { cwd: app.root, write }, steps).then(
    ({ changes, diagnostics, notes }) => ({
      changed: changes.map(({ path }) => path),
      diagnostics,
      notes,
    }),
    (problem) => ({ thrown: problem.diagnostics }),
  );
  return JSON.parse(JSON.stringify(outcome).replaceAll(app.root, ''));
}

function cloneOf(app) {
  const clone = project({ 'pubspec.yaml': undefined });
  cpSync(app.root, clone.root, { recursive: true, filter: (path) => !path.endsWith('.dart_tool') });
  return clone;
}

function memoryOf(app) {
  const name = readdirSync(app.path('.dart_tool/dartgen')).find((each) => each.startsWith('step-'));
  return `.dart_tool/dartgen/${name}`;
}

/** Imports again, and holds the result to that in a clone, which remembers nothing. */
async function importAgain(app, options = {}) {
  const clone = cloneOf(app);
  const plain = await runImport(clone, options);
  const again = await countReads()(() => runImport(app, options));
  expect([again.result, app.tree()]).toEqual([plain, clone.tree()]);
  return again;
}

describe('the command', () => {
  test('repeats the warnings that still hold, and no others', async () => {
    const flutter = `${pubspec()}dependencies:\n  flutter:\n    sdk: flutter\n`;
    const app = project({ ...files, 'pubspec.yaml': flutter });
    const options = { names: { Nothing: 'Else' } };
    const messages = ({ diagnostics }) => diagnostics.map(({ message }) => message);
    expect(messages(await runImport(app, options))).toEqual([
      expect.stringContaining('Flutter has its own Card'),
      'there is no Nothing to rename',
    ]);
    app.write('lib/main.dart', 'void main() => print(1);\n');
    app.write('lib/screen.dart', 'class Screen {}\n');
    const { result, isRead } = await importAgain(app, options);
    expect([isRead, messages(result)]).toEqual([false, ['there is no Nothing to rename']]);
  });

  const sameSizeAndTime = (app) => {
    const { atime, mtime } = statSync(app.path('api.json'));
    app.edit('api.json', 'size', 'mass');
    utimesSync(app.path('api.json'), atime, mtime);
  };

  test.each<[string, (app) => unknown, object?]>([
    ['a changed source of the same size and time', sameSizeAndTime],
    ['a deleted field', (app) => app.edit(thing, /@pragma\('json:size'.*\n.*/, '')],
    ['a deleted file', (app) => app.remove(thing)],
    ['a deleted record', (app) => app.remove(record)],
    ['a copied class', (app) => app.write('lib/api/copy.dart', app.read(thing))],
    ['new lints', (app) => app.write('analysis_options.yaml', 'formatter:\n  page_width: 40\n')],
    ['a changed config', (app) => app.write('dartgenerate.json', config())],
    ['another option', () => undefined, { style: 'model' }],
    ['another build', (app) => app.edit(memoryOf(app), 'not bundled', 'not BUNDLED')],
    ['a damaged memory', (app) => app.edit(memoryOf(app), '"outcome"', '"outcone"')],
    ['an undo', (app) => undo({ cwd: app.root })],
  ])('imports in full after %s', async (_, change, options = {}) => {
    const app = project(files);
    await runImport(app);
    await change(app);
    expect((await importAgain(app, options)).isRead).toBe(true);
  });

  test('tells one fetched source from another', async () => {
    const app = project(files);
    const source = 'https://example.com/api.json';
    const fetched = (text) => ({ source, given: new Map([[source, Buffer.from(text)]]) });
    await runImport(app, fetched(document()));
    expect((await importAgain(app, fetched(document()))).isRead).toBe(false);
    const { result } = await importAgain(app, fetched(document().replace('size', 'mass')));
    expect(result.changed).toContain(`/${thing}`);
  });

  test("a merge's warning is recalled only from an import that changed nothing", async () => {
    const app = project(files);
    await runImport(app);
    app.write('api.json', document('Thing1'));
    await runImport(app);
    const [second, third] = [await importAgain(app), await importAgain(app)];
    expect([second.isRead, third.isRead]).toEqual([true, false]);
    expect(third.result.diagnostics).toMatchObject([
      { message: 'the source no longer has Thing0' },
    ]);
  });

  test('a dry run is not remembered', async () => {
    const app = project(files);
    await runImport(app, {}, false);
    expect(existsSync(app.path('.dart_tool'))).toBe(false);
  });
});

describe('a generator', () => {
  const generator = config({ type: 'openapi', source: 'api.json', dir: 'lib/api' });

  test.each<[string, (app) => unknown, boolean]>([
    ['an edit elsewhere', (app) => app.write('lib/main.dart', '// Mine.\n'), false],
    ['a changed source', (app) => app.edit('api.json', 'size', 'mass'), true],
    ['a deleted field', (app) => app.edit(thing, /@pragma\('json:size'.*\n.*/, ''), true],
    ['a deleted file', (app) => app.remove(thing), true],
  ])('after its first run and %s', async (_, change, mustRead) => {
    const app = project({ ...files, 'dartgenerate.json': generator });
    expect((await app.generate()).messages).toEqual([]);
    change(app);
    const clone = cloneOf(app);
    const plain = await clone.generate({ cache: false });
    expect(await countReads()(() => app.generate())).toEqual({ result: plain, isRead: mustRead });
    expect(app.tree()).toEqual(clone.tree());
    expect(await app.generate({ cache: false })).toEqual(settled);
  });
});
