/** An HTTP API, as every reader of one describes it to the printers of clients. */
import {
  anything,
  isScalar,
  mapOf,
  objectOf,
  unaliased,
  scalar,
  type Described,
  type Type,
} from '../../schema/model.js';

/** Where a parameter is sent. One in `querystring` is the whole query. */
export type ParameterLocation = 'path' | 'query' | 'querystring' | 'header' | 'cookie';

export interface Styled {
  /** A style of OpenAPI, or `tabDelimited`. Like `explode`, it is absent where the default applies. */
  readonly style?: string;
  readonly explode?: boolean;
  readonly allowReserved?: boolean;
}

export interface ApiParameter extends Described, Styled {
  readonly key: string;
  readonly name?: string;
  readonly location: ParameterLocation;
  readonly type: Type;
  readonly isRequired: boolean;
  readonly isJson?: boolean;
  /** Set if the parameter is the whole query, and its fields are encoded as this form. */
  readonly form?: Content;
  /** What is sent unless the caller gives another value. */
  readonly default?: string;
}

/** How a body is encoded. `unknown` means that the source says nothing about it. */
export type Encoding =
  'json' | 'jsonLines' | 'jsonSequence' | 'form' | 'multipart' | 'text' | 'bytes' | 'unknown';

export interface Content {
  readonly mediaType: string;
  readonly encoding: Encoding;
  readonly type: Type;
  /** How each field of a form or a multipart body is sent. */
  readonly parts?: ReadonlyMap<string, Styled & { readonly mediaType?: string }>;
}

export interface Response extends Described {
  /** Such as `200`, `2XX` or `default`. */
  readonly status: string;
  readonly contents: readonly Content[];
  readonly headers: readonly ApiParameter[];
}

export interface Server extends Described {
  readonly name?: string;
  /** The address, with a `{name}` for each variable. */
  readonly url: string;
  readonly variables: readonly ApiParameter[];
}

export interface Operation extends Described {
  readonly id: string;
  readonly name: string;
  readonly group: string;
  /** The HTTP method, in upper case. */
  readonly method: string;
  /** The path, with a `{name}` for each parameter. */
  readonly path: string;
  /** The operation's own server, if it differs from the API's. */
  readonly serverUrl?: string;
  readonly parameters: readonly ApiParameter[];
  readonly body?: Described & {
    readonly contents: readonly Content[];
    readonly isRequired: boolean;
  };
  readonly responses: readonly Response[];
  /** The ways to authenticate, each with the ids of all the schemes that it needs. */
  readonly security: readonly (readonly string[])[];
}

export type SecurityScheme = Described & {
  readonly id: string;
  /** The id of another scheme whose credential this one sends, in a way of its own. */
  readonly sharesWith?: string;
} & (
    | { readonly kind: 'basic' }
    | { readonly kind: 'bearer'; readonly prefix?: string }
    | { readonly kind: 'key'; readonly location: ParameterLocation; readonly key: string }
  );

export interface Api {
  readonly title: string;
  readonly servers: readonly Server[];
  readonly schemes: readonly SecurityScheme[];
  readonly operations: readonly Operation[];
  readonly groupDescriptions?: ReadonlyMap<string, string | undefined>;
}

export function bareMediaType(text: string): string {
  return text.replace(/;.*/s, '').trim().toLowerCase();
}

export function isJsonMedia(mediaType: string): boolean {
  return /[/+]json$/.test(bareMediaType(mediaType));
}

/** Whether a body of this type is one JSON value after another. */
export function isJsonSequence(mediaType: string): boolean {
  return /[/+](?:x-)?(?:jsonl|jsonlines|ndjson|json-seq)$/.test(bareMediaType(mediaType));
}

/** Describes a body of this media type. `typeOf` is called only if the schema matters: XML is always text. */
export function contentOf(
  mediaType: string,
  typeOf: (() => Type) | undefined,
  isRequest: boolean,
): Content {
  const bare = bareMediaType(mediaType);
  const as = (encoding: Encoding, type: Type): Content => ({ mediaType, encoding, type });
  const bytes = as('bytes', scalar('binary'));
  const isWide = bare === '*/*' || bare === 'application/*';
  if (isJsonMedia(bare) || (isWide && typeOf)) {
    const type = typeOf?.() ?? anything;
    if (isScalar(type, 'binary')) return bytes;
    if (isWide && isScalar(type, 'string')) return as('text', type);
    return as('json', type);
  }
  const isForm = bare === 'application/x-www-form-urlencoded';
  if (isForm || (isRequest && bare.startsWith('multipart/'))) {
    const type = typeOf?.() ?? anything;
    const isFlat =
      unaliased(type).kind === 'list' ||
      (unaliased(type).kind === 'scalar' && !isScalar(type, 'any'));
    const fields: Type = isScalar(type, 'any') ? mapOf(anything) : type;
    return isFlat
      ? isForm
        ? as('text', scalar('string'))
        : bytes
      : as(isForm ? 'form' : 'multipart', fields);
  }
  if (!/^text\/|[/+](?:xml|yaml|javascript|jwt|x-ndjson|graphql)$/.test(bare)) return bytes;
  const type = bare === 'text/plain' && typeOf ? typeOf() : anything;
  const own = unaliased(type);
  const isSimple =
    own.kind === 'scalar'
      ? own.scalar !== 'any'
      : own.kind === 'named' && own.definition.kind === 'enum';
  if (isScalar(type, 'binary')) return bytes;
  // ASP.NET lists text/plain for what it sends as JSON.
  if (objectOf(type) || own.kind === 'list') return as('json', type);
  return as('text', isSimple ? { ...type, nullable: false } : scalar('string'));
}
