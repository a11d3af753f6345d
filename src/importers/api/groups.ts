/** Prints the class of a tag or a folder, with a method for each operation. */
import { flat, type Code } from '../../code/code.js';
import {
  call,
  conditional,
  operation as infix,
  lambda,
  listLiteral,
  method,
  namedArguments,
} from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import { methodDeclaration, returns, withDefault } from '../../code/members.js';
import { parameterList } from '../../code/pieces.js';
import { classHead, typeClause } from '../../code/class-heads.js';
import { newDirective } from '../../dart/edit/directive-edits.js';
import { unaliased, type Described, type Nameable } from '../../schema/model.js';
import type { Overrides } from '../overrides.js';
import { encode } from '../print/plain-json.js';
import { jsonId, type PrintedItem } from '../print/printed.js';
import type { Printer } from '../print/printer.js';
import type { Scope } from '../print/scope.js';
import type { FamilyMove } from '../reader.js';
import type { Operation } from './api.js';
import {
  argumentsOf,
  declareParameter,
  parameterDocs,
  namedParameter,
  neededNames,
  renamedIn,
  requestParameter,
  httpName,
} from './arguments.js';
import { bodyType, encodedBody, planBody, printBodyFamily, type BodyPlan } from './bodies.js';
import { planResult, printResult, responseReaders, type ResultPlan } from './results.js';
import { sectionsOf, type EarlierDeclarations, type Section } from './sections.js';

/** How a mixin reaches the connection of its class. No name from a source has a `$`. */
const sharedConnection = '$connection';

interface MethodPlan {
  readonly operation: Operation;
  readonly body?: BodyPlan;
  readonly result: ResultPlan;
  /** The mixin that has the method, if the class does not have it itself. */
  readonly section?: Section;
}

export interface GroupPlan {
  readonly word: string;
  readonly group: Nameable & Described;
  readonly methods: readonly MethodPlan[];
  readonly sections: readonly Section[];
}

/** Plans the class of `tag`, which is named after `word`. `earlier` is false if it must not be divided. */
export function planGroup(
  tag: string,
  word: string,
  description: string | undefined,
  operations: readonly Operation[],
  earlier: EarlierDeclarations | false,
): GroupPlan {
  const group = {
    id: `${tag}: tag`,
    names: [`${word.replace(/[\s_-]*apis?$/i, '')} api`],
    folder: 'client',
    description,
  };
  const sections = earlier ? sectionsOf(group, operations, earlier) : new Map<Operation, Section>();
  const methods = operations.map((operation) => {
    const section = sections.get(operation);
    const home = section ?? group;
    return {
      operation,
      section,
      body: planBody(operation, home),
      result: planResult(operation, home),
    };
  });
  return { word, group, methods, sections: [...new Set(sections.values())] };
}

/** The sealed classes of a method, each followed by its cases. */
function familiesOf({ body, result }: MethodPlan): Nameable[][] {
  return [
    ...(body?.family ? [[body.family, ...body.contents.map(({ nameable }) => nameable)]] : []),
    [result.result, ...result.cases, result.failure],
  ];
}

export function nameablesOf({ group, methods }: GroupPlan): Nameable[] {
  return [group, ...methods.flatMap(familiesOf).flat()];
}

/** A method that goes to a mixin for the first time takes its sealed classes along. */
export function movesOf({ group, methods }: GroupPlan): FamilyMove[] {
  return methods
    .filter(({ section, operation }) => section && !section.earlier.has(operation.id))
    .flatMap(familiesOf)
    .map((family) => ({ from: group, family }));
}

/** Names the methods of a class and its mixins. One that is in a mixin already has its name there. */
function methodNames(
  { settings: { namer } }: Scope,
  { group, methods, sections }: GroupPlan,
  overrides: Overrides,
): Map<MethodPlan, string> {
  const isAsked = ({ operation }: MethodPlan): boolean => overrides.of(operation.id) !== undefined;
  const ownerOf = (each: MethodPlan): Nameable =>
    each.section && (isAsked(each) || each.section.earlier.has(each.operation.id))
      ? each.section
      : group;
  const names = new Map<MethodPlan, string>();
  for (const owner of [...sections, group]) {
    const own = methods.filter((each) => ownerOf(each) === owner);
    const candidates = own.map((each) => ({
      id: jsonId(each.operation.id),
      text: each.operation.name,
      isAsked: isAsked(each),
    }));
    const chosen = namer.members(owner, candidates, 'call', [...neededNames, ...names.values()]);
    own.forEach((each, index) => names.set(each, chosen[index] ?? ''));
  }
  return names;
}

