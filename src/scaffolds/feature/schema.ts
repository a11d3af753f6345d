/** Reads a schema file of feature_gen_cli into the schema model. */
import { findNodeAtLocation, parseTree, type Node as Tree } from 'jsonc-parser';
import { unusedName } from '../../code/identifiers.js';
import type { Diagnostic, SourceText } from '../../diagnostics/diagnostic.js';
import { nearest, suggest } from '../../diagnostics/suggest.js';
import { isWhole } from '../../schema/documents.js';
import {
  anything,
  isJsonList,
  isJsonObject,
  isScalar,
  signatureOf,
  listOf,
  mapOf,
  named,
  orNull,
  scalar,
  type ObjectDefinition,
  type Type,
} from '../../schema/model.js';
import { memberName, pascal, snake, typeName } from '../../schema/names.js';
import { parseNodes, type JsonNode } from '../../schema/node.js';
import { presentations, sections, type Feature, type Method, type Section } from './feature.js';
import { routeOf } from './routes.js';
import { typeNamedBy } from './type-names.js';

const endings: Readonly<Record<Section, string>> = {
  params: 'PathParams',
  query: 'QueryParams',
  body: 'BodyParams',
};

const methodKeys = [...sections, 'response', 'method', 'path'];

type Warn = (warning: Diagnostic) => void;

export function readFeature(source: SourceText, stem: string, folder: string, warn: Warn): Feature {
  return new FeatureReader(source, stem, warn).read(folder);
}

function requiredKey(owner: JsonNode, key: string): JsonNode {
  if (owner.at(key).exists) return owner.at(key);
  throw owner.problem(`'${key}' is missing`, 'Add it.');
}

/** The value, or for a list its first item with the keys of all. */
function sampleIn(node: JsonNode): JsonNode {
  if (!isJsonList(node.value)) return node;
  const objects = node.items().filter(({ value }) => isJsonObject(value));
  const keys = new Map<string, JsonNode>();
  for (const [key, value] of objects.flatMap((each) => each.entries()))
    if (!keys.get(key)?.exists) keys.set(key, value);
  return objects[0]?.remade(Object.fromEntries(keys)) ?? node.at('0');
}

class FeatureReader {
  private readonly root: JsonNode;
  private readonly tree: Tree | undefined;
  /** The names that are in use, in lower case, because each may become the name of a file. */
  private readonly taken = { entities: new Set<string>(), methods: new Set<string>() };

  constructor(
    private readonly source: SourceText,
    private readonly stem: string,
    private readonly warn: Warn,
  ) {
    this.root = parseNodes(source).object();
    this.tree = parseTree(source.text, [], { allowTrailingComma: true });
  }

  read(folder: string): Feature {
    const { root, stem } = this;
    const config = requiredKey(root, 'config').object();
    const [presentation, second] = presentations.filter((key) => config.at(key).value === true);
    if (!presentation || second)
      throw config.problem(
        'exactly one of bloc, riverpod and getx must be true',
        'Write, for example, "config": {"bloc": true}.',
      );
    const listed = requiredKey(requiredKey(root, 'api').object(), 'methods');
    if (listed.entries().length === 0)
      throw listed.problem('there is no method', 'Add one, such as "getUser": {}.');
    const response = requiredKey(root, 'response');
    const parts = isJsonList(response.value) ? [] : response.entries();
    const isMultiple =
      parts.length > 0 && parts.every(([, node]) => isJsonObject(sampleIn(node).value));
    const roots = (isMultiple ? parts : [[stem, response] as const]).map(([key, node]) => ({
      key,
      node,
      name: this.unique('entities', [key]),
    }));
    const results = new Map(
      roots.map(({ key, node, name }) => [
        key,
        { entity: this.object(sampleIn(node), name), isList: isJsonList(node.value) },
      ]),
    );
    // No method may have the feature's name, since `UserEvent` would then be declared twice.
    this.taken.methods.add(stem.toLowerCase());
    const methods = listed.entries().map(([key, node]) => ({
      ...this.method(key, node.object()),
      returns: returnsOf(node, results, isMultiple),
    }));
    if (isMultiple && methods.every(({ returns }) => !returns))
      this.warn(
        response.warning(
          'each of these is an entity, and no method returns one',
          "Give the methods a 'response', or put these into one object.",
        ),
      );
    const twice = methods.find(
      ({ name }, index) => methods.findIndex((each) => each.name === name) < index,
    );
    if (twice) throw listed.problem(`two methods would be called ${twice.name}`, 'Rename one.');
    return {
      stem,
      folder,
      presentation,
      methods,
      entities: [...results.values()].map(({ entity }) => entity),
    };
  }

