/** Reads the parameters of an operation, and the headers of a response. */
import { scalar } from '../../schema/model.js';
import type { JsonNode } from '../../schema/node.js';
import { pathVariablesIn } from '../../schema/paths.js';
import { isJsonMedia, type ApiParameter, type ParameterLocation } from '../api/api.js';
import { keyword } from './constraints.js';
import {
  follow,
  inside,
  isVersion32,
  mediaAt,
  readContents,
  type OperationContext,
} from './contents.js';
import { unlessFlawed } from './left-out.js';
import type { ListedOperation } from './operations.js';
import { described, type SchemaLocation } from './schemas.js';
import { locations, styled } from './styles.js';

interface ListedParameter {
  /** As it stands in the list, which may be a `$ref`. */
  readonly start: JsonNode;
  readonly key: string;
  readonly location: ParameterLocation;
}

export function readParameters(
  context: OperationContext,
  { id, node, item, path }: ListedOperation,
  place: SchemaLocation,
): ApiParameter[] {
  const { references, warn } = context;
  /** A flaw costs only the parameter if a call can do without it. Otherwise it costs the operation. */
  const unlessOptionalAndFlawed = <Read>(start: JsonNode, read: () => Read): Read[] => {
    const part = `a parameter of ${id}`;
    return unlessFlawed(isNeeded(references.followed(start)) ? undefined : warn, part, read);
  };
  const all = new Map<string, ListedParameter>();
  for (const start of [item, node].flatMap((owner) => owner.itemsAt('parameters'))) {
    const listed = unlessOptionalAndFlawed(start, () => listParameter(context, start));
    for (const each of listed) {
      const { key, location } = each;
      all.set(`${location} ${location === 'header' ? key.toLowerCase() : key}`, each);
    }
  }
  const inPath = new Set(pathVariablesIn(path));
  const parameters = [...all.values()].flatMap((each) => {
    const { start, key, location } = each;
    if (location === 'header' && isIgnored(context, start, key)) return [];
    if (location === 'path' && !inPath.delete(key)) return [];
    if (isUnwanted(context, start)) return [];
    return unlessOptionalAndFlawed(start, () => readParameter(context, each, place));
  });
  for (const key of inPath) {
    warn(
      node.warning(`{${key}} is not among the parameters, and is taken for text`, 'Declare it.'),
    );
    parameters.push({ key, location: 'path', type: scalar('string'), isRequired: true });
  }
  return parameters;
}

export function readHeaders(
  context: OperationContext,
  response: JsonNode,
  place: SchemaLocation,
): ApiParameter[] {
  return response.entriesAt('headers').flatMap(([key, start]) => {
    if (key.toLowerCase() === 'content-type') return [];
    return unlessFlawed(context.warn, `the header ${key}`, () =>
      isUnwanted(context, start)
        ? []
        : [readParameter(context, { start, key, location: 'header' }, place)],
    ).flat();
  });
}

function isNeeded(parameter: JsonNode): boolean {
  return parameter.at('required').value === true || parameter.at('in').value === 'path';
}

/** A required parameter stays even if it is deprecated, since no call would be valid without it. */
function isUnwanted({ references, withoutDeprecated }: OperationContext, start: JsonNode): boolean {
  const node = references.followed(start);
  return withoutDeprecated && node.at('deprecated').value === true && !isNeeded(node);
}

function listParameter({ references }: OperationContext, start: JsonNode): ListedParameter {
  const node = references.followed(start);
  const given = node.at('in').neededText();
  const location = node.at('in').among(given, locations, `a parameter cannot be in '${given}'`);
  const name = node.at('name');
  // The name of the whole query is never sent, and the specification's own example has none.
  const key = location === 'querystring' ? (name.text() ?? 'query') : name.neededText();
  return { start, key, location };
}

/** Whether this is one of the three headers that OpenAPI 3 says to ignore. The client sets two itself. */
function isIgnored(
  { references, warn }: OperationContext,
  node: JsonNode,
  header: string,
): boolean {
  if (!/^authorization$/i.test(header)) return /^(?:accept|content-type)$/i.test(header);
  if (references.root.has('swagger')) return false;
  const hint = "Declare a security scheme, or put it into the client's 'headers'.";
  warn(node.warning('OpenAPI 3 ignores a parameter called Authorization', hint));
  return true;
}

function readParameter(
  context: OperationContext,
  { start, key, location }: ListedParameter,
  owner: SchemaLocation,
): ApiParameter {
  const { references, schemas, contentTypes, warn } = context;
  const [node, place] = follow(references, start, inside(owner, key));
  const description = described(start).description ?? described(node).description;
  const common = {
    key,
    location,
    name: node.at('x-dart-name').looseText(),
    description,
    deprecated: node.at('deprecated').flag(),
    isRequired: location === 'path' || node.at('required').flag() === true,
  };
  if (location === 'querystring') return { ...common, ...wholeQuery(context, node, place) };
  if (location !== 'query' && (node.at('collectionFormat').text() ?? 'csv') !== 'csv')
    warn(
      node.warning(
        'outside the query, a list is sent with commas',
        'Make it a string, and join it yourself.',
      ),
    );
  const mayAllowReserved =
    location === 'query' || (location === 'path' && isVersion32(references.root));
  const style = styled(node, location, mayAllowReserved);
  const [[mediaType, listed] = ['', node]] = node.entriesAt('content');
  const [media, own] = mediaAt(references, listed, place);
  const schema = media.at('schema');
  const given = keyword(schemas.flattener.of(schema), 'default')?.value;
  const note =
    given === undefined || typeof given === 'object'
      ? []
      : [`The server's default is \`${given}\`.`];
  return {
    ...style,
    ...common,
    description: [description ?? [], note].flat().join(' '),
    type: schema.exists ? schemas.typeOf(schema, own) : scalar('string'),
    isJson: isJsonMedia(contentTypes.targetOf(mediaType) ?? mediaType),
  };
}

/** The type of a parameter that is the whole query: a form, JSON, or else text. */
function wholeQuery(
  context: OperationContext,
  node: JsonNode,
  place: SchemaLocation,
): Pick<ApiParameter, 'type' | 'isJson' | 'form'> {
  const [content] = readContents(context, node, place, true);
  if (!content) throw node.problem("'content' is missing", 'Add it.');
  const { encoding, type } = content;
  if (encoding === 'form') return { type, form: content };
  if (encoding === 'json') return { type, isJson: true };
  return { type: encoding === 'text' ? type : scalar('string') };
}
