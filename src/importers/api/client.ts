/** Prints the class that users start from: it has the servers, the credentials and a getter for each tag. */
import { flat, type Code } from '../../code/code.js';
import { call, entry, lambda, namedArguments, setOrMapLiteral } from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import { constructorDeclaration, methodDeclaration } from '../../code/members.js';
import { parameterList } from '../../code/pieces.js';
import type { Described, Nameable } from '../../schema/model.js';
import { httpSupport, transportNames, type HttpSupport } from '../../support/http.js';
import { encode } from '../print/plain-json.js';
import type { PrintedItem } from '../print/printed.js';
import type { Printer } from '../print/printer.js';
import type { Scope } from '../print/scope.js';
import type { ReadContext, ReadResult } from '../reader.js';
import type { Api, SecurityScheme, Server } from './api.js';
import { argumentsOf, declareParameter, parameterDocs, httpName } from './arguments.js';
import { movesOf, nameablesOf, planGroup, printGroup, type GroupPlan } from './groups.js';

const ownMembers = ['baseUrl', 'transport', 'headers', 'timeout', 'wire'];

export function planClient(
  { request, overrides, lock }: ReadContext,
  api: Api,
  label: string,
): ReadResult['extras'] {
  const title = (request.name ?? request.package ?? 'api').replace(/[\s_-]*client$/i, '');
  const client = {
    id: 'api/client',
    names: [`${title} client`],
    folder: 'client',
    description: api.title,
  };
  const earlier = request.singleFile === undefined && (lock().locks[label]?.declarations ?? {});
  const groups = [...new Set(api.operations.map(({ group }) => group))].map((tag) =>
    planGroup(
      tag,
      overrides.of(`tag:${tag}`) ?? tag,
      api.groupDescriptions?.get(tag),
      api.operations.filter(({ group }) => group === tag),
      earlier,
    ),
  );
  const print = (printer: Printer): void => {
    const scope = printer.scopeOf(client);
    const support = httpSupport(scope.settings.view, scope.path);
    for (const [path, code] of support.files) printer.wholeFiles.set(path, code);
    printer.exported
      .set(support.transport, ['CallCancelled', 'CallCanceller', ...transportNames])
      .set(support.adapter.path, [support.adapter.name]);
    printClient(scope, client, api, groups, support);
    for (const each of groups) printGroup(printer, each, overrides);
  };
  // The sections choose their names last, so that dividing a tag renames nothing else.
  const sections = groups.flatMap((each) => each.sections);
  return {
    names: [client, ...groups.flatMap(nameablesOf), ...sections],
    moves: groups.flatMap(movesOf),
    print,
  };
}

