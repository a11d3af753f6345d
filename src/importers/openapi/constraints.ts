/** Takes a schema apart into all that a value must satisfy, through `$ref` and `allOf`. */
import { maximumDepth } from '../../schema/documents.js';
import { isJsonObject } from '../../schema/model.js';
import type { JsonNode } from '../../schema/node.js';
import { flawsOf, typeName, typeNodes } from './flaws.js';
import { BrokenReference, caught, isReference, type RefResolver } from './references.js';

/** One thing that a value must satisfy: a schema's own keywords, or one of its unions. */
export interface Constraint {
  readonly node: JsonNode;
  readonly kind: 'own' | 'oneOf' | 'anyOf';
  /** The nearest named schema on the way here. Classes that the constraint declares are named after it. */
  readonly owner?: JsonNode;
  /** The one type that is meant, where the schema lists several. */
  readonly only?: string;
}

/** All that a value must satisfy to fit a schema. */
export type Constraints = readonly Constraint[];

const structureKeywords =
  'properties required additionalProperties patternProperties items enum'.split(' ');
const typeKeywords =
  '$ref type properties additionalProperties items enum const allOf oneOf anyOf'.split(' ');

export function typesOf({ node, only }: Constraint): string[] {
  if (only) return [only];
  const names = typeNodes(node).map(typeName);
  // A type that is not understood may stand for any value.
  return names.every((name) => name !== undefined) ? names : [];
}

/** The values that `enum` or `const` allows. */
export function valuesOf(node: JsonNode): JsonNode[] | undefined {
  if (node.has('const')) return [node.at('const')];
  const listed = node.looseItemsAt('enum');
  return listed.length > 0 ? listed : undefined;
}

/** Whether a constraint says more about the Dart type than its `type` keyword does. */
export function affectsType({ node, kind }: Constraint): boolean {
  if (kind !== 'own') return true;
  const filled = (key: string): boolean => {
    if (!node.has(key)) return false;
    const { value } = node.at(key);
    return typeof value === 'object' && value !== null && Object.keys(value).length > 0;
  };
  return structureKeywords.some(filled) || node.has('const') || node.has('format');
}

export function refuseLongChain(node: JsonNode, length: number): void {
  if (length > maximumDepth)
    throw node.problem(`this is behind more than ${maximumDepth} references`, 'Shorten the chain.');
}

export class SchemaFlattener {
  private readonly withoutNull = new WeakSet<Constraints>();
  private readonly known = new Map<JsonNode, Constraints>();

  constructor(private readonly references: RefResolver) {}

  /** Whether a schema has a name: it is a component, a definition, or at the top of another file. */
  isNamed({ parent, key, path }: JsonNode): boolean {
    const isInOtherFile = path !== this.references.root.path;
    if (!parent) return isInOtherFile;
    if (!parent.parent) return isInOtherFile && key !== 'items' && key !== 'additionalProperties';
    const isComponent = parent.key === 'schemas' && parent.parent.key === 'components';
    return (
      isComponent ||
      (key === 'jsonSchema' && parent.key === 'schema') ||
      (/^(?:\$defs|definitions)$/.test(parent.key) && parent.parent.key !== 'properties')
    );
  }

