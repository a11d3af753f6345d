/** The Dart parameters of an operation, and the code that puts them into a request. */
import { flat, type Code } from '../../code/code.js';
import { call, entry, namedArguments, setOrMapLiteral } from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import { typed, withDefault } from '../../code/members.js';
import { dart } from '../../code/template.js';
import { orNull, type Type } from '../../schema/model.js';
import { distinctNames, memberName } from '../../schema/names.js';
import { httpFile } from '../../support/http.js';
import type { Overrides } from '../overrides.js';
import { defaultOf } from '../print/defaults.js';
import type { Scope } from '../print/scope.js';
import type { ApiParameter, Content, Styled } from './api.js';

/** Spells a name of `calls.dart`, the HTTP library that the package's clients share. */
export function httpName(scope: Scope, name: string): string {
  return scope.fromFile(httpFile(scope.settings.view, scope.path, 'calls.dart'), name, 'wire');
}

/** Names that a method's body uses, and that a parameter therefore must not hide. */
export const neededNames = ['wire', 'base64Encode', 'base64Decode', 'jsonDecode'];

export interface MethodArgument {
  readonly name: string;
  readonly parameter: ApiParameter;
  /** The Dart type, which is nullable if the argument may be left out. */
  readonly type: Type;
  readonly default?: Code;
}

export function argumentsOf(
  scope: Scope,
  parameters: readonly ApiParameter[],
  reserved: readonly string[],
  renamed: (key: string) => string | undefined = () => undefined,
): MethodArgument[] {
  const names = distinctNames(parameters, ({ key, name: asked }) => {
    const text = renamed(key) ?? asked ?? key;
    const name = memberName(text, 'parameter', [...neededNames, ...reserved]);
    return { name, isExact: name === text };
  });
  return parameters.map((parameter) => {
    const given = defaultOf(scope, parameter.type, parameter.default)?.code;
    const isOptional = !parameter.isRequired && given === undefined;
    const type = orNull(
      { ...parameter.type, nullable: parameter.type.nullable && parameter.location !== 'path' },
      isOptional,
    );
    return { name: names.get(parameter) ?? '', parameter, type, default: given };
  });
}

export function renamedIn(overrides: Overrides, id: string): (key: string) => string | undefined {
  return (key) => overrides.of(`${id}.${key}`);
}

export function namedParameter(type: Code, name: string, isRequired: boolean): Code {
  return typed(isRequired ? dart`required ${type}` : type, name);
}

export function declareParameter(
  scope: Scope,
  { name, type, parameter, default: given }: MethodArgument,
): Code {
  const code = namedParameter(scope.type(type), name, parameter.isRequired);
  const whole =
    given === undefined ? code : withDefault(`${flat(scope.type(type))} ${name}`, given);
  return parameter.deprecated && !parameter.isRequired
    ? dart`${scope.deprecation} ${whole}`
    : whole;
}

function styleArguments(scope: Scope, { style, explode, allowReserved }: Styled): Code[] {
  return namedArguments({
    style: style !== undefined && `${httpName(scope, 'Style')}.${style}`,
    explode: explode?.toString(),
    allowReserved: allowReserved && 'true',
  });
}

/** The `parts` argument of a form or a multipart body, if it needs one. `files` are keys of fields. */
export function partsArgument(
  scope: Scope,
  { parts = new Map<string, never>() }: Content,
  files: readonly string[] = [],
): Code[] {
  const entries = [...new Set([...parts.keys(), ...files])].flatMap((key) => {
    const { mediaType, ...style } = parts.get(key) ?? {};
    const values = [
      ...namedArguments({
        type: mediaType !== undefined && stringLiteral(mediaType),
        isFile: files.includes(key) && 'true',
      }),
      ...styleArguments(scope, style),
    ];
    return values.length > 0
      ? entry(stringLiteral(key), call(httpName(scope, 'Part'), values))
      : [];
  });
  return namedArguments({ parts: entries.length > 0 && setOrMapLiteral(entries, 'const ') });
}

export function requestParameter(scope: Scope, { parameter }: MethodArgument, json: Code): Code {
  const { location, key, isJson, form, style } = parameter;
  const made = (constructor: string, ...values: Code[]): Code =>
    call(`${httpName(scope, 'Parameter')}.${constructor}`, values);
  const value = isJson ? call(httpName(scope, 'jsonText'), [json]) : json;
  if (form) return made('queryForm', json, ...partsArgument(scope, form));
  if (location === 'querystring') return made('queryText', value);
  const [constructor, styled] =
    style === 'cookie' ? ['plainCookie', { explode: parameter.explode }] : [location, parameter];
  return made(constructor, stringLiteral(key), value, ...styleArguments(scope, styled));
}

/** The lines of a doc comment about parameters. */
export function parameterDocs(
  all: readonly (readonly [name: string, text: string | undefined])[],
): string {
  return all
    .flatMap(([name, text]) =>
      text?.trim() ? `- [${name}]: ${text.trim().replaceAll('\n', '\n  ')}` : [],
    )
    .join('\n');
}