function printClient(
  scope: Scope,
  client: Nameable & Described,
  api: Api,
  groups: readonly GroupPlan[],
  { adapter }: HttpSupport,
): void {
  const { servers } = api;
  // Each of these gets a field.
  const schemes = api.schemes.filter(({ sharesWith }) => sharesWith === undefined);
  const candidates = [
    ...schemes.map(({ id }) => ({ id: `security/${id}`, text: id })),
    ...groups.map(({ group, word }) => ({
      id: group.id,
      text: /^default$/.test(word) ? 'api' : word,
    })),
    ...servers.map((server, index) => ({
      id: `servers/${index}`,
      text: `${serverWord(server, servers)} server`,
    })),
  ];
  const names = scope.settings.namer.members(client, candidates, 'api', ownMembers);
  const [credentials, getters, serverNames] = [
    names.splice(0, schemes.length),
    names.splice(0, groups.length),
    names,
  ];
  const [first] = servers;
  const hasUsual =
    first &&
    /^[\w{}]+:\/\/|^\{/.test(first.url) &&
    first.variables.every((each) => each.default !== undefined);
  const text = scope.core('String');
  const field = (type: string, name: string, description?: string): PrintedItem =>
    scope.member(name, `${type} ${name};`, [], { description });
  const connectionClass = httpName(scope, 'Connection');
  const credentialsById = api.schemes.map((each) => {
    const index = schemes.findIndex(({ id }) => id === (each.sharesWith ?? each.id));
    return entry(stringLiteral(each.id), credential(scope, each, credentials[index] ?? ''));
  });
  const connection = namedArguments({
    transport: 'transport',
    baseUrl: 'baseUrl',
    usualUrl: hasUsual && `${serverNames[0]}()`,
    headers: 'headers',
    credentials: schemes.length > 0 && lambda([], setOrMapLiteral(credentialsById)),
    timeout: 'timeout',
  });
  const name = scope.name(client);
  const named = [
    `${hasUsual ? '' : 'required '}this.baseUrl`,
    `this.transport = const ${scope.fromFile(adapter.path, adapter.name, 'wire')}()`,
    'this.headers = const {}',
    `this.timeout = const ${scope.core('Duration')}(seconds: 60)`,
    ...credentials.map((each) => `this.${each}`),
  ];

  scope.declare(client, `class ${name}`, [], {
    members: [
      scope.member('new', constructorDeclaration(name, { named })),
      field(
        `final ${text}${hasUsual ? '?' : ''}`,
        'baseUrl',
        hasUsual ? `By default [${serverNames[0]}].` : undefined,
      ),
      field(`final ${httpName(scope, 'Transport')}`, 'transport'),
      field(
        `final ${flat(scope.generic('Map', text, text))}`,
        'headers',
        'Sent with every request.',
      ),
      field(`final ${scope.core('Duration')}`, 'timeout'),
      ...schemes.map((each, index) =>
        field(
          each.kind === 'basic' ? `({${text} username, ${text} password})?` : `${text}?`,
          credentials[index] ?? '',
          each.description,
        ),
      ),
      ...groups.map(({ group }, index) =>
        scope.getter(
          getters[index] ?? '',
          scope.name(group),
          call(scope.name(group), ['_connection']),
        ),
      ),
      scope.getter('_connection', connectionClass, call(connectionClass, connection)),
      ...servers.map((each, index) => printServer(scope, each, serverNames[index] ?? '')),
    ],
  });
}

/** The words that tell a server from the others in its method's name, such as `staging`. May be empty. */
function serverWord({ name, description = '' }: Server, all: readonly Server[]): string {
  if (name !== undefined && all.length > 1) return name.replace(/\bserver\b/gi, '');
  const isShort = all.length > 1 && description.split(/\s+/).length <= 4;
  return isShort ? description.replace(/\b(?:the|server)\b/gi, '') : '';
}

function credential(scope: Scope, scheme: SecurityScheme, name: string): Code {
  const maker = (constructor: string, ...values: string[]): Code =>
    call(`${httpName(scope, 'Parameter')}.${constructor}`, values);
  if (scheme.kind === 'basic') return maker('basic', name);
  if (scheme.kind === 'bearer')
    return maker(
      'bearer',
      name,
      ...(scheme.prefix === undefined ? [] : [stringLiteral(scheme.prefix)]),
    );
  return maker(
    scheme.location === 'cookie' ? 'cookieKey' : scheme.location,
    stringLiteral(scheme.key),
    name,
  );
}

function printServer(
  scope: Scope,
  { url, variables, description = '' }: Server,
  name: string,
): PrintedItem {
  const all = argumentsOf(scope, variables, []);
  const values = all.map((each) =>
    entry(stringLiteral(each.parameter.key), encode(scope, each.type, each.name)),
  );
  const code = methodDeclaration(name, {
    static: true,
    returns: scope.core('String'),
    parameters: parameterList(
      [],
      all.map((each) => declareParameter(scope, each)),
    ),
    body:
      all.length > 0
        ? call(httpName(scope, 'server'), [stringLiteral(url), setOrMapLiteral(values)])
        : stringLiteral(url),
  });
  const notes = parameterDocs(all.map((each) => [each.name, each.parameter.description]));
  return scope.member(name, code, [], { description: `${description}\n\n${notes}` });
}
