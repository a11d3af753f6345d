/** Reads a Postman collection of format 2.0 or 2.1. */
import { isJsonObject } from '../../schema/model.js';
import type { JsonNode } from '../../schema/node.js';
import {
  asText,
  authOf,
  describedBy,
  endpointAt,
  endpointsUnder,
  mediaTypeIn,
  methodOf,
  pairsOf,
  unescaped,
  withoutQuery,
  type Auth,
  type Collection,
  type Endpoint,
  type KeyValue,
  type Request,
} from './collection.js';

export function readPostmanCollection(root: JsonNode): Collection {
  const variables = [pairsOf(root.at('variable'))];
  const endpointsIn = (items: JsonNode[], folders: string[], auth: Auth | undefined): Endpoint[] =>
    items.flatMap((node) => {
      const place = { node, name: asText(node.at('name')), folders };
      if (!node.has('item') || (node.has('request') && !node.at('item').exists))
        return endpointAt(place, () => requestOf(node.object(), auth));
      return endpointsUnder(place, () => {
        variables.push(pairsOf(node.at('variable')));
        return endpointsIn(node.itemsAt('item'), [...folders, place.name], authOf(node, auth));
      });
    });
  const endpoints = endpointsIn(root.itemsAt('item'), [], authOf(root, undefined));
  return {
    title: root.at('info').at('name').text() ?? '',
    endpoints,
    variables: variables.reverse().flat(),
  };
}

function requestOf(item: JsonNode, inherited: Auth | undefined): Request {
  const request = item.at('request');
  if (!request.exists)
    throw item.problem("'request' is missing", "Add it, or make this a folder with 'item'.");
  const url = typeof request.value === 'string' ? request : request.object().at('url');
  const method = methodOf(request.at('method'));
  const headers = headersOf(request);
  const { url: address, query } = withoutQuery(urlText(url));
  return {
    description: describedBy(request, item),
    method,
    url: address,
    pathValues: pairsOf(url.at('variable')),
    query: url.at('query').exists ? queryOf(url.at('query')) : query,
    headers,
    auth: authOf(request, authOf(item, inherited)),
    // Postman sends no body with these, unless it is told to.
    body:
      /^(?:GET|HEAD)$/.test(method) &&
      !item.at('protocolProfileBehavior').at('disableBodyPruning').flag()
        ? undefined
        : bodyOf(request.at('body'), mediaTypeIn(headers)),
    responses: item.itemsAt('response').map((each) => ({
      status: each.at('code').text() ?? '200',
      mediaType: mediaTypeIn(headersOf(each)) ?? '',
      examples: [asText(each.at('body'))],
    })),
  };
}

/** Postman sends a query as it is typed, so the key `a%5B0%5D` means `a[0]`. */
function queryOf(list: JsonNode): KeyValue[] {
  return pairsOf(list).map((pair) => ({ ...pair, key: unescaped(pair.key), isEscaped: true }));
}

/** A request's URL as text. If Postman gives its parts, they count instead of `raw`. */
function urlText(url: JsonNode): string {
  if (!isJsonObject(url.value)) return url.text() ?? '';
  if (!url.at('host').exists) return url.at('raw').text() ?? '';
  const joined = (key: string, between: string): string =>
    url.at(key).looseText() ??
    url
      .itemsAt(key)
      .map((each) => asText(each.has('value') ? each.at('value') : each))
      .join(between);
  const [protocol, port, path] = [
    asText(url.at('protocol')),
    asText(url.at('port')),
    joined('path', '/'),
  ];
  return `${protocol && `${protocol}://`}${joined('host', '.')}${port && `:${port}`}${path && `/${path.replace(/^\//, '')}`}`;
}

function headersOf(owner: JsonNode): KeyValue[] {
  const node = owner.at('header');
  const lines =
    node.looseText()?.split('\n') ?? node.items().flatMap((each) => each.looseText() ?? []);
  if (lines.length === 0) return pairsOf(node);
  return lines.flatMap((line) => {
    const [, key, value = ''] = /^\s*([\w-]+):(.*)/.exec(line) ?? [];
    return key === undefined ? [] : { key, value: value.trim() };
  });
}

function bodyOf(body: JsonNode, mediaType: string | undefined): Endpoint['body'] {
  const mode = body.at('disabled').flag() ? undefined : body.at('mode').looseText();
  const node = body.at(mode ?? '');
  if (mode === 'file') return { mediaType: mediaType ?? 'application/octet-stream', examples: [] };
  if (mode === 'graphql') {
    const variables = asText(node.at('variables')).trim() || '{}';
    return {
      mediaType: 'application/json',
      examples: [
        `{"query": ${JSON.stringify(asText(node.at('query')))}, "variables": ${variables}}`,
      ],
    };
  }
  if (mode === 'raw' && asText(node).trim() !== '') {
    const language = body.at('options').at('raw').at('language').value;
    const isJson = language === 'json' || /^\s*[[{]/.test(asText(node));
    return {
      mediaType:
        mediaType ??
        (isJson ? 'application/json' : language === 'xml' ? 'application/xml' : 'text/plain'),
      examples: [asText(node)],
    };
  }
  const fields = mode === 'urlencoded' || mode === 'formdata' ? pairsOf(node) : [];
  if (fields.length === 0) return undefined;
  return {
    mediaType: mode === 'formdata' ? 'multipart/form-data' : 'application/x-www-form-urlencoded',
    examples: [],
    fields,
  };
}