  /** The constraints of a schema: first its own, then those of the schemas that it extends. */
  of(schema: JsonNode): Constraints {
    let constraints = this.known.get(schema);
    if (constraints) return constraints;
    const found: Constraint[] = [];
    const visited = new Set<JsonNode>();
    const visit = (node: JsonNode, way: readonly JsonNode[], above: JsonNode | undefined): void => {
      if (way.includes(node))
        return this.references.warnOfFlaw(
          node,
          'this schema is made of itself, and that part is ignored',
          'Mend its $ref.',
        );
      refuseLongChain(node, way.length);
      if (visited.has(node) || typeof node.value === 'boolean') return;
      visited.add(node);
      for (const flaw of flawsOf(node)) this.references.warnOfFlaw(...flaw);
      if (!isJsonObject(node.value)) return;
      const owner = this.isNamed(node) ? node : above;
      const here = [...way, node];
      found.push({ node, kind: 'own', owner });
      const target = isReference(node) && this.targetOf(node.at('$ref'));
      if (target) visit(target, here, owner);
      for (const member of node.looseItemsAt('allOf')) visit(member, here, owner);
      for (const kind of ['oneOf', 'anyOf'] as const) {
        const listed = node.looseItemsAt(kind);
        // If the union lists a schema on the way here, that schema is the chosen alternative already.
        if (listed.some((each) => here.includes(this.direct(each)))) continue;
        if (listed.some(saysType)) found.push({ node, kind, owner });
      }
    };
    if (schema.exists) visit(schema, [], undefined);
    this.known.set(schema, (constraints = found));
    return constraints;
  }

  /** The schema that the text of a `$ref` names. If there is none, this warns. */
  targetOf(reference: JsonNode): JsonNode | undefined {
    const found = caught(() => this.references.target(reference));
    if (!(found instanceof BrokenReference)) return found;
    this.references.warnOfBroken(found);
    return undefined;
  }

  /** What a schema refers to, or else the schema itself. */
  direct(node: JsonNode): JsonNode {
    return (isReference(node) ? this.targetOf(node.at('$ref')) : undefined) ?? node;
  }

  /** Whether a part of the schema is missing, because its `$ref` is broken. */
  isIncomplete(constraints: Constraints): boolean {
    return constraints.some(({ node }) => isReference(node) && !this.targetOf(node.at('$ref')));
  }

  isOnlyNull(schema: JsonNode): boolean {
    const isNull = (constraint: Constraint): boolean =>
      typesOf(constraint).join() === 'null' ||
      valuesOf(constraint.node)?.every(({ value }) => value === null) === true;
    return this.of(schema).some((constraint) => constraint.kind === 'own' && isNull(constraint));
  }

  /** Whether the constraints allow null, in any of the ways that OpenAPI has to say so. */
  allowsNull(constraints: Constraints): boolean {
    // The loop also visits the alternatives that are added to the set while it runs.
    const reached = new Set([constraints]);
    for (const each of reached) {
      if (this.withoutNull.has(each)) continue;
      for (const constraint of each) {
        const { node, kind } = constraint;
        if (kind === 'own' && saysNull(constraint)) return true;
        for (const option of kind === 'own' ? [] : node.looseItemsAt(kind))
          reached.add(this.of(option));
      }
    }
    for (const each of reached) this.withoutNull.add(each);
    return false;
  }
}

function saysNull(constraint: Constraint): boolean {
  const { node } = constraint;
  return (
    node.at('nullable').value === true ||
    node.at('x-nullable').value === true ||
    typesOf(constraint).includes('null') ||
    valuesOf(node)?.some(({ value }) => value === null) === true
  );
}

/** Whether an alternative describes a type. One such as `{required: [id]}` only validates. */
function saysType({ value }: JsonNode): boolean {
  return isJsonObject(value) && typeKeywords.some((key) => Object.hasOwn(value, key));
}

/** The value of a keyword in the first constraint that has it. */
export function keyword(constraints: Constraints, key: string): JsonNode | undefined {
  return constraints.find(({ node, kind }) => kind === 'own' && node.has(key))?.node.at(key);
}

export function without(constraints: Constraints, gone: Constraint): Constraint[] {
  return constraints.filter((each) => !isSame(each, gone));
}

export function isSame(first: Constraint, second: Constraint): boolean {
  return first.node === second.node && first.kind === second.kind && first.only === second.only;
}

export function joined(...lists: Constraints[]): Constraint[] {
  const all = lists.flat();
  if (lists.length === 1) return all;
  return all.filter(
    (constraint, index) => all.findIndex((other) => isSame(constraint, other)) === index,
  );
}
