/** `dartgen new feature` and `dartgen new bloc`. */
import { chmodSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectAnalyzerClean, expectOnVm } from './support/dart.js';
import { builderConfig, project, pubspec, settled } from './support/project.js';
import { serve } from './support/server.js';
import { format } from './support/toolchain.js';

const flutter = "import 'package:flutter/material.dart' hide ConnectionState;";

/** Runs `dartgen new`, and checks that the formatter would change nothing that it wrote. */
async function scaffolded(line: string, files = {}) {
  const app = project({ 'pubspec.yaml': pubspec('app', '^3.9.0'), ...files });
  const { status, stdout, stderr } = app.cli(['new', ...line.split(' ')]);
  expect([status, stderr]).toEqual([0, '']);
  const paths = Object.keys(app.tree()).filter((path) => /^lib\/(?!dartgen_)/.test(path));
  const written = paths.map(app.read);
  expect(await format(written.map((text) => ({ text, version: '3.9' })))).toEqual(written);
  // Add the dependencies that the command asks for, as the user would.
  const added = ['flutter', ...(/pub add (\w+)\n/.exec(stdout)?.slice(1) ?? [])];
  if (!('pubspec.yaml' in files))
    app.edit(
      'pubspec.yaml',
      /$/,
      `dependencies:\n${added.map((name) => `  ${name}: any\n`).join('')}`,
    );
  return { ...app, stdout, paths };
}

const schema = (config, methods, response) => ({
  's.json': JSON.stringify(
    { config: { bloc: false, [config]: true }, api: { methods }, response },
    undefined,
    2,
  ).replace('1.5', '1.0'),
});

const methods = {
  getUser: { response: 'user' },
  listUsers: {
    query: { page_size: 'int', filter: { min_age: 1 }, ids: ['int'] },
    response: ['user'],
  },
  login: { body: { user_name: 'string!', device: { os: 'ios' } }, response: 'auth_token' },
  rename: {
    method: 'patch',
    path: '/users/:user_id/name',
    params: { user_id: 'string' },
    body: { name: 'a' },
    response: 'user',
  },
  deleteUser: { params: { id: 'int' } },
  update: {},
};
const responses = {
  user: {
    id: 1,
    full_name: 'string',
    score: 1.5,
    class: true,
    tags: 'list',
    extra: 'map',
    any: null,
    grid: [[1]],
    address: { geo: { lat: 'double' } },
    pets: [{ name: 'a' }],
  },
  auth_token: { token: 'string!', address: { ip: 'string' } },
};
const user = {
  id: 1,
  full_name: 'Zoë',
  score: 2,
  class: true,
  tags: [1],
  extra: { a: 1 },
  grid: [[2]],
  address: { geo: { lat: 1 } },
  pets: [{ name: 'p' }],
};

function answer({ line }) {
  if (line.startsWith('GET /users')) return [200, [user]];
  if (line === 'POST /login') return [200, { token: 't' }];
  return { 'DELETE /user/1': [204], 'DELETE /user/2': [403, 'No.'] }[line] ?? [200, user];
}

const imports = `${flutter} import 'package:app/dartgen_http/calls.dart' show Connection, CallFailure; import 'package:app/dartgen_http/io_transport.dart';`;
const repository = (stem, url) =>
  `final repository = ${stem}RepositoryImpl(${stem}RemoteDatasource(Connection(transport: const IoTransport(), baseUrl: '${url}')));`;

