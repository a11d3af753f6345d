/** Reads the YAML or JSON in which the package api_to_dart describes a request, or a list of those. */
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { suggest } from '../../diagnostics/suggest.js';
import { isJsonList } from '../../schema/model.js';
import type { JsonNode } from '../../schema/node.js';
import {
  asText,
  endpointAt,
  mediaTypeIn,
  methodOf,
  withoutQuery,
  type Auth,
  type Collection,
  type KeyValue,
  type Request,
} from './collection.js';

/** `file_name` and `output_dir` have no effect, as in api_to_dart. */
const knownKeys =
  'base_url path method action_name auth headers query_params body file_name output_dir'.split(' ');

function oneOrMany(root: JsonNode): JsonNode[] {
  return isJsonList(root.value) ? root.items() : [root];
}

export function isActionFile(root: JsonNode): boolean {
  return oneOrMany(root).some((node) => node.has('path') || node.has('action_name'));
}

export function readActionFile(root: JsonNode, warn: (warning: Diagnostic) => void): Collection {
  const baseUrl = oneOrMany(root).map(baseOf).find(Boolean);
  const endpoints = oneOrMany(root).flatMap((node) =>
    endpointAt({ node, name: nameOf(node), folders: [] }, () => {
      for (const [key, each] of node.object().entries())
        if (!knownKeys.includes(key))
          warn(each.warning(`'${key}' has no effect`, suggest(key, knownKeys)));
      return requestOf(node, baseOf(node) === baseUrl ? '' : baseOf(node));
    }),
  );
  return { title: '', endpoints, variables: [], baseUrl };
}

function baseOf(node: JsonNode): string {
  return asText(node.at('base_url')).replace(/\/$/, '');
}

/** The `action_name` without the suffix that an action gets anyway, or else the path's last word. */
function nameOf(node: JsonNode): string {
  const segments = withoutQuery(asText(node.at('path'))).url.split('/');
  return (
    asText(node.at('action_name')).replace(/(?<=\S)\s*Action$/, '') ||
    (segments.findLast((segment) => /^\w/.test(segment)) ?? '')
  );
}

/** `base` is empty for a request to the file's first server. */
function requestOf(node: JsonNode, base: string): Request {
  const { url: path, query } = withoutQuery(node.at('path').neededText());
  const method = methodOf(node.at('method'));
  const headers = pairsIn(node.at('headers'));
  return {
    method,
    url: path.includes('://') ? path : `${base}/${path.replace(/^\//, '')}`,
    pathValues: [],
    query: [...query, ...pairsIn(node.at('query_params'))],
    headers,
    auth: authIn(node.at('auth')),
    body: /^(?:GET|HEAD)$/.test(method) ? undefined : bodyIn(node.at('body'), mediaTypeIn(headers)),
    responses: [],
  };
}

/** Reads a map of names to values. A name with a list is given once for each of its items. */
function pairsIn(map: JsonNode): KeyValue[] {
  return map
    .entries()
    .flatMap(([key, node]) => oneOrMany(node).map((each) => ({ key, value: asText(each) })));
}

function authIn(auth: JsonNode): Auth | undefined {
  if (!auth.exists) return undefined;
  const given = auth.object().at('type').text() ?? 'none';
  const type = auth
    .at('type')
    .among(given, ['none', 'bearer', 'basic'], `'${given}' is not a kind of authentication`);
  if (type === 'none') return undefined;
  const token = asText(auth.at('token'));
  const attributes = new Map([['token', token]]);
  if (type === 'bearer') return { type, attributes };
  // The token of `basic` is the header's value, which is `user:password` in Base64.
  const [username = '', ...rest] = Buffer.from(token, 'base64').toString().split(':');
  return { type, attributes: attributes.set('username', username).set('password', rest.join(':')) };
}

function bodyIn(body: JsonNode, mediaType = 'application/json'): Request['body'] {
  const data = body.exists ? body.object().at('data') : body;
  if (!data.exists) return undefined;
  const given = body.at('mode').text() ?? 'formdata';
  const mode = body
    .at('mode')
    .among(given, ['formdata', 'urlencoded', 'raw'], `'${given}' is not a kind of body`);
  if (mode === 'raw') return { mediaType, examples: [asText(data)] };
  const fields = pairsIn(data);
  const form = mode === 'formdata' ? 'multipart/form-data' : 'application/x-www-form-urlencoded';
  return fields.length > 0 ? { mediaType: form, examples: [], fields } : undefined;
}
