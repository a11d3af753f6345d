/** A collection of requests, whichever tool exported it. Its texts may hold `{{variables}}` and secrets. */
import { Problem } from '../../diagnostics/diagnostic.js';
import { isJsonList, isJsonObject } from '../../schema/model.js';
import type { JsonNode } from '../../schema/node.js';
import type { Schemas } from '../openapi/schemas.js';

export const variablePattern = /\{\{([^{}]*)\}\}/g;

export interface KeyValue {
  readonly key: string;
  readonly value: string;
  readonly description?: string;
  readonly isOff?: boolean;
  readonly isFile?: boolean;
  readonly isSecret?: boolean;
  readonly isRequired?: boolean;
  /** Whether it is declared to be a string, whatever its example looks like. */
  readonly isText?: boolean;
  /** Whether the value is written as in a URL, with `%20` or `+` for a space. */
  readonly isEscaped?: boolean;
  readonly schema?: JsonNode;
}

export interface Auth {
  readonly type: string;
  readonly attributes: ReadonlyMap<string, string>;
}

export interface Payload {
  readonly mediaType: string;
  readonly examples: readonly string[];
  readonly schema?: JsonNode;
}

export interface Endpoint {
  readonly node: JsonNode;
  readonly folders: readonly string[];
  readonly name: string;
  readonly description?: string;
  readonly method: string;
  /** The URL without its query. A parameter in it is `:name` or `{name}`. */
  readonly url: string;
  readonly pathValues: readonly KeyValue[];
  readonly query: readonly KeyValue[];
  readonly headers: readonly KeyValue[];
  readonly cookies?: readonly KeyValue[];
  readonly auth?: Auth;
  readonly body?: Payload & { readonly fields?: readonly KeyValue[] };
  readonly responses: readonly (Payload & { readonly status: string })[];
  /** Why it could not be read. It then has only its name, and its values for the search of secrets. */
  readonly flaw?: Problem;
}

export type Request = Omit<Endpoint, 'node' | 'name' | 'folders'>;

export interface Collection {
  readonly title: string;
  readonly endpoints: readonly Endpoint[];
  /** The variables. Of two with one name, the later wins. */
  readonly variables: readonly KeyValue[];
  /** The base of those URLs that are only a path. */
  readonly baseUrl?: string;
  readonly schemas?: Schemas;
}

type Place = Pick<Endpoint, 'node' | 'name' | 'folders'>;

/** The endpoints that `read` gives, such as a folder's. If it throws a `Problem`, one flawed endpoint. */
export function endpointsUnder(place: Place, read: () => Endpoint[]): Endpoint[] {
  try {
    return read();
  } catch (flaw) {
    if (!(flaw instanceof Problem)) throw flaw;
    const blank = { method: '', url: '', pathValues: [], query: [], responses: [] };
    return [{ ...place, ...blank, headers: pairsWithin(place.node), flaw }];
  }
}

export function endpointAt(place: Place, read: () => Request): Endpoint[] {
  return endpointsUnder(place, () => [{ ...read(), ...place }]);
}

/** All that looks like a named value, at any depth. */
function pairsWithin(node: JsonNode): KeyValue[] {
  if (typeof node.value === 'string') return [{ key: node.key, value: node.value }];
  if (isJsonList(node.value)) return node.items().flatMap(pairsWithin);
  if (!isJsonObject(node.value)) return [];
  if (node.has('key') && node.has('value')) return [pairOf(node)];
  return node.entries().flatMap(([, each]) => pairsWithin(each));
}

/** Any value as text, since exports hold numbers, lists and objects where text is meant. */
export function asText({ value }: JsonNode): string {
  if (value === undefined || value === null) return '';
  if (typeof value !== 'object') return String(value);
  return JSON.stringify(value, (_, item: unknown) =>
    typeof item === 'bigint' ? Number(item) : item,
  );
}

/** Reads a variable, a parameter or a field, in the form of Postman or of Apidog. */
export function pairOf(node: JsonNode): KeyValue {
  const first = (...keys: string[]): string =>
    keys.map((key) => asText(node.at(key))).find(Boolean) ?? '';
  const type = node.object().at('type').looseText();
  const isTyped = type !== undefined && /^(?:integer|number|boolean)$/.test(type);
  return {
    key: first('key', 'name', 'id'),
    value: first('value', 'initialValue', 'example'),
    description: describedBy(node),
    isOff:
      node.at('disabled').flag() ??
      (node.at('enabled').flag() ?? node.at('enable').flag()) === false,
    isFile: type === 'file',
    isSecret: type === 'secret',
    isRequired: node.at('required').flag(),
    schema: node.has('schema') ? node.at('schema') : isTyped ? node.remade({ type }) : undefined,
  };
}

export function pairsOf(list: JsonNode): KeyValue[] {
  return list
    .items()
    .map(pairOf)
    .filter(({ key }) => key !== '');
}

/** Whether a key has a variable that is unknown or secret, so that it cannot be sent. */
export function hasVariableKey({ key }: KeyValue): boolean {
  return key.search(variablePattern) >= 0;
}

/** The media type that a `Content-Type` among the headers gives. */
export function mediaTypeIn(headers: readonly KeyValue[]): string | undefined {
  const header = headers.find(({ key, isOff }) => !isOff && key.toLowerCase() === 'content-type');
  return /^[\w.+-]+\/[\w.+-]+/.exec(header?.value ?? '')?.[0];
}

/** Reads an HTTP method. Without one, a request is a GET. */
export function methodOf(node: JsonNode): string {
  const method = node.text()?.toUpperCase() ?? 'GET';
  if (!/^[A-Z-]+$/.test(method)) throw node.problem('this is not an HTTP method', 'Mend it.');
  return method;
}

export function describedBy(...owners: JsonNode[]): string | undefined {
  const nodes = owners.map((owner) => owner.at('description'));
  return nodes.map((node) => node.looseText() ?? node.at('content').looseText()).find(Boolean);
}

/** Reads an `auth` setting. Its attributes are an object in Postman 2.0 and Apidog, and a list in 2.1. */
export function authOf(owner: JsonNode, inherited: Auth | undefined): Auth | undefined {
  const type = owner.at('auth').at('type').looseText();
  if (type === undefined || type === 'inherit') return inherited;
  if (type === 'noauth') return undefined;
  const node = owner.at('auth').at(type);
  const attributes = Array.isArray(node.value)
    ? pairsOf(node).map(({ key, value }) => [key, value] as const)
    : node.entries().map(([key, each]) => [key, asText(each)] as const);
  return { type, attributes: new Map(attributes) };
}

/** What a server reads from a key or a value in a query. A `%` that starts no escape stays. */
export function unescaped(text: string): string {
  return new URLSearchParams(`text=${text.replaceAll('&', '%26')}`).get('text') ?? '';
}

export function withoutQuery(text: string): { url: string; query: KeyValue[] } {
  const [url = '', ...rest] = text.trim().replace(/#.*/s, '').split('?');
  return {
    url,
    query: [...new URLSearchParams(rest.join('?'))].map(([key, value]) => ({ key, value })),
  };
}
