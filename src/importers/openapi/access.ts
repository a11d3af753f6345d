/** Reads where an API is, and how callers identify themselves. */
import { webAddress } from '../../config/import-options.js';
import { scalar } from '../../schema/model.js';
import type { Node } from '../../schema/node.js';
import { pathVariable } from '../../schema/paths.js';
import type { SecurityScheme, Server } from '../api/api.js';
import type { References } from './references.js';
import { described, type Schemas } from './schemas.js';

/** A relative address is relative to the document, which only helps if that was fetched. */
function absolute(url: string, node: Node): string {
  if (url.startsWith('//')) return `https:${url}`;
  const isRelative = webAddress.test(node.path) && !/^[\w{}]+:|\{/.test(url);
  return (isRelative ? new URL(url, node.path).href : url).replace(/(?<=\/\/)[^/]*@/, '');
}

export function readServer(node: Node, index: number, schemas?: Schemas): Server {
  const url = absolute(node.at('url').neededText(), node);
  const keys = new Set([...url.matchAll(pathVariable)].map(([, key = '']) => key));
  const variables = [...keys].map((key) => {
    const variable = node.at('variables').at(key);
    const given = variable.at('default').text();
    const values = variable
      .at('enum')
      .items()
      .map((each) => each.text());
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

export function readSchemes(references: References, root: Node): SecurityScheme[] {
  return root
    .at('components')
    .at('securitySchemes')
    .entries()
    .flatMap(([id, start]): SecurityScheme[] => {
      const node = references.followed(start);
      const common = { id, description: described(node).description };
      const type = node.at('type').neededText();
      if (type === 'oauth2' || type === 'openIdConnect') return [{ ...common, kind: 'bearer' }];
      // The transport's own certificate does this.
      if (type === 'mutualTLS') return [];
      if (type === 'http') {
        const scheme = node.at('scheme').neededText();
        if (/^basic$/i.test(scheme)) return [{ ...common, kind: 'basic' }];
        return [
          { ...common, kind: 'bearer', prefix: /^bearer$/i.test(scheme) ? undefined : scheme },
        ];
      }
      if (type !== 'apiKey')
        throw node
          .at('type')
          .problem(
            `'${type}' is not a kind of security`,
            'Use one of: apiKey, http, oauth2, openIdConnect, mutualTLS.',
          );
      const location = node.at('in').neededText();
      if (location === 'query' || location === 'header' || location === 'cookie')
        return [{ ...common, kind: 'key', location, key: node.at('name').neededText() }];
      throw node
        .at('in')
        .problem(`a key cannot be in '${location}'`, 'Use one of: query, header, cookie.');
    });
}

/** An alternative that needs nothing is left out: a call without credentials is sent anyway. */
export function readSecurity(root: Node, operation: Node): string[][] {
  const declared = root.at('components').at('securitySchemes');
  return (operation.has('security') ? operation : root)
    .at('security')
    .items()
    .map((each) =>
      each.entries().flatMap(([id, node]) => {
        if (!declared.has(id))
          throw node.problem(`there is no security scheme '${id}'`, 'Declare it.');
        return declared.at(id).at('type').value === 'mutualTLS' ? [] : id;
      }),
    )
    .filter((ids) => ids.length > 0);
}
