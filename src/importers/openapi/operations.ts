/** Reads the operations of an OpenAPI 3 document. */
import type { JsonNode } from '../../schema/node.js';
import type { Operation, Response } from '../api/api.js';
import type { Filter } from '../filters.js';
import { follow, inside, readContents, type OperationContext } from './contents.js';
import { unlessFlawed, type Warn } from './left-out.js';
import { readHeaders, readParameters } from './parameters.js';
import type { RefResolver } from './references.js';
import { described, type SchemaLocation } from './schemas.js';

export const methods = 'get put post delete options head patch trace query'.split(' ');

/** An operation before it is read, which is enough to filter by. */
export interface ListedOperation {
  readonly id: string;
  readonly method: string;
  readonly path: string;
  readonly tags: readonly string[];
  readonly node: JsonNode;
  readonly item: JsonNode;
}

/** The names by which `--operations` can pick an operation. */
export function namesOf({ id, method, path }: ListedOperation): string[] {
  return [id, `${method} ${path}`];
}

/** Whether the filters take an operation. Without `picks`, they take all that they do not exclude. */
export function isChosen(
  operation: ListedOperation,
  { tags, ids, picks }: { readonly tags: Filter; readonly ids: Filter; readonly picks: boolean },
): boolean {
  const names = namesOf(operation);
  if (tags.isExcluded(operation.tags) || ids.isExcluded(names)) return false;
  return !picks || tags.isPicked(operation.tags) || ids.isPicked(names);
}

/** With `warn`, a path or an operation that has a flaw is left out. Without, the flaw is an error. */
export function listOperations(
  references: RefResolver,
  root: JsonNode,
  warn?: Warn,
): ListedOperation[] {
  const ids = new Set<string>();
  const list = (path: string, item: JsonNode, method: string, node: JsonNode): ListedOperation => {
    const given = node.object().at('operationId').text();
    const id = given && !ids.has(given) ? given : `${method} ${path}`;
    ids.add(id);
    const tags = node.textsAt('tags');
    return { id, method, path, tags: tags.length > 0 ? tags : ['default'], node, item };
  };
  return root.entriesAt('paths').flatMap(([path, entry]) => {
    if (path.startsWith('x-') || !entry.exists) return [];
    const items = unlessFlawed(warn, path, () => {
      if (!path.startsWith('/')) throw entry.problem("a path must start with '/'", 'Add it.');
      return references.followed(entry);
    });
    return items.flatMap((item) =>
      methodsOf(item, warn).flatMap(([method, node]) =>
        unlessFlawed(warn, `${method} ${path}`, () => list(path, item, method, node)),
      ),
    );
  });
}

/** The operations of a path, by their method. */
function methodsOf(item: JsonNode, warn: Warn | undefined): (readonly [string, JsonNode])[] {
  const usual = item
    .entries()
    .flatMap(([key, node]) => (methods.includes(key) ? [[key.toUpperCase(), node] as const] : []));
  const additional = unlessFlawed(warn, 'additionalOperations', () =>
    item.entriesAt('additionalOperations'),
  ).flat();
  const checked = additional.flatMap(([method, node]) =>
    unlessFlawed(warn, `the method ${method}`, () => {
      // Both dart:io and dio send a method in upper case, however it is given to them.
      if (!/^[A-Z\d!#%&'*+.^_`|~-]+$/.test(method))
        throw node.problem('a method must be one word in upper case', 'Spell it that way.');
      if (usual.some(([other]) => other === method))
        throw node.problem('this path has that method already', 'Keep one of the two.');
      return [method, node] as const;
    }),
  );
  return [...usual, ...checked];
}

export function readOperation(
  context: OperationContext,
  listed: ListedOperation,
  name: string,
): Omit<Operation, 'group' | 'security' | 'serverUrl'> {
  const { id, method, path, node } = listed;
  const place = { id, name };
  const texts = [node.at('summary'), node.at('description')].flatMap(
    (each) => each.looseText()?.trim() ?? [],
  );
  return {
    id,
    name,
    method,
    // A fragment only serves to list one path twice.
    path: path.replace(/#.*/s, ''),
    description: [...new Set(texts)].join('\n\n'),
    deprecated: node.at('deprecated').flag(),
    parameters: readParameters(context, listed, place),
    body: readBody(context, node.at('requestBody'), place),
    responses: statusesOf(context.warn, listed).map(([status, each]) =>
      readResponse(context, status, each, place, method),
    ),
  };
}

function readBody(
  context: OperationContext,
  start: JsonNode,
  owner: SchemaLocation,
): Operation['body'] {
  if (!start.exists) return undefined;
  const [node, place] = follow(context.references, start, inside(owner, 'request'));
  const contents = readContents(context, node, place, true);
  const isRequired = node.at('required').flag() === true;
  return contents.length > 0 ? { ...described(node), contents, isRequired } : undefined;
}

/** The responses of an operation, by a status such as `200`, `2XX` or `default`. */
function statusesOf(warn: Warn, { id, node }: ListedOperation): [string, JsonNode][] {
  const found = new Map<string, JsonNode>();
  for (const [key, each] of node.entriesAt('responses')) {
    if (key.startsWith('x-')) continue;
    unlessFlawed(warn, `a response of ${id}`, () => {
      if (!/^(?:[1-5](?:\d\d|xx)|default)$/i.test(key))
        throw each.problem(
          `'${key}' is not a status`,
          "Use a code such as 200, a range such as 2XX, or 'default'.",
        );
      const status = /^\d/.test(key) ? key.toUpperCase() : 'default';
      if (found.has(status))
        throw each.problem(`${status} is listed twice`, 'Keep one of the two.');
      found.set(status, each);
    });
  }
  return [...found];
}

function readResponse(
  context: OperationContext,
  status: string,
  start: JsonNode,
  owner: SchemaLocation,
  method: string,
): Response {
  const word = status === '200' ? 'response' : `${status} response`;
  const [node, place] = follow(context.references, start, inside(owner, word));
  const hasBody = method !== 'HEAD' && status !== '204' && status !== '304';
  return {
    status,
    description:
      described(start).description ?? described(node).description ?? node.at('summary').looseText(),
    contents: hasBody ? readContents(context, node, place, false) : [],
    headers: readHeaders(context, node, place),
  };
}
