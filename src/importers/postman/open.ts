/** Opens a collection with its environment, and gives the endpoints that are asked for. */
import { parseNodes, type JsonNode } from '../../schema/node.js';
import { filterOf, passes } from '../filters.js';
import { isOpenApi } from '../openapi/reader.js';
import { readSource, type ReadContext } from '../reader.js';
import { isActionFile, readActionFile } from './action-file.js';
import { readApidogOpenApi, readApidogProject } from './apidog.js';
import {
  asText,
  pairsOf,
  variablePattern,
  type Collection,
  type Endpoint,
  type KeyValue,
} from './collection.js';
import { readPostmanCollection } from './postman.js';
import { isPublic, Secrets } from './secrets.js';

export interface NamedEndpoint extends Endpoint {
  /** Its folders and its name, with `/` between. */
  readonly id: string;
}

export interface OpenedCollection extends Collection {
  readonly all: readonly NamedEndpoint[];
  /** Those that are asked for and could be read. */
  readonly chosen: readonly NamedEndpoint[];
  /** Those that are asked for and could not. */
  readonly flawed: readonly NamedEndpoint[];
  readonly secrets: Secrets;
  /** What the URLs of most endpoints start with. */
  readonly origin: string;
  /** Replaces each `{{variable}}` in the text that is known and that `allows` accepts. */
  readonly resolve: (text: string, allows?: (variable: KeyValue) => boolean) => string;
}

export function splitUrl(url: string): [origin: string, path: string] {
  const [origin = ''] = /^(?:[^/]*:\/\/[^/]*|\{\{[^{}]*\}\}(?:[.:][^/]*)?|[^/]*)/.exec(url) ?? [];
  const path = url.slice(origin.length);
  return [origin, path.startsWith('/') ? path : `/${path}`];
}

function collectionIn(context: ReadContext, document: JsonNode): Collection {
  if (isOpenApi(document)) return readApidogOpenApi(context, document);
  if (document.has('apiCollection')) return readApidogProject(context, document);
  // Postman's API wraps it.
  const root = document.has('collection') ? document.at('collection') : document;
  if (root.has('item')) return readPostmanCollection(root);
  if (isActionFile(root)) return readActionFile(root, context.warn);
  const hint = root.has('requests')
    ? 'This is format 1. Export it again as 2.1.'
    : "Give a collection of format 2.0 or 2.1, one of Apidog's exports, or a request file of api_to_dart.";
  throw root.problem('this is not a collection', hint);
}

function variablesIn(document: JsonNode): KeyValue[] {
  const root = document.has('environment') ? document.at('environment') : document;
  if (root.has('values')) return pairsOf(root.at('values'));
  if (root.has('environments')) return pairsOf(root.at('environments').at('0').at('variables'));
  return root
    .object()
    .entries()
    .map(([key, node]) => ({ key, value: asText(node) }));
}

/** The endpoint with the keys of its parameters and form fields converted, which may be `{{variables}}` too. */
function withKeys(endpoint: Endpoint, convert: (key: string) => string): Endpoint {
  const { query, headers, body } = endpoint;
  const converted = (pairs: readonly KeyValue[]): KeyValue[] =>
    pairs.map((pair) => ({ ...pair, key: convert(pair.key) }));
  return {
    ...endpoint,
    query: converted(query),
    headers: converted(headers),
    body: body?.fields ? { ...body, fields: converted(body.fields) } : body,
  };
}

export function openCollection(context: ReadContext): OpenedCollection {
  const { source, environment, endpoints: patterns } = context.request;
  const document = (path: string): JsonNode => parseNodes(readSource(context, path));
  const collection = collectionIn(context, document(source));
  const listed = [
    ...collection.variables,
    ...(environment === undefined ? [] : variablesIn(document(environment))),
  ];
  const variables = new Map(
    listed.filter(({ isOff, value }) => !isOff && value !== '').map((each) => [each.key, each]),
  );
  const resolve: OpenedCollection['resolve'] = (text, allows = () => true) => {
    let result = text;
    // Values may hold variables, even their own.
    for (let round = 0; round < 8 && result.length < text.length + 100_000; round++)
      result = result.replace(variablePattern, (whole, key: string) => {
        const variable = variables.get(key);
        return variable && allows(variable) ? variable.value : whole;
      });
    return result;
  };
  const endpoints = collection.endpoints.map((each) =>
    withKeys(each, (key) => resolve(key, isPublic)),
  );
  const secrets = new Secrets({ endpoints }, listed);
  const counts = new Map<string, number>();
  const count = (key: string): number => counts.set(key, (counts.get(key) ?? 0) + 1).get(key) ?? 0;
  const all = endpoints.map((endpoint) => {
    const [name = '', ...folders] = [endpoint.name, ...endpoint.folders].map((each) =>
      secrets.masked(each, 'name'),
    );
    const id = [...folders, name].join('/');
    const serial = count(id);
    return { ...endpoint, name, folders, id: serial > 1 ? `${id} (${serial})` : id };
  });
  counts.clear();
  for (const { url, flaw } of all) if (!flaw) count(splitUrl(url)[0]);
  const [[origin] = ['']] = [...counts].sort(([, a], [, b]) => b - a);
  const filter = filterOf(
    source,
    'endpoint',
    patterns,
    all.map(({ id }) => id),
  );
  const asked = all.filter(({ id }) => passes(filter, [id]));
  return {
    ...collection,
    all,
    chosen: asked.filter(({ flaw }) => !flaw),
    flawed: asked.filter(({ flaw }) => flaw),
    secrets,
    origin,
    resolve,
  };
}
