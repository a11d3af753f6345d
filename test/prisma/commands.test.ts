/** The three ways to get a server: the command, the config and `prisma generate`. */
import { expect, test } from 'vitest';
import { emptyFolder, project, pubspec, readTree } from '../support/project.js';
import { fixture, makeBackend, prismaGenerate } from './backend.js';
import { generatorBlock } from './servers.js';

const datasource = 'datasource db {\n  provider = "postgresql"\n}\n';
const note = 'model Note {\n  id   Int    @id\n  text String\n}\n';
const tag = 'model Tag {\n  id Int @id\n}\n';
const backend = (files) =>
  project({ 'pubspec.yaml': undefined, 'schema.prisma': datasource + note + tag, ...files });
const importing = (kind) => [
  'import',
  'prisma',
  'schema.prisma',
  '--server',
  kind,
  '--out',
  'src/gen',
];

test('a server is written where there is no pubspec, and undo takes it back', () => {
  const { cli, tree } = backend({});
  const before = tree();
  const { status, stderr } = cli(importing('express'));
  expect([status, stderr]).toEqual([0, '']);
  expect(Object.keys(tree()).filter((path) => !path.includes('/core/'))).toEqual([
    'schema.prisma',
    'src/gen/express.ts',
    'src/gen/express/handlers.ts',
    'src/gen/express/query-strings.ts',
    'src/gen/express/validators.ts',
    'src/gen/schema.ts',
  ]);
  expect(cli(['undo']).status).toBe(0);
  expect(tree()).toEqual(before);
});

test("a model's files go with it, and the user's files stay", () => {
  const { cli, tree, edit } = backend({ 'src/gen/tag/own.service.ts': '// Mine.\n' });
  cli(importing('nestjs'));
  edit('schema.prisma', tag, '');
  expect(cli(importing('nestjs')).status).toBe(0);
  expect(Object.keys(tree()).filter((path) => /\/(?:tag|note)\//.test(path))).toEqual([
    'src/gen/note/note.controller.ts',
    'src/gen/note/note.module.ts',
    'src/gen/note/note.service.ts',
    'src/gen/tag/own.service.ts',
  ]);
});

test('an edited file is kept, and is an error once it is out of date, but a formatter is no edit', () => {
  const { cli, read, edit } = backend({});
  cli(importing('express'));
  edit('src/gen/schema.ts', /'/g, '"');
  edit('schema.prisma', '  text', '  /// @hidden\n  text');
  expect(cli(importing('express')).status).toBe(0);
  expect(read('src/gen/schema.ts')).toContain('isHidden: true');

  edit('src/gen/schema.ts', /$/, '// Mine.\n');
  edit('schema.prisma', tag, '');
  const { status, stderr } = cli(importing('express'));
  expect([status, stderr]).toEqual([1, expect.stringContaining('you have changed this file')]);
  expect(read('src/gen/schema.ts')).toContain('// Mine.');
});

test('a @hidden that Prisma gives to no field is an error', () => {
  const outcome = (line) => {
    const { cli, read } = backend({
      'schema.prisma': datasource + note.replace('  text String', line),
    });
    const { status, stderr } = cli(importing('express'));
    return status === 0
      ? read('src/gen/schema.ts').includes('isHidden: true')
      : /:\d+:\d+: .*/.exec(stderr)[0];
  };
  const lines = [
    '  text String @default("//") /// @hidden',
    '  /// @hidden\n  // Why.\n  text String',
    '  // @hidden\n  text String',
    '  /// @hidden\n\n  text String',
  ];
  const error = ':6:3: error: this hides no field';
  expect(lines.map(outcome)).toEqual([true, true, error, error]);
});

test('as a generator of the config, a server takes part in --check', () => {
  const generators = [
    { type: 'prisma', source: 'schema.prisma', dir: 'src/gen', options: { server: 'express' } },
  ];
  const { cli, edit, read } = backend({ 'dartgenerate.json': JSON.stringify({ generators }) });
  const statuses = () => [cli(['--check']), cli([]), cli(['--check'])].map(({ status }) => status);
  expect(statuses()).toEqual([1, 0, 0]);
  edit('schema.prisma', 'text', 'title');
  expect(statuses()).toEqual([1, 0, 0]);
  expect(read('src/gen/schema.ts')).toContain('title');
});

test('prisma generate writes the server and the Dart package from a schema of several files', () => {
  const root = emptyFolder();
  const blocks =
    generatorBlock('server', { target: 'express', output: '../gen' }) +
    generatorBlock('app', { target: 'dart', output: '../app/lib/db' });
  makeBackend(root, {
    'app/pubspec.yaml': pubspec(),
    'prisma/main.prisma': datasource + blocks,
    'prisma/models/note.prisma': note,
  });
  const { status, output } = prismaGenerate(root, 'prisma');
  expect(status, output).toBe(0);
  expect(readTree(`${root}/gen`)['schema.ts']).toContain('note:');
  expect(readTree(`${root}/app/lib/db`)['note.dart']).toContain('Note.fromJson');
});

test.each([
  [{}, 'needs a target, one of: dart, express, nestjs'],
  [{ target: 'nestjs', GuardClas: 'A' }, 'GuardClass'],
  [{ target: 'nestjs', GuardClass: 'A' }, 'only half of the options for a guard'],
  [{ target: 'dart' }, 'pubspec.yaml'],
])('prisma generate fails for the block %j', (settings, message) => {
  const root = emptyFolder();
  makeBackend(root, {
    'schema.prisma':
      fixture('schema.prisma') + generatorBlock('ours', { ...settings, output: './gen' }),
  });
  const { status, output } = prismaGenerate(root);
  expect([status, output]).toEqual([1, expect.stringContaining(message)]);
  expect(output).not.toMatch(/^\s+at /m);
});
