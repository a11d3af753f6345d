/** Reads where an API is, and how callers identify themselves. */
import { webAddress } from '../../config/import-options.js';
import { scalar } from '../../schema/model.js';
import type { JsonNode } from '../../schema/node.js';
import { pathVariablesIn } from '../../schema/paths.js';
import type { SecurityScheme, Server } from '../api/api.js';
import { unlessFlawed, type Warn } from './left-out.js';
import type { RefResolver } from './references.js';
import { described, type Schemas } from './schemas.js';

/** Makes a server's address absolute. A relative one can only be resolved if the document was fetched. */
function absolute(url: string, node: JsonNode): string {
  if (url.startsWith('//')) return `https:${url}`;
  const isRelative = webAddress.test(node.path) && !/^[\w{}]+:|\{/.test(url);
  return (isRelative ? new URL(url || '/', node.path).href : url).replace(/(?<=\/\/)[^/]*@/, '');
}

export function readServer(node: JsonNode, index: number, schemas?: Schemas): Server {
  const url = absolute(node.at('url').neededText(), node);
  const variables = pathVariablesIn(url).map((key) => {
    const variable = node.at('variables').at(key);
    const given = variable.at('default').text();
    const values = variable.itemsAt('enum').map((each) => each.text());
    const schema = variable.remade({ type: 'string', enum: variable.at('enum') });
    const place = { id: `servers/${index}.${key}`, name: `server ${key}` };
    const isEnum = schemas && values.length > 0 && (given === undefined || values.includes(given));
    const type = isEnum ? schemas.typeOf(schema, place) : scalar('string');
    return {
      ...described(variable),
      key,
      location: 'path',
      type,
      default: given,
      isRequired: given === undefined,
    } as const;
  });
  return { ...described(node), url, variables };
}

const schemeTypes = ['apiKey', 'http', 'oauth2', 'openIdConnect', 'mutualTLS'];
const keyLocations = ['query', 'header', 'cookie'] as const;

/** With `warn`, a scheme that has a flaw is left out. Without, the flaw is an error. */
export function readSchemes(
  references: RefResolver,
  root: JsonNode,
  warn?: Warn,
): SecurityScheme[] {
  const listed = unlessFlawed(warn, 'securitySchemes', () =>
    root.at('components').entriesAt('securitySchemes'),
  );
  return listed
    .flat()
    .flatMap(([id, node]) =>
      unlessFlawed(warn, `the security scheme ${id}`, () =>
        readScheme(id, references.followed(node)),
      ),
    )
    .filter((scheme) => scheme !== undefined);
}

function readScheme(id: string, node: JsonNode): SecurityScheme | undefined {
  const common = { id, description: described(node).description };
  const type = node.at('type').neededText();
  node.at('type').among(type, schemeTypes, `'${type}' is not a kind of security`);
  if (type === 'oauth2' || type === 'openIdConnect') return { ...common, kind: 'bearer' };
  // Mutual TLS is the transport's job, so the client needs no credential for it.
  if (type === 'mutualTLS') return undefined;
  if (type === 'http') {
    const scheme = node.at('scheme').neededText();
    if (/^basic$/i.test(scheme)) return { ...common, kind: 'basic' };
    return { ...common, kind: 'bearer', prefix: /^bearer$/i.test(scheme) ? undefined : scheme };
  }
  const given = node.at('in').neededText();
  const location = node.at('in').among(given, keyLocations, `a key cannot be in '${given}'`);
  return { ...common, kind: 'key', location, key: node.at('name').neededText() };
}

/**
 * The ways to authenticate a call, each a list of schemes. An empty list is left out, since a call
 * without credentials is sent anyway. With `warn`, a scheme that is not declared is left out of its list.
 */
export function readSecurity(root: JsonNode, operation: JsonNode, warn?: Warn): string[][] {
  const declared = root.at('components').at('securitySchemes');
  const idOf = (name: string, node: JsonNode): string => {
    // Since OpenAPI 3.2, a name may also be the address of a scheme.
    const id = declared.has(name) ? name : name.replace('#/components/securitySchemes/', '');
    if (declared.has(id)) return id;
    const hint = "Declare it, or put the credential into the client's 'headers'.";
    throw node.problem(`there is no security scheme '${name}'`, hint);
  };
  const read = (): string[][] =>
    (operation.has('security') ? operation : root).itemsAt('security').map((way) =>
      way
        .entries()
        .flatMap(([name, node]) => unlessFlawed(warn, 'a credential', () => idOf(name, node)))
        .filter((id) => declared.at(id).at('type').value !== 'mutualTLS'),
    );
  return unlessFlawed(warn, 'this security', read)
    .flat()
    .filter((ids) => ids.length > 0);
}
