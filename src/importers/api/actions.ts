/** Prints each operation as an `ApiRequestAction` of the package api_request. */
import { subclassHead } from '../../code/class-heads.js';
import { adjacent, flat, type Code } from '../../code/code.js';
import { call, entry, lambda, setOrMapLiteral, typeArguments } from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import { constructorDeclaration, statement } from '../../code/members.js';
import { dart } from '../../code/template.js';
import {
  objectOf,
  orNull,
  unaliased,
  nonNull,
  type Nameable,
  type Type,
} from '../../schema/model.js';
import { pathVariable } from '../../schema/paths.js';
import type { Overrides } from '../overrides.js';
import { decode, encode } from '../print/plain-json.js';
import type { PrintedItem } from '../print/printed.js';
import type { Scope } from '../print/scope.js';
import type { ReadContext, ReadResult } from '../reader.js';
import type { ApiParameter, Content, Operation } from './api.js';
import { argumentsOf, renamedIn, type MethodArgument } from './arguments.js';
import { distinctContents } from './bodies.js';
import { fileKeys, keysBesideFiles } from './uploads.js';

/** The members that an action inherits from `RequestAction`, which no parameter may be named like. */
const inherited =
  `authRequired body contentDataType delete disableGlobalOnError dispose execute listen method onDone
  onError onInit onQueue onStart onSuccess path performanceReport post put responseBuilder stream subscribe toMap
  where whereMap whereMapQuery whereQuery withDownloadProgress withHeader withHeaders withProgress withUploadProgress api`.split(
    /\s+/,
  );

function bodyOf({ body }: Operation): Content | undefined {
  return distinctContents(body?.contents ?? [])[0];
}

function whyUnsupported(operation: Operation): string | undefined {
  if (!/^(?:GET|POST|PUT|DELETE)$/.test(operation.method))
    return `api_request has no ${operation.method}`;
  if (operation.parameters.some(({ location }) => location === 'querystring'))
    return 'api_request cannot be given a whole query';
  const body = bodyOf(operation);
  const isObject =
    !body || objectOf(body.type) !== undefined || unaliased(body.type).kind === 'map';
  return isObject ? undefined : 'api_request only sends objects';
}

/** Whether api_request, which knows no styles, would write a parameter in another way than its API. */
function needsStyle({ location, type, style, explode, isJson }: ApiParameter): boolean {
  if (isJson || style === 'label' || style === 'matrix') return true;
  const { kind } = unaliased(type);
  if (kind === 'map' || objectOf(type)) return style !== 'deepObject';
  return kind === 'list' && (location !== 'query' || style !== undefined || explode === false);
}

/** The ways in which an action's request differs from the one that the operation describes. */
function shortcomingsOf(operation: Operation): string[] {
  const body = bodyOf(operation);
  const upload = body?.encoding === 'multipart' ? body.type : undefined;
  return [
    ...operation.parameters.flatMap((each) => {
      if (each.location === 'cookie') return `does not send the cookie '${each.key}'`;
      return needsStyle(each) ? `cannot encode '${each.key}' as the API asks` : [];
    }),
    ...(upload ? fileKeys(upload).sometimes : []).map(
      (key) => `sends a file in '${key}' as Base64 text`,
    ),
    ...(upload && keysBesideFiles(upload)
      ? ['sends the files of further keys as Base64 text']
      : []),
  ];
}

export function planActions(
  { request, overrides, warn }: ReadContext,
  { operations }: { operations: readonly Operation[] },
): ReadResult['extras'] {
  const actions = operations.flatMap((operation) => {
    const { id, name, group, description, deprecated } = operation;
    const reason = whyUnsupported(operation);
    const warning = (message: string): void =>
      warn({
        code: 'invalid-source',
        severity: 'warning',
        path: request.source,
        message,
        hint: 'Leave it out, or use --mode client.',
      });
    if (reason !== undefined) {
      warning(`'${id}' gets no action, because ${reason}`);
      return [];
    }
    for (const each of shortcomingsOf(operation)) warning(`the action of '${id}' ${each}`);
    return {
      operation,
      id: `${id}: action`,
      names: [`${name} action`, `${group} ${name} action`],
      description,
      deprecated,
    };
  });
  return {
    names: actions,
    print: (printer) =>
      actions.forEach((each) =>
        printAction(printer.scopeOf(each), each, each.operation, overrides),
      ),
  };
}

