/** The properties of an object, gathered from all the schemas that it is made of. */
import type { ImportOptions } from '../../config/import-options.js';
import type { SchemaField, Type } from '../../schema/model.js';
import type { JsonNode } from '../../schema/node.js';
import { keyword, type Constraints } from './constraints.js';
import { allowedValues } from './values.js';

export interface Property {
  readonly key: string;
  /** Its schemas, the most specific first. */
  readonly nodes: readonly JsonNode[];
  /** The named schema that declares it last. */
  readonly owner?: JsonNode;
  readonly isRequired: boolean;
}

/** Lists the properties. A schema's own follow those that it inherits. */
export function propertiesOf(own: Constraints): Property[] {
  const required = new Set(
    own.flatMap(({ node }) =>
      node
        .looseItemsAt('required')
        .flatMap((each) => (typeof each.value === 'object' ? [] : each.neededText())),
    ),
  );
  const found = new Map<string, Property>();
  for (const { node, owner } of [...own.slice(1), ...own.slice(0, 1)]) {
    for (const [key, each] of node.looseEntriesAt('properties')) {
      const nodes = [each, ...(found.get(key)?.nodes ?? [])];
      found.set(key, { key, nodes, owner, isRequired: required.has(key) });
    }
  }
  for (const key of required)
    if (!found.has(key)) found.set(key, { key, nodes: [], isRequired: true });
  return [...found.values()].filter(({ nodes }) => nodes.every(({ value }) => value !== false));
}

/** A keyword that the property has itself, and not through a named schema that it refers to. */
export function ownKeyword(constraints: Constraints, key: string): JsonNode | undefined {
  return keyword(
    constraints.filter(({ owner }) => !owner),
    key,
  );
}

export function fieldOf(
  { key, isRequired }: Property,
  constraints: Constraints,
  type: Type,
  { allOptional, keepAbsent }: ImportOptions,
): SchemaField {
  const optional = !isRequired || allOptional === true;
  const is = (word: string): boolean => keyword(constraints, word)?.value === true;
  return {
    key,
    name: ownKeyword(constraints, 'x-dart-name')?.looseText(),
    type,
    allowed: allowedValues(constraints),
    optional,
    needsKey: !optional,
    // With these options, null says that the key is missing.
    default:
      (optional && keepAbsent) || allOptional ? undefined : keyword(constraints, 'default')?.value,
    omitsDefault: optional,
    only: is('readOnly') ? 'read' : is('writeOnly') ? 'write' : undefined,
    description: ownKeyword(constraints, 'description')?.looseText(),
    deprecated: ownKeyword(constraints, 'deprecated')?.flag(),
  };
}