export function printGroup(printer: Printer, plan: GroupPlan, overrides: Overrides): void {
  const { group, methods, sections } = plan;
  const scope = printer.scopeOf(group);
  const names = methodNames(scope, plan, overrides);
  const declare = (owner: Nameable, head: Code, first: readonly PrintedItem[]): void => {
    const own = printer.scopeOf(owner);
    const members = methods
      .filter(({ section = group }) => section === owner)
      .map((each) => printMethod(printer, own, each, names.get(each) ?? '', overrides));
    own.declare(owner, head, [], {
      members: [...first, ...members],
      names: Object.fromEntries(members.map((each) => [each.id, each.name])),
    });
  };
  const name = scope.name(group);
  const connection = httpName(scope, 'Connection');
  const mixins = sections.map((each) => scope.name(each));
  const start = `class ${name}`;
  declare(group, mixins.length > 0 ? classHead(start, typeClause('with', mixins)) : start, [
    scope.member('new', `const ${name}(this._connection);`),
    scope.member('_connection', `final ${connection} _connection;`),
    ...(mixins.length > 0
      ? [scope.getter(sharedConnection, connection, '_connection', ['@override'])]
      : []),
  ]);
  for (const section of sections) {
    const own = printer.scopeOf(section);
    declare(section, `mixin ${own.name(section)}`, [
      own.member(sharedConnection, `${httpName(own, 'Connection')} get ${sharedConnection};`),
    ]);
    // Whoever imports the file of the class gets the results of all its methods.
    if (own === scope) continue;
    const uri = scope.settings.view.uriFor(scope.path, own.path, false);
    scope.imports.addDirective('export', newDirective('export', uri));
  }
  for (const { body, result } of methods) {
    if (body) printBodyFamily(printer, body);
    printResult(printer.scopeOf(result.result), result);
  }
}

function printMethod(
  printer: Printer,
  scope: Scope,
  { operation, body, result, section }: MethodPlan,
  name: string,
  overrides: Overrides,
): PrintedItem {
  const { id, path, serverUrl, security, deprecated } = operation;
  const reserved = [
    ...(body ? ['body'] : []),
    ...(body?.hasFiles ? ['files'] : []),
    ...(serverUrl === undefined ? [] : ['baseUrl']),
  ];
  const all = argumentsOf(scope, operation.parameters, reserved, renamedIn(overrides, id));
  const isOptional = operation.body?.isRequired !== true;
  const [content] = body?.contents ?? [];
  const sendsNull = !isOptional && content?.encoding === 'json';
  const mayLack =
    isOptional ||
    (!sendsNull && !body?.family && content !== undefined && unaliased(content.type).nullable);
  const labels = (): string =>
    flat(
      scope.generic(
        'Map',
        scope.core('String'),
        scope.generic('List', httpName(scope, 'FileLabel')),
      ),
    );
  const parameters = [
    ...all.map((each) => declareParameter(scope, each)),
    ...(body ? [namedParameter(bodyType(scope, body, isOptional), 'body', !isOptional)] : []),
    ...(body?.hasFiles ? [withDefault(`${labels()} files`, 'const {}')] : []),
    ...(serverUrl === undefined ? [] : [`${scope.core('String')}? baseUrl`]),
  ];
  const encoded = body && encodedBody(printer, scope, body, sendsNull);

  const schemes = security.map((ids) => listLiteral(ids.map(stringLiteral)));
  const request = method(section ? sharedConnection : '_connection', 'call', [
    stringLiteral(operation.method),
    stringLiteral(path),
    ...namedArguments({
      ownUrl: serverUrl !== undefined && 'baseUrl',
      usualUrl: serverUrl !== undefined && stringLiteral(serverUrl),
      parameters:
        all.length > 0 &&
        listLiteral(
          all.map((each) => requestParameter(scope, each, encode(scope, each.type, each.name))),
        ),
      body:
        encoded &&
        lambda([], mayLack ? conditional(infix('==', 'body', 'null'), 'null', encoded) : encoded),
      security: schemes.length > 0 && listLiteral(schemes, 'const '),
      cases: responseReaders(scope, result),
      onFailure: `${scope.name(result.failure)}.new`,
    }),
  ]);
  const code = methodDeclaration(name, {
    returns: scope.generic('Future', scope.name(result.result)),
    parameters: parameterList([], parameters),
    body: [returns(request)],
  });
  const notes = parameterDocs([
    ...all.map((each) => [each.name, each.parameter.description] as const),
    ['body', operation.body?.description],
  ]);
  const description = [operation.description ?? '', notes].filter(Boolean).join('\n\n');
  const mark = call('@pragma', ["'operation'", stringLiteral(id)]);
  return { ...scope.member(name, code, [mark], { description, deprecated }), id: jsonId(id) };
}
