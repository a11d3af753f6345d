/** The sealed result of an operation: its classes, and the code that reads a response into one. */
import { flat, type Code } from '../../code/code.js';
import {
  call,
  entry,
  lambda,
  listLiteral,
  method,
  setOrMapLiteral,
} from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import { constructorDeclaration } from '../../code/members.js';
import { subclassHead } from '../../code/class-heads.js';
import {
  isScalar,
  unaliased,
  nonNull,
  signatureOf,
  type Described,
  type Nameable,
  type Type,
} from '../../schema/model.js';
import { decode } from '../print/plain-json.js';
import type { Scope } from '../print/scope.js';
import { bareMediaType, type Content, type Operation, type Response } from './api.js';
import { argumentsOf, httpName } from './arguments.js';
import { contentType, mediaWord } from './bodies.js';

interface ResultCase extends Nameable, Described {
  readonly response: Response;
  /** The content types of this status that are read in the same way, and so share this case. */
  readonly contents: readonly Content[];
}

export interface ResultPlan {
  readonly result: Nameable;
  readonly cases: readonly ResultCase[];
  readonly failure: Nameable;
}

export function planResult({ id, name, responses }: Operation, home: Nameable): ResultPlan {
  const nameable = (key: string, words: string, beside: Nameable): Nameable => ({
    id: `${id}: ${key}`,
    // Without this, `listV2` and 200 would give ListV2200.
    names: [
      `${name}${/\d$/.test(name) && /^\d/.test(words) ? ' status' : ''} ${words}`,
      `${name} ${words} case`,
    ],
    beside,
  });
  const result = nameable('result', 'result', home);
  const listed = responses.length > 0 ? responses : [{ status: '2XX', contents: [], headers: [] }];
  const cases = listed.flatMap((response) => {
    const { status } = response;
    const groups = new Map<string, Content[]>();
    for (const each of response.contents) {
      const key = each.encoding === 'json' ? signatureOf(each.type) : each.mediaType;
      groups.set(key, [...(groups.get(key) ?? []), each]);
    }
    // JSON goes first, which is then what the request asks for first.
    const isJson = ([first]: readonly Content[]): number => Number(first?.encoding === 'json');
    const all = groups.size > 0 ? [...groups.values()].sort((a, b) => isJson(b) - isJson(a)) : [[]];
    return all.map((contents, index) => {
      const [first] = contents;
      const isOther = first && index > 0;
      const own = nameable(
        isOther ? `${status} ${first.mediaType}` : status,
        `${status.toLowerCase()} ${isOther ? mediaWord(first) : ''}`,
        result,
      );
      return { ...own, response, contents, description: response.description };
    });
  });
  return { result, cases, failure: nameable('failure', 'failure', result) };
}

/** Describes a type to `Reply`, so that it can turn a header or a form into JSON. Undefined for a string. */
function shapeOf(scope: Scope, written: Type, depth = 0): Code | undefined {
  const type = unaliased(written);
  const inner = (each: Type): Code | undefined =>
    depth < 2 ? shapeOf(scope, each, depth + 1) : undefined;
  const entries = (fields: readonly { key: string; type: Type }[]): Code =>
    setOrMapLiteral(
      fields.flatMap(({ key, type: own }) => {
        const shape = inner(own);
        return shape === undefined ? [] : entry(stringLiteral(key), shape);
      }),
      `<${scope.core('String')}, ${scope.anyJson}>`,
    );
  if (type.kind === 'list') return listLiteral([inner(type.item) ?? 'null']);
  if (type.kind === 'map') return entries([{ key: '*', type: type.item }]);
  if (isScalar(type, 'int', 'double', 'num')) return 'num';
  if (isScalar(type, 'bool')) return 'bool';
  if (isScalar(type, 'instant')) return scope.core('DateTime');
  if (type.kind !== 'named') return undefined;
  const { definition } = type;
  if (definition.kind === 'object') return entries(definition.fields);
  if (definition.kind !== 'enum') return scope.core('Object');
  return typeof definition.values[0]?.value === 'number' ? 'num' : undefined;
}

