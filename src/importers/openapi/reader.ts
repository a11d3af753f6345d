/** `dartgen import openapi`: models and a client. */
import { objectOf, type Type } from '../../schema/model.js';
import { parseNodes, type JsonNode } from '../../schema/node.js';
import { pathVariable } from '../../schema/paths.js';
import type { Api, Operation, Server } from '../api/api.js';
import { modeOf, resultForApi } from '../api/read-result.js';
import { storeWith } from '../fetched.js';
import { filterOf, passes } from '../filters.js';
import { readSource, type ReadContext, type ReadResult } from '../reader.js';
import { readSchemes, readSecurity, readServer } from './access.js';
import { ContentTypes } from './content-types.js';
import { isVersion32, type OperationContext } from './contents.js';
import { unlessFlawed } from './left-out.js';
import {
  isChosen,
  listOperations,
  namesOf,
  readOperation,
  type ListedOperation,
} from './operations.js';
import { RefResolver } from './references.js';
import { Schemas } from './schemas.js';
import { upgraded } from './swagger.js';

export interface Specification {
  readonly references: RefResolver;
  /** The document in the form of OpenAPI 3, even if it was Swagger 2. */
  readonly root: JsonNode;
  readonly schemas: Schemas;
}

export function isOpenApi(document: JsonNode): boolean {
  return document.has('openapi') || document.has('swagger');
}

export function openSpecification(context: ReadContext, document: JsonNode): Specification {
  if (!isOpenApi(document)) {
    const hint =
      document.has('item') || document.has('apidogProject')
        ? "Use 'dartgen import postman'."
        : "Give it an 'openapi' version.";
    throw document.problem('this is not an OpenAPI document', hint);
  }
  const version = document.at(document.has('openapi') ? 'openapi' : 'swagger');
  if (
    !(version.key === 'openapi' ? /^3(?:\.[012](?:\.|$)|$)/ : /^2(?:\.0)?$/).test(
      version.text() ?? '',
    )
  )
    throw version.problem(
      `version ${version.text()} cannot be read`,
      'Give OpenAPI 3.0, 3.1 or 3.2, or Swagger 2.0.',
    );
  if (!['paths', 'components', 'definitions', 'webhooks'].some((key) => document.has(key)))
    throw document.problem("'paths' is missing", 'Add it.');
  const references = new RefResolver(context, document);
  const self = document.at('$self').looseText();
  if (self) references.known.set(self, document);
  const root = version.key === 'swagger' ? upgraded(references, context.warn) : document;
  const components = new Map(root.at('components').entriesAt('schemas'));
  return { references, root, schemas: new Schemas(references, context.request, components) };
}

/** The addresses that a `$ref` needs, and that the request does not hold yet. */
export function remoteDocuments(context: ReadContext): string[] {
  return new RefResolver(
    context,
    parseNodes(readSource(context, context.request.source)),
  ).toFetch();
}

export function readOpenApi(context: ReadContext): ReadResult {
  const { request } = context;
  const specification = openSpecification(context, parseNodes(readSource(context, request.source)));
  const { references, root, schemas } = specification;
  const { operations, components } = choose(context, specification);
  for (const node of components) schemas.declareComponent(node);
  const api = readApi(context, specification, operations);
  const definitions = schemas.definitions();
  const patches = api.operations.flatMap(
    ({ method, body }) => (method === 'PATCH' && body?.contents) || [],
  );
  dropDefaults(patches.map(({ type }) => type));
  const reading = resultForApi(context, api, definitions, 'client');
  const hasWebhooks = root.has('webhooks') || root.has('x-webhooks');
  const isWhole = components.length > 0 && components.length === schemas.components.size;
  const webhookNote = 'Webhooks get no code. --used-schemas leaves their schemas out.';
  return {
    ...reading,
    notes: [...(reading.notes ?? []), ...(hasWebhooks && isWhole ? [webhookNote] : [])],
    files: storeWith(context, { documents: references.remote }),
  };
}

