/** The scalars and enums of JSON Schema. */
import { isJsonList, type EnumValue, type Scalar } from '../../schema/model.js';
import type { JsonNode } from '../../schema/node.js';
import { keyword, typesOf, valuesOf, type Constraint, type Constraints } from './constraints.js';

const formats = new Map<string, Scalar>([
  ['date', 'date'],
  ['date-time', 'instant'],
  ['decimal', 'decimal'],
  ['uri', 'uri'],
  ['url', 'uri'],
  ['uri-reference', 'uri'],
  ['byte', 'bytes'],
  ['base64', 'bytes'],
  ['binary', 'binary'],
]);

const plainTypes = new Map<string, Scalar>([
  ['string', 'string'],
  ['integer', 'int'],
  ['number', 'double'],
  ['boolean', 'bool'],
  ['file', 'binary'],
]);

export function kindOf({ value }: JsonNode): string {
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'number';
  return isJsonList(value) ? 'array' : typeof value === 'bigint' ? 'number' : typeof value;
}

/** The types other than null that all the constraints allow, or that their keywords imply. */
export function commonTypes(constraints: Constraints): string[] {
  const own = constraints.filter(({ kind }) => kind === 'own');
  const [first, ...others] = own
    .map((constraint) => typesOf(constraint).filter((type) => type !== 'null'))
    .filter((types) => types.length > 0);
  const common = first?.filter((type) => others.every((types) => types.includes(type)));
  const has = (...keys: string[]): boolean => keys.some((key) => keyword(own, key));
  const values = own.flatMap(({ node }) => valuesOf(node) ?? []).filter(({ exists }) => exists);
  let types = common?.length === 0 ? first : common;
  if (has('properties', 'additionalProperties', 'patternProperties')) types ??= ['object'];
  if (has('items', 'prefixItems')) types ??= ['array'];
  if (
    formats.has(keyword(own, 'format')?.looseText() ?? '') ||
    has('contentEncoding', 'contentMediaType')
  )
    types ??= ['string'];
  const kinds = new Set(types ?? values.map(kindOf));
  if (kinds.has('number')) kinds.delete('integer');
  return !types && kinds.size > 1 ? [] : [...kinds];
}

export function scalarOf(type: string | undefined, constraints: Constraints): Scalar {
  const text = (key: string): string => keyword(constraints, key)?.looseText() ?? '';
  if (type !== 'string') return plainTypes.get(type ?? '') ?? 'any';
  if (text('contentEncoding') !== '')
    return /^base64/.test(text('contentEncoding')) ? 'bytes' : 'string';
  const isFile = /^(?!text\/|.*(?:json|xml|jwt))./.test(text('contentMediaType'));
  return formats.get(text('format')) ?? (isFile ? 'binary' : 'string');
}

/** A short cut for most schemas, which are one scalar type without a list of values. */
export function plainScalar(constraint: Constraint): Scalar | undefined {
  const { node, kind, only } = constraint;
  const type = node.at('type').looseText() ?? '';
  const isPlain = kind === 'own' && !only && plainTypes.has(type) && !valuesOf(node);
  return isPlain ? scalarOf(type, [constraint]) : undefined;
}

/** The values that the constraints allow, if they list strings or integers. */
export function enumValues(
  type: string | undefined,
  constraints: Constraints,
): EnumValue[] | undefined {
  if (type !== 'string' && type !== 'integer') return undefined;
  const lists = constraints
    .map(({ node, kind }) => (kind === 'own' ? listed(type, node) : []))
    .filter((values) => values.length > 0);
  const [shortest] = lists.sort((a, b) => a.length - b.length);
  if (!shortest) return undefined;
  const sets = lists.map((values) => new Set(values.map(({ value }) => value)));
  const common = shortest.filter(({ value }) => sets.every((set) => set.has(value)));
  return distinct(common.length > 0 ? common : shortest);
}

export function distinct(values: readonly EnumValue[]): EnumValue[] {
  const seen = new Set<string | number>();
  return values.filter(({ value }) => !seen.has(value) && seen.add(value));
}

function listed(type: string, node: JsonNode): EnumValue[] {
  const all = valuesOf(node) ?? [];
  const beside = (key: string, index: number): string | undefined =>
    node.at(key).at(String(index)).looseText();
  const values = all.flatMap((each, index) => {
    if (typeof each.value === 'object') return [];
    // YAML reads `enum: [1, true]` as a number and a boolean, even under `type: string`.
    const value = type === 'string' ? String(each.value) : Number(each.value);
    const isSole = all.length === 1;
    const title = isSole && node.has('const') ? node.at('title').looseText() : undefined;
    return {
      value,
      name: beside('x-dart-enum', index),
      hint: beside('x-enum-varnames', index) ?? beside('x-enumNames', index) ?? title,
      description: beside('x-enum-descriptions', index),
    };
  });
  return values.every(({ value }) => typeof value === 'string' || Number.isSafeInteger(value))
    ? values
    : [];
}

/** Adds a value for unknown JSON. An enum of one value gets none: it is a tag, and must match nothing else. */
export function withUnknown(values: readonly EnumValue[]): {
  values: readonly EnumValue[];
  unknown?: EnumValue;
} {
  if (values.length < 2) return { values };
  const own = values.find(({ value }) => String(value).toLowerCase() === 'unknown');
  if (own) return { values, unknown: own };
  const numbers = values.flatMap(({ value }) => (typeof value === 'number' ? value : []));
  const unknown = {
    value:
      numbers.length > 0
        ? numbers.reduce((least, each) => Math.min(least, each), 0) - 1
        : 'unknown',
    hint: 'unknown',
    description: 'Stands in for every value that is not listed.',
  };
  return { values: [...values, unknown], unknown };
}