describe('a feature', () => {
  test('has the tree of feature_gen_cli, and works from the bloc to the server', async () => {
    const { url, requests } = await serve(answer);
    const app = await scaffolded('feature user s.json', schema('bloc', methods, responses));
    expect(app.stdout).toContain('flutter pub add flutter_bloc\n');
    expect(
      app.paths.map((path) => path.slice('lib/features/user/'.length, -'.dart'.length)),
    ).toEqual([
      'data/datasources/user_remote_datasource',
      'data/models/auth_token_model',
      'data/models/user_model',
      'data/repositories/user_repository_impl',
      'domain/entities/auth_token_entity',
      'domain/entities/user_entity',
      'domain/repositories/user_repository',
      ...['delete_user', 'get_user', 'list_users', 'login', 'rename', 'update'].map(
        (name) => `domain/usecases/${name}_usecase`,
      ),
      ...['bloc', 'event', 'state'].map((name) => `presentation/bloc/user_${name}`),
      'presentation/screen/user_screen',
    ]);
    expect(
      app.paths.filter(
        (path) => app.read(path).includes('package:') && !path.includes('presentation'),
      ),
    ).toEqual([]);
    expect(await app.generate()).toEqual(settled);
    await expectOnVm(
      app,
      `${repository('User', url)}
      const user = UserEntity(id: 1, fullName: 'Zoë', score: 2, classValue: true, tags: [1], extra: {'a': 1}, grid: [[2]], address: AddressEntity(geo: GeoEntity(lat: 1)), pets: [PetsEntity(name: 'p')]);
      expect([await GetUserUseCase(repository)(), user.score], [user, 2.0]);
      expect(await ListUsersUseCase(repository)(const ListUsersParams(queryParams: ListUsersQueryParams(pageSize: 5, filter: FilterQueryParams(minAge: 3), ids: [1, 2]))), [user]);
      final String token = (await LoginUseCase(repository)(const LoginParams(bodyParams: LoginBodyParams(userName: 'u', device: DeviceBodyParams())))).token;
      expect(token, 't');
      await repository.rename(const RenameParams(pathParams: RenamePathParams(userId: 'a/b'), bodyParams: RenameBodyParams(name: 'n')));
      await repository.update();
      final bloc = UserBloc(repository);
      Future<List<UserState>> after(UserEvent event) => (bloc..add(event)).stream.take(2).toList();
      UserEvent delete(int id) => UserEvent.deleteUser(DeleteUserParams(pathParams: DeleteUserPathParams(id: id)));
      expect(await after(const GetUserEvent()), [const UserLoading(), const UserState.getUserSuccess(user)]);
      expect((await after(delete(1))).last, const DeleteUserSuccess());
      expect((((await after(delete(2))).last as UserFailure).error as CallFailure).response?.status, 403);
      expect(UserScreen(repository: repository).build(const BuildContext()) is BlocProvider<UserBloc>, true);`,
      {
        libraries: 'lib/features',
        imports: `${imports} import 'package:flutter_bloc/flutter_bloc.dart';`,
      },
    );
    expect(requests.map(({ line, body }) => `${line} ${body}`.trim())).toEqual([
      'GET /user',
      'GET /users?page_size=5&filter%5Bmin_age%5D=3&ids=1&ids=2',
      'POST /login {"user_name":"u","device":{}}',
      'PATCH /users/a%2Fb/name {"name":"n"}',
      'PUT /user',
      'GET /user',
      'DELETE /user/1',
      'DELETE /user/2',
    ]);
    await expectAnalyzerClean(app);
  });

  test('with Riverpod, and one response that is a list', async () => {
    const { url } = await serve(answer);
    const app = await scaffolded(
      'feature connection s.json',
      schema('riverpod', { getUsers: {}, build: { response: null } }, [{ id: 'int' }]),
    );
    await expectOnVm(
      app,
      `${repository('Connection', url)}
      final ref = Ref({connectionRepositoryProvider: repository});
      await ref.read(connectionProvider.notifier).getUsers();
      expect(ref.read(connectionProvider), const GetUsersSuccess([ConnectionEntity(id: 1)]));
      await ref.read(connectionProvider.notifier).buildConnection();
      expect((((const ConnectionScreen().build(const BuildContext(), ref) as Scaffold).body as Center).child as Text).data, 'Done');`,
      {
        libraries: 'lib/features',
        imports: `${imports} import 'package:flutter_riverpod/flutter_riverpod.dart';`,
      },
    );
    await expectAnalyzerClean(app);
  });

  test('with GetX, long names, and names that are alike', async () => {
    const { url } = await serve(answer);
    const all = {
      deleteUser: methods.deleteUser,
      update: { query: { a: 1 } },
      updateQuery: { body: { "it's $": 1, a_b: 1, aB: 1 } },
      customerAccountStatement: {},
      getAllTheOutstandingInvoicesOfACustomer: { params: { id: 1 } },
    };
    const app = await scaffolded(
      'feature customer_account_statement s.json',
      schema('getx', all, { id: 'int' }),
    );
    await expectOnVm(
      app,
      `${repository('CustomerAccountStatement', url)}
      CustomerAccountStatementBinding(repository).dependencies();
      final controller = const CustomerAccountStatementScreen().controller;
      await controller.deleteUser(const DeleteUserParams(pathParams: DeleteUserPathParams(id: 1)));
      expect(controller.state.value, const DeleteUserSuccess(CustomerAccountStatementEntity()));`,
      { libraries: 'lib/features', imports },
    );
    await expectAnalyzerClean(app);
    await scaffolded(
      'feature customer_account_statement s.json',
      schema('bloc', all, { id: 'int' }),
    );
    await scaffolded(
      'feature customer_account_statement s.json',
      schema('riverpod', all, { id: 'int' }),
    );
  });

  test('keeps the files that exist, unless it is told not to', async () => {
    const files = {
      ...schema('bloc', methods, responses),
      'pubspec.yaml': `${pubspec('app', '^3.9.0')}dependencies:\n  flutter_bloc: any\n`,
    };
    const app = await scaffolded('feature user s.json', files);
    expect(app.stdout).not.toContain('pub add');
    const fresh = app.tree();
    const run = (...flags) =>
      JSON.parse(
        app.cli(['new', 'feature', 'user', 's.json', '--json', ...flags]).stdout,
      ).changes.map(({ path }) => path);
    expect([run(), run('-o')]).toEqual([[], []]);
    const [mine, gone] = app.paths;
    app.edit(mine, /^/, '// Mine.\n');
    app.remove(gone);
    expect([run(), run('--overwrite'), app.tree()]).toEqual([[gone], [mine], fresh]);
    app.cli(['undo']);
    expect(app.read(mine)).toMatch(/^\/\/ Mine/);
  });

  test.each([
    [schema('none', methods, responses), /:2:3: error: exactly one of bloc/],
    [schema('bloc', {}, responses), /:6:5: error: there is no method/],
    [schema('bloc', methods, undefined), /:1:1: error: 'response' is missing/],
    [schema('bloc', methods, 'user'), /error: expected an object, at #\/response/],
    [
      schema('bloc', { a: { response: 'usr' } }, responses),
      /:8:9: error: there is no response 'usr'[^]*'user'/,
    ],
    [schema('bloc', { a: { boddy: {} } }, responses), /:8:9: error: a method has no 'boddy'/],
    [schema('bloc', { a: { body: [1] } }, responses), /:8:9: error: expected an object/],
    [schema('bloc', { a: { method: 'FETCH' } }, responses), /:8:9: error: 'FETCH' is not a verb/],
    [schema('bloc', { a: { path: '/a/{id}' } }, responses), /:8:9: error: \{id\} is not among/],
    [
      schema('bloc', { a: { path: '/a', params: { id: 1 } } }, responses),
      /:10:11: error: the path has no \{id\}/,
    ],
    [schema('bloc', { a_b: {}, aB: {} }, responses), /error: two methods would be called aB/],
    [{ 's.json': '{"config": ' }, /:1:\d+: error: invalid JSON/],
  ])('a bad schema gets a located error, and nothing is written: %#', (files, message) => {
    const app = project(files);
    const before = app.tree();
    const { status, stderr } = app.cli(['new', 'feature', 'user', 's.json']);
    expect([status, app.tree()]).toEqual([1, before]);
    expect(stderr).toMatch(message);
  });

  test('reads types as people spell them', async () => {
    const types = {
      Int: 'int?',
      'Integer!': 'int',
      ' int64 ': 'int?',
      'BOOLEAN?': 'bool?',
      'float | null': 'double?',
      number: 'num?',
      'String!': 'String',
      'date-time': 'DateTime?',
      date: 'DateTime?',
      Uri: 'Uri?',
      any: 'Object?',
      Array: 'List<Object?>?',
      'List<int?>!': 'List<int?>',
      'bool[][]': 'List<List<bool>>?',
      '[Int]': 'List<int>?',
      'Map<String, List<double>>': 'Map<String, List<double>>?',
      'Hello!': 'String?',
      '[draft]': 'String?',
      'list of things': 'String?',
    };
    const response = Object.fromEntries(Object.keys(types).map((type, at) => [`f${at}`, type]));
    const sent = { getIt: { params: { at: 'DateTime' }, query: { from: 'Uri', n: 'number' } } };
    const app = await scaffolded('feature a s.json', schema('bloc', sent, response));
    expect(
      app.read('lib/features/a/data/models/a_model.dart').match(/(?<=^ {2}final ).*(?= f\d+;)/gm),
    ).toEqual(Object.values(types));
    await expectOnVm(
      app,
      `final a = AModel.fromJson({'f0': 1, 'f1': 2, 'f6': '', 'f8': '2020-01-02', 'f12': [null]}).toEntity();
      expect([a.f0, a.f8?.day, a.f12], [1, 2, [null]]);`,
      { libraries: 'lib/features' },
    );
    await expectAnalyzerClean(app);
  });

  test.each([
    'timestamp',
    'BigInt',
    'List<User>',
    'User[]',
    'Set<int>',
    'Map<int, int>',
    'date',
    'int(11)',
    'unsigned int',
    'null | int',
    'java.lang.Integer',
  ])('refuses the unclear type %s', (type) => {
    const app = project(schema('bloc', { a: { body: { b: type } } }, { id: 1 }));
    expect(app.cli(['new', 'feature', 'a', 's.json']).stderr).toContain(
      `s.json:9:11: error: dartgen cannot tell which type '${type}' means`,
    );
  });

  test('samples give types that read them', () => {
    const sample = {
      mix: [1, 2.5],
      any: [1, 'a'],
      some: [null, 1],
      rows: [{ a: 1 }, { b: [] }],
      n: 'int?',
      on: 'boolean',
    };
    const app = project(schema('bloc', { a: {} }, { feed: sample }));
    const run = () =>
      JSON.parse(app.cli(['new', 'feature', 'a', 's.json', '--json']).stdout).diagnostics.map(
        ({ message }) => message,
      );
    expect(run()).toEqual([expect.stringContaining('no method returns one')]);
    expect(
      app
        .read('lib/features/a/data/models/feed_model.dart')
        .match(/(?<=^ {2}final ).*;/gm)
        .join(' '),
    ).toBe(
      'List<double>? mix; List<Object?>? any; List<int?>? some; List<RowsModel>? rows; int? n; bool? on; int? a; List<Object?>? b;',
    );
    app.edit('s.json', '"a": {}', '"a": {}, "b": {}');
    expect(run()).toContainEqual(expect.stringContaining('lacks b'));
  });

  test('a name cannot lead out of lib/features', () => {
    const { status, stderr } = project(schema('bloc', methods, responses)).cli([
      'new',
      'feature',
      '../a',
      's.json',
    ]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('give a name such as')]);
  });
});

