/** The body of a request: its Dart type, and the code that encodes it. */
import { adjacent, type Code } from '../../code/code.js';
import { call, namedArguments, setOrMapLiteral, switchExpression } from '../../code/expressions.js';
import { stringLiteral } from '../../code/literals.js';
import { subclassHead } from '../../code/class-heads.js';
import {
  orNull,
  unaliased,
  nonNull,
  signatureOf,
  type Nameable,
  type Type,
} from '../../schema/model.js';
import { encode } from '../print/plain-json.js';
import type { Printer } from '../print/printer.js';
import type { Scope } from '../print/scope.js';
import { bareMediaType, isJsonMedia, type Content, type Encoding, type Operation } from './api.js';
import { httpName, partsArgument } from './arguments.js';
import { fileKeys, hasFiles, keysBesideFiles, UploadPatterns } from './uploads.js';

const preferred: readonly Encoding[] = [
  'json',
  'jsonLines',
  'jsonSequence',
  'form',
  'multipart',
  'text',
  'bytes',
];

export interface BodyPlan {
  /** The content types to choose from. If there are several, the body is the sealed class `family`. */
  readonly contents: readonly (Content & { readonly nameable: Nameable })[];
  readonly family?: Nameable;
  readonly hasFiles: boolean;
}

/** A word that tells a content type from the others of its operation. */
export function mediaWord({ mediaType, encoding }: Content): string {
  if (encoding === 'form' || encoding === 'multipart') return encoding;
  const words = bareMediaType(mediaType).replace(/^application\/|\/plain$|\/?\*/g, '');
  return words === 'octet-stream' ? 'bytes' : words || 'any';
}

/** Keeps the best of the content types that carry the same data. XML is dropped where there is JSON. */
export function distinctContents(all: readonly Content[]): Content[] {
  const rank = ({ encoding, type, mediaType }: Content): number =>
    encoding === 'multipart' && hasFiles(type)
      ? -1
      : preferred.indexOf(encoding) +
        (bareMediaType(mediaType) === 'application/json' ? 0 : isJsonMedia(mediaType) ? 0.2 : 0.4);
  const hasJson = all.some(({ encoding }) => encoding === 'json');
  const keyOf = ({ type, encoding, mediaType }: Content): string =>
    encoding === 'bytes' || encoding === 'text' ? mediaType : signatureOf(type);
  const sorted = all
    .filter(
      ({ mediaType, encoding }) => !hasJson || encoding === 'json' || !mediaType.includes('xml'),
    )
    .sort((a, b) => rank(a) - rank(b));
  return sorted.filter(
    (each, index) => sorted.findIndex((other) => keyOf(other) === keyOf(each)) === index,
  );
}

export function planBody({ id, name, body }: Operation, beside: Nameable): BodyPlan | undefined {
  if (!body) return undefined;
  const family = { id: `${id}: body`, names: [`${name} body`], beside };
  const contents = distinctContents(body.contents).map((each) => ({
    ...each,
    nameable: {
      id: `${id}: body ${each.mediaType}`,
      names: [`${name} body ${mediaWord(each)}`],
      beside: family,
      description: `Sent as \`${each.mediaType}\`.`,
    },
  }));
  return {
    contents,
    family: contents.length > 1 ? family : undefined,
    hasFiles: contents.some(({ encoding, type }) => encoding === 'multipart' && hasFiles(type)),
  };
}

export function contentType(scope: Scope, { encoding, type }: Content): Code {
  if (encoding === 'unknown') return 'dynamic';
  return encoding === 'bytes' ? scope.from('dart:typed_data', 'Uint8List') : scope.type(type);
}

function requestType(scope: Scope, content: Content): Code {
  return content.encoding === 'bytes'
    ? scope.generic('List', scope.core('int'))
    : scope.type(nonNull(content.type));
}

export function bodyType(
  scope: Scope,
  { family, contents: [first] }: BodyPlan,
  isOptional: boolean,
): Code {
  if (!family && first && first.encoding !== 'bytes')
    return scope.type(orNull(first.type, isOptional));
  return adjacent([
    family ? scope.name(family) : first ? requestType(scope, first) : '',
    isOptional ? '?' : '',
  ]);
}

/** The media type to send, since a request cannot name a range such as `image/*`. */
function concreteMediaType({ mediaType, encoding }: Content): string {
  if (!mediaType.includes('*')) return mediaType;
  if (encoding === 'form') return 'application/x-www-form-urlencoded';
  if (encoding === 'multipart') return 'multipart/form-data';
  return encoding === 'json'
    ? 'application/json'
    : encoding === 'text'
      ? 'text/plain'
      : 'application/octet-stream';
}

function encoded(
  printer: Printer,
  scope: Scope,
  content: Content,
  value: string,
  type: Type,
): Code {
  const { encoding } = content;
  const media = concreteMediaType(content);
  const made = (constructor: string, ...values: Code[]): Code =>
    call(`${httpName(scope, 'Body')}.${constructor}`, values);
  if (encoding === 'bytes') return made('bytes', stringLiteral(media), value);
  const json = encode(scope, type, value);
  switch (encoding) {
    case 'form': {
      // Only a charset that changes the bytes is worth naming: some servers refuse any parameter.
      const isUsual = /^application\/x-www-form-urlencoded\s*(?:;\s*charset="?utf-?8"?)?$/i;
      const own = namedArguments({ type: !isUsual.test(media) && stringLiteral(media) });
      return made('form', json, ...own, ...partsArgument(scope, content));
    }
    case 'multipart': {
      const found = new UploadPatterns(printer, scope).entries(type, value);
      const declared = keysBesideFiles(type);
      return made(
        'multipart',
        stringLiteral(media),
        json,
        ...partsArgument(scope, content, fileKeys(type).always),
        ...namedArguments({
          files: hasFiles(type) && 'files',
          replaced: found.length > 0 && setOrMapLiteral(found),
          filesExcept: declared && setOrMapLiteral(declared.map(stringLiteral), 'const '),
        }),
      );
    }
    case 'jsonLines':
      return made('sequence', stringLiteral(media), json);
    case 'jsonSequence':
      return made('sequence', stringLiteral(media), json, "separator: '\\x1E'");
    default: {
      const needsCharset = encoding === 'text' && /^text\/[^;]*$/.test(media);
      return made(encoding, stringLiteral(needsCharset ? `${media}; charset=utf-8` : media), json);
    }
  }
}

/** The code that encodes the parameter `body`. With `mayBeNull`, null is sent as a JSON value. */
export function encodedBody(
  printer: Printer,
  scope: Scope,
  { family, contents }: BodyPlan,
  mayBeNull: boolean,
): Code {
  const [first] = contents;
  if (first && !family)
    return encoded(
      printer,
      scope,
      first,
      'body',
      mayBeNull ? first.type : nonNull(unaliased(first.type)),
    );
  return switchExpression(
    'body',
    contents.map((each) => [
      `${scope.name(each.nameable)}(:final value)`,
      encoded(printer, scope, each, 'value', nonNull(each.type)),
    ]),
  );
}

export function printBodyFamily(printer: Printer, { family, contents }: BodyPlan): void {
  if (!family) return;
  const scope = printer.scopeOf(family);
  const name = scope.name(family);
  scope.declareSealed(family);
  for (const each of contents) {
    const own = scope.name(each.nameable);
    scope.declare(each.nameable, subclassHead(`final class ${own}`, name), [], {
      members: scope.wrapperMembers(own, 'value', requestType(scope, each)),
    });
  }
}