function printAction(
  scope: Scope,
  action: Nameable,
  operation: Operation,
  overrides: Overrides,
): void {
  const api = (name: string): string =>
    scope.from('package:api_request/api_request.dart', name, 'api');
  const all = argumentsOf(
    scope,
    operation.parameters.filter(({ location }) => location !== 'cookie'),
    inherited,
    renamedIn(overrides, operation.id),
  );
  const body = bodyOf(operation);
  const bodyType = body && orNull(nonNull(body.type), operation.body?.isRequired !== true);
  const content = operation.responses
    .find(({ status }) => status.startsWith('2'))
    ?.contents.find(({ encoding }) => encoding === 'json');
  const result = content ? flat(scope.type(content.type)) : 'dynamic';
  const getter = (name: string, returns: Code, value: Code): PrintedItem =>
    scope.getter(name, returns, value, ['@override']);
  // In the constructor a field is not promoted, and `where…` would send null as text.
  const setter = (location: string, name: string): Code[] => {
    const entries = all
      .filter(({ parameter }) => parameter.location === location)
      .map(({ name: own, type, parameter }) => {
        const value = entry(stringLiteral(parameter.key), encode(scope, type, own, true));
        return unaliased(type).nullable ? dart`if (${own} != null) ${value}` : value;
      });
    return entries.length > 0 ? [statement(call(name, [setOrMapLiteral(entries)]))] : [];
  };
  const named = [
    ...all.map(({ name, parameter, default: given }) =>
      given === undefined
        ? `${parameter.isRequired ? 'required ' : ''}this.${name}`
        : `this.${name} = ${flat(given)}`,
    ),
    ...(bodyType ? [`${bodyType.nullable ? '' : 'required '}this.body`] : []),
  ];
  const formDataGetter = (): PrintedItem =>
    getter('contentDataType', `${api('ContentDataType')}?`, `${api('ContentDataType')}.formData`);
  const name = scope.name(action);
  const isForm = body?.encoding === 'form' || body?.encoding === 'multipart';
  const superclass = adjacent([api('ApiRequestAction'), typeArguments([result])]);
  scope.declare(action, subclassHead(`class ${name}`, superclass), [], {
    members: [
      scope.member(
        'new',
        constructorDeclaration(name, {
          named,
          body: [...setter('query', 'whereMapQuery'), ...setter('header', 'withHeaders')],
        }),
      ),
      ...all.map((each) =>
        scope.field(each.name, scope.type(each.type), { description: each.parameter.description }),
      ),
      ...(bodyType ? [scope.field('body', scope.type(bodyType))] : []),
      getter('authRequired', 'bool', String(operation.security.length > 0)),
      getter('method', api('RequestMethod'), `${api('RequestMethod')}.${operation.method}`),
      getter('path', scope.core('String'), pathOf(scope, operation, all)),
      ...(bodyType
        ? [getter('toMap', scope.jsonMap, bodyAsMap(scope, bodyType, isForm ? api : undefined))]
        : []),
      ...(isForm ? [formDataGetter()] : []),
      getter(
        'responseBuilder',
        `${api('ResponseBuilder')}<${result}>`,
        lambda(['json'], content ? decode(scope, content.type, 'json') : 'json'),
      ),
    ],
  });
}

/** A literal for the path, with its parameters escaped, because api_request would not escape them. */
function pathOf(
  scope: Scope,
  { serverUrl = '', path }: Operation,
  all: readonly MethodArgument[],
): string {
  const pieces = (serverUrl + path).split(pathVariable).map((text, index) => {
    const own =
      index % 2 === 1
        ? all.find(({ parameter }) => parameter.location === 'path' && parameter.key === text)
        : undefined;
    if (!own) return stringLiteral(text).slice(1, -1);
    const value = flat(encode(scope, own.type, own.name, true));
    return `\${${scope.core('Uri')}.encodeComponent(${flat(scope.type(own.type)) === 'String' ? value : `${value}.toString()`})}`;
  });
  return `'${pieces.join('')}'`;
}

/** The value of `toMap`. For a form, `api` spells the names of api_request, and files become its `MultipartFile`. */
function bodyAsMap(scope: Scope, type: Type, api: ((name: string) => string) | undefined): Code {
  const json = flat(encode(scope, type, 'body', true));
  const files = (api ? fileKeys(type).always : []).map((key) => {
    const literal = stringLiteral(key);
    const bytes = `${scope.from('dart:convert', 'base64Decode')}(text)`;
    const file = call(`${api?.('MultipartFile')}.fromBytes`, [bytes, entry('filename', literal)]);
    return dart`if (${json}[${literal}] case final ${scope.core('String')} text) ${entry(literal, file)}`;
  });
  return files.length === 0 && !type.nullable
    ? json
    : setOrMapLiteral([`...${type.nullable ? '?' : ''}${json}`, ...files]);
}