describe('a bloc', () => {
  test('has sealed events and states', async () => {
    const app = await scaffolded('bloc LoginBloc --dir lib/auth');
    expect(app.paths).toEqual(
      ['bloc', 'event', 'state'].map((name) => `lib/auth/login_bloc/login_${name}.dart`),
    );
    await expectOnVm(
      app,
      `final bloc = LoginBloc()..add(const LoginEvent.started());
      expect(await bloc.stream.take(2).toList(), [const LoginLoading(), const LoginSuccess()]);
      expect(LoginFailure('\${1}'), const LoginState.failure('1'));`,
      { libraries: 'lib/auth' },
    );
    await expectAnalyzerClean(app);
  });

  test('--cubit writes a cubit and its states', async () => {
    const app = await scaffolded('bloc sign-up --cubit');
    expect(app.paths).toEqual(
      ['cubit', 'state'].map((name) => `lib/sign_up_cubit/sign_up_${name}.dart`),
    );
    await expectOnVm(app, 'expect((SignUpCubit()..start()).state, const SignUpSuccess());');
    await expectAnalyzerClean(app);
  });

  test('--style freezed runs without build_runner if the config has that generator', async () => {
    const app = project({ 'dartgenerate.json': builderConfig(), 'lib/main.dart': '' });
    const { status, stdout } = app.cli(['new', 'bloc', 'login', '--style', 'freezed']);
    expect([status, stdout]).toEqual([0, expect.not.stringContaining('build_runner')]);
    await expectOnVm(
      app,
      `final bloc = LoginBloc()..add(const LoginEvent.started());
      expect(await bloc.stream.first, const LoginState.loading());`,
    );
  });

  test('--style freezed names only the packages that are missing', async () => {
    const app = await scaffolded('bloc login --style freezed', {
      'pubspec.yaml': `${pubspec('app', '^3.9.0')}dependencies:\n  bloc: any\ndev_dependencies:\n  build_runner: any\n`,
    });
    expect(app.stdout).toContain('flutter pub add freezed_annotation dev:freezed\n');
    expect(app.read('lib/login_bloc/login_bloc.dart')).toMatch(
      /package:bloc\/bloc[^]*part 'login_bloc.freezed.dart';/,
    );
    expect(app.read('lib/login_bloc/login_state.dart')).toContain(
      '@freezed\nsealed class LoginState with _$LoginState {',
    );
  });
});

