/** Reads Apidog's exports: its own format, and OpenAPI. */
import type { JsonNode } from '../../schema/node.js';
import type { SecurityScheme } from '../api/api.js';
import { readSchemes, readSecurity, readServer } from '../openapi/access.js';
import { listOperations, type ListedOperation } from '../openapi/operations.js';
import { nameOf, openSpecification } from '../openapi/reader.js';
import { RefResolver } from '../openapi/references.js';
import { Schemas } from '../openapi/schemas.js';
import type { ReadContext } from '../reader.js';
import {
  asText,
  authOf,
  describedBy,
  endpointAt,
  endpointsUnder,
  methodOf,
  pairOf,
  pairsOf,
  withoutQuery,
  type Auth,
  type Collection,
  type Endpoint,
  type KeyValue,
  type Payload,
  type Request,
} from './collection.js';

function schemaIn(owner: JsonNode): JsonNode | undefined {
  const schema = owner.at('jsonSchema');
  return schema.entries().length > 0 ? schema : undefined;
}

const mediaTypesByShortName = new Map([
  ['xml', 'application/xml'],
  ['html', 'text/html'],
  ['raw', 'text/plain'],
  ['binary', 'application/octet-stream'],
]);

function mediaTypeOf(name = ''): string {
  return name.includes('/') ? name : (mediaTypesByShortName.get(name) ?? 'application/json');
}

export function readApidogProject(context: ReadContext, root: JsonNode): Collection {
  const references = new RefResolver(context, root);
  const components = new Map<string, JsonNode>();
  const addSchemas = (list: JsonNode): void => {
    for (const item of list.items()) {
      const schema = item.at('schema').at('jsonSchema');
      if (schema.exists) references.known.set(item.at('id').neededText(), schema);
      let name = item.at('name').text() ?? '';
      while (components.has(name)) name += "'";
      if (schema.exists) components.set(name, schema);
      addSchemas(item.at('items'));
    }
  };
  addSchemas(root.at('schemaCollection'));
  const endpointsIn = (folder: JsonNode, folders: string[], inherited?: Auth): Endpoint[] => {
    const auth = authOf(folder, inherited);
    return folder.itemsAt('items').flatMap((item) => {
      const [name, node] = [asText(item.at('name')), item.at('api')];
      return item.has('api')
        ? endpointAt({ node, name, folders }, () => requestOf(node, auth))
        : endpointsUnder({ node: item, name, folders }, () =>
            endpointsIn(item, [...folders, name], auth),
          );
    });
  };
  // The folders at the top are not shown in Apidog.
  const endpoints = root.itemsAt('apiCollection').flatMap((top) => endpointsIn(top, []));
  const environment = root.at('environments').at('0');
  return {
    title: root.at('info').at('name').text() ?? '',
    endpoints,
    variables: pairsOf(environment.at('variables')),
    baseUrl: environment.at('baseUrl').text(),
    schemas: new Schemas(references, context.request, components),
  };
}

/** Reads parameters or fields. Their declared `type` counts, and not what their examples look like. */
function declaredPairs(list: JsonNode): KeyValue[] {
  return list
    .items()
    .map((node) => {
      const [pair, type] = [pairOf(node), node.at('type').value];
      const items = type === 'array' ? node.remade({ type, items: { type: 'string' } }) : undefined;
      return { ...pair, isText: type === 'string', schema: pair.schema ?? items };
    })
    .filter(({ key }) => key !== '');
}

function requestOf(api: JsonNode, auth: Auth | undefined): Request {
  const { url, query } = withoutQuery(api.at('path').neededText());
  const parameters = (place: string) => declaredPairs(api.at('parameters').at(place));
  const body = api.at('requestBody');
  const type = body.at('type').text() ?? 'none';
  const fields = declaredPairs(body.at('parameters'));
  const listed = body.itemsAt('examples').map((each) => each.at('value'));
  const examples = [body.at('example'), ...listed].map(asText).filter(Boolean);
  return {
    description: describedBy(api),
    method: methodOf(api.at('method')),
    url,
    pathValues: parameters('path'),
    query: [...query, ...parameters('query')],
    headers: parameters('header'),
    cookies: parameters('cookie'),
    auth: authOf(api, auth),
    body:
      type === 'none'
        ? undefined
        : {
            mediaType: mediaTypeOf(type),
            examples,
            schema: schemaIn(body),
            fields: type.includes('form') ? fields : undefined,
          },
    responses: api.itemsAt('responses').map((each) => ({
      status: each.at('code').text() ?? '200',
      mediaType: mediaTypeOf(each.at('contentType').text()),
      schema: schemaIn(each),
      examples: api
        .itemsAt('responseExamples')
        .filter((example) => example.at('responseId').text() === each.at('id').text())
        .map((example) => asText(example.at('data'))),
    })),
  };
}

/** The `auth` setting that a collection would have for a security scheme. */
function authFor(scheme: SecurityScheme): Auth {
  const attributes = new Map<string, string>();
  if (scheme.kind === 'key') attributes.set('key', scheme.key).set('in', scheme.location);
  if (scheme.kind === 'bearer' && scheme.prefix) attributes.set('headerPrefix', scheme.prefix);
  return { type: scheme.kind === 'key' ? 'apikey' : scheme.kind, attributes };
}

export function readApidogOpenApi(context: ReadContext, document: JsonNode): Collection {
  const { references, root, schemas } = openSpecification(context, document);
  const schemes = readSchemes(references, root, context.warn);
  const payloadOf = (owner: JsonNode): Payload | undefined => {
    const contents = owner.exists ? references.followed(owner).entriesAt('content') : [];
    const [mediaType, media] =
      contents.find(([type]) => type.includes('json')) ?? contents[0] ?? [];
    if (mediaType === undefined || !media) return undefined;
    const listed = media
      .entriesAt('examples')
      .map(([, each]) => references.followed(each).at('value'));
    const examples = [media.at('example'), ...listed].map(asText).filter(Boolean);
    return { mediaType, examples, schema: media.has('schema') ? media.at('schema') : undefined };
  };
  const requestIn = ({ node, item, method, path }: ListedOperation): Request => {
    const all = [item, node]
      .flatMap((owner) => owner.itemsAt('parameters'))
      .map((each) => references.followed(each));
    const parameters = (place: string) =>
      all.filter((each) => each.at('in').value === place).map(pairOf);
    const scheme = schemes.find(({ id }) => id === readSecurity(root, node, context.warn)[0]?.[0]);
    return {
      description: describedBy(node),
      method,
      url: path,
      pathValues: parameters('path'),
      query: parameters('query'),
      headers: parameters('header'),
      cookies: parameters('cookie'),
      auth: scheme && authFor(scheme),
      body: payloadOf(node.at('requestBody')),
      responses: node
        .entriesAt('responses')
        .filter(([key]) => !key.startsWith('x-'))
        .map(([status, each]) => ({
          status,
          ...(payloadOf(each) ?? { mediaType: '', examples: [''] }),
        })),
    };
  };
  const endpoints = listOperations(references, root, context.warn).flatMap((listed) => {
    const { node, tags } = listed;
    const folders =
      node.at('x-apidog-folder').looseText()?.split('/').filter(Boolean) ??
      (node.has('tags') ? tags.slice(0, 1) : []);
    const name = node.at('summary').looseText() ?? nameOf(listed);
    return endpointAt({ node, name, folders }, () => requestIn(listed));
  });
  const [server] = root.itemsAt('servers');
  return {
    title: root.at('info').at('title').text() ?? '',
    endpoints,
    variables: [],
    baseUrl: server && readServer(server, 0).url,
    schemas,
  };
}