  /** The first of the `candidates` that is free as the stem of a class, or else the last with a number. */
  private unique(kind: 'entities' | 'methods', candidates: readonly string[], ending = ''): string {
    const isTaken = (name: string): boolean => this.taken[kind].has((name + ending).toLowerCase());
    const names = candidates.map((candidate) => typeName(pascal(candidate)));
    const name =
      (names.find((each) => !isTaken(each)) ?? unusedName(names.at(-1) ?? '', isTaken)) + ending;
    this.taken[kind].add(name.toLowerCase());
    return name;
  }

  private method(key: string, node: JsonNode): Omit<Method, 'returns'> {
    if (snake(key) === '') throw node.problem('this is no name for a method', 'Use camelCase.');
    for (const [word, each] of node.entries()) {
      const meant = methodKeys.includes(word) ? undefined : nearest(word, methodKeys);
      if (meant !== undefined)
        throw each.problem(`a method has no '${word}'`, `Did you mean '${meant}'?`);
    }
    // `updateQuery` would have the class of parameters that `update` has for its query.
    const stem = this.unique('methods', [
      ...(/(?:Path|Query|Body)$/.test(key) ? [] : [key]),
      `${key} call`,
    ]);
    const sent: Partial<Record<Section, ObjectDefinition>> = {};
    for (const section of sections) {
      const ending = endings[section];
      if (node.entriesAt(section).length > 0)
        sent[section] = this.object(
          node.at(section),
          this.unique('entities', [stem], ending),
          ending,
        );
    }
    return { name: memberName(key, 'call'), stem, sent, ...routeOf(key, node, this.stem) };
  }

  /** Reads the fields of an object. One that a request sends has the `ending` of its section. */
  private object(node: JsonNode, name: string, ending = ''): ObjectDefinition {
    const owner = name.slice(0, name.length - ending.length);
    const fields = node.entries().map(([key, each]) => {
      const text = each.looseText()?.trim() ?? '';
      const isRequired =
        ending === endings.params ||
        (text.endsWith('!') && typeNamedBy(each, text, ending !== '') !== undefined);
      return {
        key,
        type: orNull(this.typeOf(each, [key, `${owner} ${key}`], ending), !isRequired),
      };
    });
    return { kind: 'object', id: name, names: [name], fields };
  }

  private typeOf(node: JsonNode, candidates: readonly string[], ending: string): Type {
    const { value } = node;
    if (isJsonObject(value))
      return node.entries().length === 0
        ? mapOf(anything)
        : named(this.object(node, this.unique('entities', candidates, ending), ending));
    if (isJsonList(value)) return listOf(this.itemType(node, candidates, ending));
    if (typeof value === 'string')
      return typeNamedBy(node, value, ending !== '') ?? scalar('string');
    if (typeof value === 'boolean') return scalar('bool');
    if (!node.exists) return anything;
    return scalar(
      Number.isInteger(Number(value)) && isWhole(this.spelling(node)) ? 'int' : 'double',
    );
  }

  /** The type that fits every item of a sample list. */
  private itemType(list: JsonNode, candidates: readonly string[], ending: string): Type {
    const items = list.items().filter(({ exists }) => exists);
    const [first] = items;
    if (!first) return anything;
    const hasNull = items.length < list.items().length;
    if (items.every(({ value }) => isJsonObject(value)))
      return orNull(this.typeOf(sampleIn(list), candidates, ending), hasNull);
    if (items.every(({ value }) => isJsonList(value)))
      return orNull(
        this.typeOf(first.remade(items.flatMap((each) => each.items())), candidates, ending),
        hasNull,
      );
    if (items.some(({ value }) => typeof value === 'object')) return anything;
    const types = items.map((each) => this.typeOf(each, candidates, ending));
    const [type = anything] = types;
    if (types.every((each) => signatureOf(each) === signatureOf(type)))
      return orNull(type, hasNull);
    return types.every((each) => isScalar(each, 'int', 'double'))
      ? scalar('double', hasNull)
      : anything;
  }

  /** The source text of a number, since only that tells `1.0` from `1`. */
  private spelling(node: JsonNode): string {
    const steps: (string | number)[] = [];
    for (let each = node; each.parent; each = each.parent)
      steps.unshift(isJsonList(each.parent.value) ? Number(each.key) : each.key);
    const { offset = 0, length = 0 } = (this.tree && findNodeAtLocation(this.tree, steps)) ?? {};
    return this.source.text.slice(offset, offset + length);
  }
}

function returnsOf(
  method: JsonNode,
  results: ReadonlyMap<string, Method['returns']>,
  isMultiple: boolean,
): Method['returns'] {
  const given = method.at('response');
  if (!given.exists && (isMultiple || method.has('response'))) return undefined;
  const key = sampleIn(given).text() ?? '';
  const result = isMultiple ? results.get(key) : [...results.values()][0];
  if (!result)
    throw given.problem(`there is no response '${key}'`, suggest(key, [...results.keys()]));
  return { ...result, isList: result.isList || isJsonList(given.value) };
}
