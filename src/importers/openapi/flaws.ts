/** Finds the keywords of a schema that cannot be used. The readers pass over them, and this says so. */
import { isJsonList, isJsonObject } from '../../schema/model.js';
import type { JsonNode } from '../../schema/node.js';

export type Flaw = readonly [node: JsonNode, message: string, hint: string];

const typeNames = 'string integer number boolean array object null file'.split(' ');

const lists = ['allOf', 'oneOf', 'anyOf', 'enum'];
const objects = ['properties', 'patternProperties'];

/** The nodes that name a schema's types. */
export function typeNodes(schema: JsonNode): JsonNode[] {
  const type = schema.at('type');
  return isJsonList(type.value) ? type.items() : type.exists ? [type] : [];
}

/** YAML reads the `null` in `type: [string, null]` as no text. */
export function typeName(node: JsonNode): string | undefined {
  const name = node.exists ? node.looseText() : 'null';
  return name !== undefined && typeNames.includes(name) ? name : undefined;
}

export function flawsOf(schema: JsonNode): Flaw[] {
  const { value } = schema;
  if (!isJsonObject(value))
    return [[schema, 'this is not a schema, so any JSON fits here', 'Make it an object.']];
  const flaws: Flaw[] = [];
  const ignore = (key: string, reason: string): void => {
    flaws.push([schema.at(key), `'${key}' ${reason}, and is ignored`, 'Mend the document.']);
  };
  for (const node of typeNodes(schema)) {
    if (typeName(node) !== undefined) continue;
    const hint = `Use one of: ${typeNames.slice(0, -1).join(', ')}.`;
    const shown = typeof node.value === 'object' ? 'this' : `'${node.neededText()}'`;
    flaws.push([node, `${shown} is not a type, and is ignored`, hint]);
  }
  const has = (key: string): boolean => (value[key] ?? undefined) !== undefined;
  for (const key of lists) if (has(key) && !isJsonList(value[key])) ignore(key, 'is not a list');
  for (const key of objects)
    if (has(key) && !isJsonObject(value[key])) ignore(key, 'is not an object');
  if (isJsonList(value['enum']) && value['enum'].length === 0) ignore('enum', 'is empty');
  if (typeof value['required'] === 'string') ignore('required', 'is not a list');
  if (has('$ref') && typeof value['$ref'] !== 'string') ignore('$ref', 'is not text');
  const { discriminator } = value;
  const key = isJsonObject(discriminator) ? discriminator['propertyName'] : discriminator;
  if (has('discriminator') && typeof key !== 'string')
    ignore('discriminator', "has no 'propertyName'");
  return flaws;
}
