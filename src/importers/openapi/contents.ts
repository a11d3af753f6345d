/** Reads the `content` of a request, a response or a parameter. */
import { listOf, scalar, unaliased, type Type } from '../../schema/model.js';
import type { JsonNode } from '../../schema/node.js';
import { bareMediaType, contentOf, isJsonSequence, type Content } from '../api/api.js';
import type { ContentTypes } from './content-types.js';
import type { Warn } from './left-out.js';
import { isReference, type RefResolver } from './references.js';
import type { SchemaLocation, Schemas } from './schemas.js';
import { styled } from './styles.js';

/** What the readers of an operation's parts share. */
export interface OperationContext {
  readonly references: RefResolver;
  readonly schemas: Schemas;
  readonly contentTypes: ContentTypes;
  readonly withoutDeprecated: boolean;
  readonly warn: Warn;
}

export function isVersion32(root: JsonNode): boolean {
  return /^3\.2(?:\.|$)/.test(root.at('openapi').text() ?? '');
}

/** Follows a `$ref`. A component's classes are named after it, not after the first operation that uses it. */
export function follow(
  references: RefResolver,
  node: JsonNode,
  otherwise: SchemaLocation,
): [JsonNode, SchemaLocation] {
  const target = references.followed(node);
  const { key, parent } = target;
  const isComponent = parent?.parent?.key === 'components';
  return [target, isComponent ? { id: `${parent.key}/${key}`, name: key } : otherwise];
}

export function inside({ id, name }: SchemaLocation, word: string): SchemaLocation {
  return { id: `${id}.${word}`, name: `${name} ${word}` };
}

/** A Media Type Object, which since OpenAPI 3.2 may be a `$ref` into `components.mediaTypes`. */
export function mediaAt(
  references: RefResolver,
  node: JsonNode,
  place: SchemaLocation,
): [JsonNode, SchemaLocation] {
  return isReference(node) ? follow(references, node, place) : [node, place];
}

export function readContents(
  context: OperationContext,
  owner: JsonNode,
  place: SchemaLocation,
  isRequest: boolean,
): Content[] {
  const seen = new Set<string>();
  return owner.entriesAt('content').flatMap(([mediaType, start]) => {
    if (seen.has(bareMediaType(mediaType))) return [];
    seen.add(bareMediaType(mediaType));
    const [media, own] = mediaAt(context.references, start, place);
    const content = readContent(context, mediaType, media, own, isRequest);
    warnOfUnusedKeys(context.warn, media, content);
    if (isRequest && content.encoding === 'bytes' && /^multipart\/(?!.*boundary=)/i.test(mediaType))
      context.warn(
        start.warning(
          'this multipart body has no fields, so it is sent as plain bytes without a boundary',
          'Make its schema an object, with a property for each part.',
        ),
      );
    return { ...content, parts: readParts(media) };
  });
}

function readContent(
  { references, schemas, contentTypes }: OperationContext,
  mediaType: string,
  media: JsonNode,
  place: SchemaLocation,
  isRequest: boolean,
): Content {
  const target = contentTypes.targetOf(mediaType);
  const [schema, item] = [media.at('schema'), media.at('itemSchema')];
  const typeOf = schema.exists ? (): Type => schemas.typeOf(schema, place) : undefined;
  if (isJsonSequence(target ?? mediaType)) {
    // Before 3.2, some documents give the schema of one line, and others that of the whole list.
    const whole = target !== undefined || isVersion32(references.root) ? typeOf?.() : undefined;
    const type = item.exists ? listOf(schemas.typeOf(item, inside(place, 'item'))) : whole;
    const isList = type && unaliased(type).kind === 'list';
    const encoding = /json-seq/.test(target ?? mediaType) ? 'jsonSequence' : 'jsonLines';
    if (type && (isList || target !== undefined))
      return { mediaType, encoding, type: isList ? type : listOf(type) };
  }
  const content = { ...contentOf(target ?? mediaType, typeOf, isRequest), mediaType };
  // An object under text/plain is usually JSON, but not if the user has asked for text.
  return target === 'text/plain' && content.encoding === 'json'
    ? { mediaType, encoding: 'text', type: scalar('string') }
    : content;
}

function readParts(media: JsonNode): Content['parts'] {
  return new Map(
    media.entriesAt('encoding').map(([key, each]) => {
      const isStyled = ['style', 'explode', 'allowReserved'].some((word) => each.has(word));
      const own = styled(each, 'query');
      const type = each.at('contentType').text()?.split(',')[0]?.trim();
      return [
        key,
        isStyled
          ? { ...own, style: own.style ?? 'form' }
          : { mediaType: type?.includes('*') ? undefined : type },
      ];
    }),
  );
}

/** Warns of what OpenAPI 3.2 can say about a body, and the client has no code for. */
function warnOfUnusedKeys(warn: Warn, media: JsonNode, { encoding }: Content): void {
  const positional = ['prefixEncoding', 'itemEncoding'];
  const isSequence = encoding === 'jsonLines' || encoding === 'jsonSequence';
  const unused = [
    ...[...(isSequence ? [] : ['itemSchema']), ...positional].map((key) => media.at(key)),
    ...media
      .entriesAt('encoding')
      .flatMap(([, part]) => ['encoding', ...positional].map((key) => part.at(key))),
  ];
  for (const each of unused.filter(({ exists }) => exists))
    warn(
      each.warning(
        `the client has no code for '${each.key}' here`,
        'The body is handled as a whole, so put its parts together or take them apart yourself.',
      ),
    );
}
