/** Upgrades Swagger 2.0 to OpenAPI 3.0. Schemas and `$ref`s stay as they are, and so do the places of faults. */
import type { JsonNode } from '../../schema/node.js';
import { unlessFlawed, type Warn } from './left-out.js';
import { methods } from './operations.js';
import type { RefResolver } from './references.js';

const styles = new Map([
  ['ssv', 'spaceDelimited'],
  ['pipes', 'pipeDelimited'],
  ['tsv', 'tabDelimited'],
]);

/** A key whose value is converted to undefined is left out. */
function mapValues(
  object: JsonNode,
  convert: (node: JsonNode, key: string) => JsonNode | undefined,
): JsonNode {
  return object.remade(
    Object.fromEntries(
      object
        .entries()
        .map(([key, node]) => [key, key.startsWith('x-') ? node : convert(node, key)]),
    ),
  );
}

function changed(
  object: JsonNode,
  changes: Readonly<Record<string, JsonNode | string | boolean | undefined>>,
): JsonNode {
  return object.remade({ ...Object.fromEntries(object.entries()), ...changes });
}

export function upgraded(references: RefResolver, warn: Warn): JsonNode {
  const { root } = references;
  const [host, base = ''] = [root.at('host').text(), root.at('basePath').text()];
  const listed = root.textsAt('schemes');
  const schemes =
    listed.length > 0
      ? listed
          .sort()
          .reverse()
          .filter((each) => each.startsWith('http'))
      : ['https'];
  const urls = host === undefined ? [base] : schemes.map((scheme) => `${scheme}://${host}${base}`);
  const paths = mapValues(root.at('paths'), (node, path) => {
    const [item] = unlessFlawed(warn, path, () => references.followed(node));
    if (!item) return undefined;
    const own = mapValues(item, (each, key) => {
      if (!methods.includes(key)) return each;
      const part = each.at('operationId').looseText() ?? `${key.toUpperCase()} ${path}`;
      return unlessFlawed(warn, part, () => operation(references, item, each.object()))[0];
    });
    return changed(own, { parameters: undefined });
  });
  const securitySchemes = mapValues(root.at('securityDefinitions'), (each) =>
    each.at('type').value === 'basic' ? changed(each, { type: 'http', scheme: 'basic' }) : each,
  );
  return changed(root, {
    paths,
    servers: root.remade(urls.map((url) => root.remade({ url }))),
    components: root.remade({ securitySchemes, schemas: root.at('definitions') }),
  });
}

function operation(references: RefResolver, item: JsonNode, node: JsonNode): JsonNode {
  const mediaTypes = (key: string): string[] => {
    const listed = (node.has(key) ? node : references.root).textsAt(key);
    return listed.length > 0 ? listed : ['application/json'];
  };
  const content = (types: readonly string[], media: JsonNode): JsonNode =>
    media.remade(Object.fromEntries(types.map((type) => [type, media])));
  const all = [item, node]
    .flatMap((each) => each.itemsAt('parameters'))
    .map((each) => references.followed(each));
  const at = (...places: string[]): JsonNode[] =>
    all.filter((each) => places.includes(each.at('in').looseText() ?? ''));
  const [body, fields] = [at('body').at(-1), at('formData')];
  const forms = mediaTypes('consumes').filter((type) => /form-(?:data|urlencoded)/.test(type));
  const hasFile = fields.some((each) => each.at('type').value === 'file');
  const usualForm = hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded';
  const requestBody = body
    ? changed(body, { content: content(mediaTypes('consumes'), body) })
    : fields[0]?.remade({
        required: fields.some((each) => each.at('required').flag()),
        content: content(forms.length > 0 && !hasFile ? forms : [usualForm], form(node, fields)),
      });
  const responses = mapValues(node.at('responses'), (each) => {
    const response = references.followed(each);
    return changed(response, {
      content: response.has('schema')
        ? content(
            mediaTypes('produces'),
            changed(response, {
              example: response.at('examples').at('application/json'),
              examples: undefined,
            }),
          )
        : undefined,
      headers: mapValues(response.at('headers'), (header) => changed(header, { schema: header })),
    });
  });
  const parameters = all
    .filter((each) => each !== body && !at('body', 'formData').includes(each))
    .map((each) =>
      changed(each, {
        schema: each.has('schema') ? each.at('schema') : each,
        ...(each.at('in').value === 'query' && styleOf(each)),
      }),
    );
  return changed(node, { requestBody, responses, parameters: node.remade(parameters) });
}

function styleOf(parameter: JsonNode): { style?: string; explode?: boolean } {
  const format = parameter.at('collectionFormat').text() ?? 'csv';
  if (parameter.at('type').value !== 'array') return {};
  return { style: styles.get(format) ?? 'form', explode: format === 'multi' };
}

function form(place: JsonNode, fields: readonly JsonNode[]): JsonNode {
  const byName = (convert: (field: JsonNode) => JsonNode): JsonNode =>
    place.remade(
      Object.fromEntries(fields.map((each) => [each.at('name').neededText(), convert(each)])),
    );
  const required = fields
    .filter((each) => each.at('required').flag())
    .map((each) => each.at('name'));
  return place.remade({
    schema: place.remade({
      type: 'object',
      properties: byName((each) => each),
      required: place.remade(required),
    }),
    encoding: byName((each) => each.remade(styleOf(each))),
  });
}
