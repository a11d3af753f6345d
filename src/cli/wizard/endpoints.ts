/** Lets the user pick the endpoints of a collection, or the operations of an OpenAPI document. */
import type { ImportOptions } from '../../config/import-options.js';
import { unlessProblem } from '../../diagnostics/unless-problem.js';
import { filterOf, passes, type Filter } from '../../importers/filters.js';
import { isChosen, listOperations, namesOf } from '../../importers/openapi/operations.js';
import { openSpecification } from '../../importers/openapi/reader.js';
import { openCollection } from '../../importers/postman/open.js';
import { withRedactedErrors } from '../../importers/postman/secrets.js';
import { readSource, type ReadContext } from '../../importers/reader.js';
import { parseNodes } from '../../schema/node.js';
import { count } from '../report.js';
import { pickOne, tell } from './questions.js';
import { pickInTree } from './tree-prompt.js';
import type { Leaf } from './tree.js';

interface Offered extends Leaf {
  /** Whether the import's present options take it. */
  readonly isTaken: boolean;
}

/** A filter without the patterns that match nothing any more. The new choice replaces them. */
function lenientFilter(patterns: readonly string[] = [], known: readonly string[]): Filter {
  const make = (some: readonly string[]): Filter => filterOf('', 'name', some, known);
  const gone = patterns.filter((pattern) => !unlessProblem(() => make([pattern]), undefined));
  if (gone.length > 0) tell(`The source no longer has: ${gone.join(', ')}`);
  return make(patterns.filter((pattern) => !gone.includes(pattern)));
}

function endpointsOf(context: ReadContext): Offered[] {
  const request = { ...context.request, endpoints: undefined };
  const { all, chosen } = withRedactedErrors(() => openCollection({ ...context, request }));
  const filter = lenientFilter(
    context.request.endpoints,
    all.map(({ id }) => id),
  );
  return chosen.map(({ id, folders, method, name }) => ({
    value: id,
    label: `${method} ${name}`,
    folders,
    isTaken: passes(filter, [id]),
  }));
}

function operationsOf(context: ReadContext): Offered[] {
  const { request } = context;
  const document = parseNodes(readSource(context, request.source));
  const { references, root } = openSpecification(context, document);
  const listed = listOperations(references, root, context.warn);
  const ids = lenientFilter(request.operations, listed.flatMap(namesOf));
  const tags = lenientFilter(
    request.tags,
    listed.flatMap((each) => each.tags),
  );
  return listed.map((each) => ({
    value: each.id,
    label: `${each.method} ${each.path}`,
    folders: each.tags.slice(0, 1),
    isTaken: isChosen(each, { tags, ids, picks: tags.picks || ids.picks }),
  }));
}

/** The ids that the user picks, or undefined for all, which includes those that the source gains later. */
async function pickIds(offered: Offered[], offersAll: boolean): Promise<string[] | undefined> {
  if (offered.length === 0) return undefined;
  const taken = offered.filter(({ isTaken }) => isTaken).map(({ value }) => value);
  const isPart = taken.length < offered.length;
  const extents = [
    { value: true, label: 'All, and those that are added later' },
    { value: false, label: 'Let me pick' },
  ];
  const question = `The source has ${count(offered.length, 'endpoint')}. Import all?`;
  if (offersAll && (await pickOne(question, extents, Number(isPart)))) return undefined;
  const picked = await pickInTree('Which endpoints?', offered, isPart ? taken : []);
  return offered.map(({ value }) => value).filter((id) => picked.has(id));
}

/** Returns the options that stand for the choice. */
export async function pickEndpoints(
  context: ReadContext,
  offersAll: boolean,
): Promise<ImportOptions> {
  return context.request.kind === 'openapi'
    ? { operations: await pickIds(operationsOf(context), offersAll), tags: undefined }
    : { endpoints: await pickIds(endpointsOf(context), offersAll) };
}