/** What the options pick: operations, and the schemas that are wanted even if nothing uses them. */
function choose(
  { request, warn }: ReadContext,
  { references, root, schemas }: Specification,
): { operations: ListedOperation[]; components: JsonNode[] } {
  const { source, usedSchemas = false, withoutDeprecated } = request;
  const listed = listOperations(references, root, warn);
  const tags = filterOf(source, 'tag', request.tags, [
    ...new Set(listed.flatMap((each) => each.tags)),
  ]);
  const ids = filterOf(source, 'operation', request.operations, listed.flatMap(namesOf));
  const names = filterOf(source, 'schema', request.schemas, [...schemas.components.keys()]);
  // With usedSchemas, --schemas adds to what the operations use, and leaves no operation out.
  const picks = tags.picks || ids.picks || (names.picks && !usedSchemas);
  const isUnwanted = (node: JsonNode): boolean =>
    withoutDeprecated === true && node.at('deprecated').value === true;
  const operations = listed.filter(
    (each) => isChosen(each, { tags, ids, picks }) && !isUnwanted(each.node),
  );
  const components = [...schemas.components]
    .filter(([name, node]) =>
      passes({ ...names, picks: picks || usedSchemas || isUnwanted(node) }, [name]),
    )
    .map(([, node]) => node)
    // Components that point to a file come first, so that the schema in that file gets their name.
    .sort((a, b) => Number(b.has('$ref')) - Number(a.has('$ref')));
  return { operations, components };
}

function readApi(
  { request, overrides, warn }: ReadContext,
  { references, root, schemas }: Specification,
  chosen: readonly ListedOperation[],
): Api {
  const contentTypes = new ContentTypes(request);
  const { withoutDeprecated = false } = request;
  const context: OperationContext = { references, schemas, contentTypes, withoutDeprecated, warn };
  const hasClient = chosen.length > 0 && modeOf(request, 'client') === 'client';
  const listAt = (key: string): JsonNode[] =>
    unlessFlawed(warn, `'${key}'`, () => root.itemsAt(key)).flat();
  const servers = listAt('servers').flatMap((each, index) =>
    unlessFlawed(warn, 'a server', () => ({
      ...readServer(each, index, hasClient ? schemas : undefined),
      name: isVersion32(root) ? each.at('name').looseText() : undefined,
    })),
  );
  const usualSecurity = readSecurity(root, root, warn);
  const operations = chosen.flatMap((each) =>
    unlessFlawed(warn, each.id, (): Operation => {
      const { id, node } = each;
      const name = overrides.of(id) ?? node.at('x-dart-name').looseText() ?? nameOf(each);
      return {
        serverUrl: ownServerUrl(each, servers[0]),
        ...readOperation(context, each, name),
        group: each.tags[0] ?? '',
        security: node.has('security') ? readSecurity(root, node, warn) : usualSecurity,
      };
    }),
  );
  contentTypes.unusedWarnings().forEach(warn);
  return {
    title: root.at('info').at('title').looseText() ?? '',
    servers,
    schemes: readSchemes(references, root, warn),
    operations,
    groupDescriptions: new Map(
      listAt('tags').map((tag) => [
        tag.at('name').looseText() ?? '',
        tag.at('description').looseText(),
      ]),
    ),
  };
}

/** The address of an operation's own server, with its variables filled in. Undefined if it is the usual one. */
function ownServerUrl({ node, item }: ListedOperation, usual?: Server): string | undefined {
  const [own] = [node, item].flatMap((owner) => owner.itemsAt('servers'));
  const server = own && readServer(own, 0);
  if (!server) return undefined;
  const defaultIn = (each: Server | undefined, key: string): string | undefined =>
    each?.variables.find((variable) => variable.key === key)?.default;
  const isUsual =
    server.url === usual?.url &&
    server.variables.every(
      ({ key, default: given }) => given === undefined || given === defaultIn(usual, key),
    );
  if (isUsual) return undefined;
  return server.url.replace(
    pathVariable,
    (whole, key: string) => defaultIn(server, key) ?? defaultIn(usual, key) ?? whole,
  );
}

/** Drops the defaults from PATCH bodies, where they would overwrite values that the caller left out. */
function dropDefaults(bodies: readonly Type[]): void {
  const objects = new Set(bodies.map(objectOf));
  for (const object of objects)
    object?.fields.forEach((field, index, all) => {
      if (field.optional) all[index] = { ...field, default: undefined };
      objects.add(objectOf(field.type));
    });
}

/** The name of an operation. Without an id, `GET /pets/{id}` is called `getPetsById`. */
export function nameOf({
  id,
  method,
  path,
}: Pick<ListedOperation, 'id' | 'method' | 'path'>): string {
  return id === `${method} ${path}`
    ? `${method.toLowerCase()} ${path.replace(pathVariable, ' by $1 ')}`
    : id;
}
