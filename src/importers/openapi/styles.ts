/** Reads how a parameter, or a field of a form, is written into a request. */
import type { JsonNode } from '../../schema/node.js';
import type { ParameterLocation, Styled } from '../api/api.js';

/** The styles that a parameter may have in each location. The first is the default. */
const styles: Readonly<Record<ParameterLocation, readonly string[]>> = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject', 'tabDelimited'],
  querystring: ['form'],
  header: ['simple'],
  cookie: ['form', 'cookie'],
};

export const locations = Object.keys(styles) as ParameterLocation[];

/** Before OpenAPI 3.2, `allowReserved` counts only in the query. */
export function styled(
  node: JsonNode,
  location: ParameterLocation,
  mayAllowReserved = location === 'query',
): Styled {
  const [usual = '', ...others] = styles[location];
  const style = node.at('style').text() ?? usual;
  if (!styles[location].includes(style))
    throw node
      .at('style')
      .problem(
        `a ${location} parameter cannot have the style '${style}'`,
        `Use one of: ${[usual, ...others.slice(0, 3)].join(', ')}.`,
      );
  const explode = node.at('explode').flag() ?? (style === 'form' || style === 'cookie');
  return {
    style: style === usual ? undefined : style,
    explode: explode === (usual === 'form') || style === 'deepObject' ? undefined : explode,
    allowReserved: (mayAllowReserved && node.at('allowReserved').flag()) || undefined,
  };
}