test.each([
  ['bloc', 'UserBloc'],
  ['getx', 'UserController'],
  ['riverpod', 'GetUserUseCase'],
])('--get-it registers a feature with %s', async (presentation, top) => {
  const files = schema(presentation, { getUser: { response: 'user' } }, { user: { id: 1 } });
  const app = await scaffolded('feature user s.json --get-it', files);
  expect(app.stdout).toMatch(/pub add \w+ get_it/);
  await expectOnVm(
    app,
    `final locator = GetIt.instance;
    locator.registerFactory(() => const wire.Connection(transport: io.IoTransport(), baseUrl: ''));
    registerUser(locator);
    expect('\${locator<${top}>().runtimeType}', '${top}');
    expect(locator<UserRepository>() is UserRepositoryImpl, true);`,
    {
      libraries: 'lib/features/',
      imports: `import 'package:get_it/get_it.dart';
        import 'package:app/dartgen_http/calls.dart' as wire;
        import 'package:app/dartgen_http/io_transport.dart' as io;`,
    },
  );
});

test('--pub-add runs flutter, and says what is left to do if that fails', () => {
  const app = project({ 'tools/flutter': '#!/bin/sh\necho "$@" >> calls; exit $STATUS\n' });
  chmodSync(app.path('tools/flutter'), 0o755);
  const run = (STATUS, ...flags) =>
    app.cli(['new', 'bloc', 'login', '--pub-add', ...flags], {
      env: { PATH: app.path('tools'), STATUS },
    });
  run('0', '--dry-run');
  expect(run('0')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Added flutter_bloc.'),
  });
  expect(app.read('calls')).toBe('pub add flutter_bloc\n');
  expect(run('1')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Now run: flutter pub add'),
  });
  expect(
    app.cli(['new', 'bloc', 'login', '--pub-add', '--quiet'], { env: { PATH: app.path('lib') } }),
  ).toMatchObject({ status: 1, stderr: 'error: there is no flutter on the PATH\n' });
});