function readBody(scope: Scope, { encoding, type }: Content): Code {
  if (encoding === 'unknown') return 'reply.anything';
  if (encoding === 'bytes') return 'reply.bytes';
  if (encoding === 'json') return decode(scope, type, 'reply.json');
  if (encoding === 'jsonLines' || encoding === 'jsonSequence')
    return decode(scope, type, 'reply.jsonSequence');
  if (encoding === 'text' && isScalar(type, 'string')) return 'reply.text';
  const shape = shapeOf(scope, type);
  if (encoding === 'text')
    return decode(scope, type, method('reply', 'plain', shape === undefined ? [] : [shape]));
  const fields = shape !== undefined && flat(shape).startsWith('<') ? shape : '{}';
  return decode(scope, nonNull(unaliased(type)), method('reply', 'form', [fields]));
}

interface ResultField extends Described {
  readonly name: string;
  readonly type: Code;
  readonly isRequired: boolean;
  readonly read: Code;
}

function fieldsOf(scope: Scope, { response, contents: [content] }: ResultCase): ResultField[] {
  const headers = argumentsOf(scope, response.headers, ['body', 'statusCode']).map(
    ({ name, type, parameter }): ResultField => {
      const { key, isRequired, isJson, description, deprecated } = parameter;
      const shape = isJson ? scope.from('dart:convert', 'jsonDecode') : shapeOf(scope, type);
      const values = [
        stringLiteral(key),
        lambda(['json'], decode(scope, nonNull(unaliased(type)), 'json')),
        ...(shape === undefined ? [] : [shape]),
      ];
      return {
        name,
        type: scope.type(type),
        isRequired,
        description,
        deprecated,
        read: method('reply', isRequired ? 'requiredHeader' : 'header', values),
      };
    },
  );
  const status = { name: 'statusCode', type: 'int', isRequired: true, read: 'reply.status' };
  const body = content && {
    name: 'body',
    type: contentType(scope, content),
    isRequired: true,
    read: readBody(scope, content),
  };
  return [...(/^\d+$/.test(response.status) ? [] : [status]), ...(body ? [body] : []), ...headers];
}

/** The `cases` argument of a call: for each status and media type, the function that reads the reply. */
export function responseReaders(scope: Scope, { cases }: ResultPlan): Code {
  return setOrMapLiteral(
    cases.flatMap((each) => {
      const values = fieldsOf(scope, each).map(({ name, read }) => entry(name, read));
      const name = scope.name(each);
      const read =
        values.length > 0
          ? lambda(['reply'], call(name, values))
          : lambda(['_'], `const ${name}()`);
      const { status } = each.response;
      const keys = each.contents.map(({ mediaType }) =>
        `${status} ${bareMediaType(mediaType).replace(/\s/g, '')}`.trim(),
      );
      return (keys.length > 0 ? keys : [status]).map((key) => entry(stringLiteral(key), read));
    }),
  );
}

export function printResult(scope: Scope, { result, cases, failure }: ResultPlan): void {
  const name = scope.name(result);
  scope.declareSealed(result);
  for (const each of cases) {
    const own = scope.name(each);
    const fields = fieldsOf(scope, each);
    const named = fields.map((held) => `${held.isRequired ? 'required ' : ''}this.${held.name}`);
    scope.declare(each, subclassHead(`final class ${own}`, name), [], {
      members: [
        scope.member('new', constructorDeclaration(`const ${own}`, { named })),
        ...fields.map((held) => scope.field(held.name, held.type, held)),
      ],
    });
  }
  const own = scope.name(failure);
  const text = scope.core('String');
  scope.declare(failure, subclassHead(`final class ${own}`, name), [], {
    members: [
      ...scope.wrapperMembers(own, 'failure', httpName(scope, 'CallFailure')),
      scope.method('toString', text, "'$failure'", ['@override']),
    ],
  });
}
