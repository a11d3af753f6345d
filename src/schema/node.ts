/** A value in a JSON or YAML document, which knows where it stands. */
import {
  errorAt,
  Problem,
  type Diagnostic,
  type SourceText,
  type Span,
} from '../diagnostics/diagnostic.js';
import { parseYaml, spansInYaml, type YamlSpan } from '../project/files/yaml.js';
import { maximumDepth, parseJson } from './documents.js';
import { jsonSpanFinder } from './json-spans.js';
import { isJsonList, isJsonObject, type Json } from './model.js';

interface ParsedDocument {
  readonly source: SourceText;
  /** The span of the key, or else the value, that is nearest to a path. Only diagnostics need it. */
  readonly spanAt: (steps: readonly string[]) => Span;
}

type ReplacedChildren = ReadonlyMap<string, JsonNode>;

export class JsonNode {
  private children: Map<string, JsonNode> | undefined;

  constructor(
    readonly value: Json | undefined,
    private readonly document: ParsedDocument,
    readonly parent?: JsonNode,
    readonly key = '',
    private readonly made?: ReplacedChildren,
  ) {}

  get path(): string {
    return this.document.source.path;
  }

  get exists(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  private get steps(): string[] {
    return this.parent ? [...this.parent.steps, this.key] : [];
  }

  get pointer(): string {
    return `#${this.steps.map((step) => `/${step.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')}`;
  }

  /** The child at `key`, which is the same node each time. For a missing key it has no value. */
  at(key: string): JsonNode {
    const { value, document } = this;
    const known = this.made?.get(key) ?? this.children?.get(key);
    if (known) return known;
    const has =
      typeof value === 'object' && value && Object.prototype.propertyIsEnumerable.call(value, key);
    const child = new JsonNode(
      has ? (value as Record<string, Json>)[key] : undefined,
      document,
      this,
      key,
    );
    if (has) (this.children ??= new Map()).set(key, child);
    return child;
  }

  has(key: string): boolean {
    return isJsonObject(this.value) && Object.hasOwn(this.value, key);
  }

  /** A new object or list in this node's place, so that its errors are reported here. */
  remade(
    content: Readonly<Record<string, JsonNode | Json | undefined>> | readonly JsonNode[],
  ): JsonNode {
    const made = new Map<string, JsonNode>();
    const entries = Object.entries<JsonNode | Json | undefined>(content).flatMap(([key, item]) => {
      if (item instanceof JsonNode) made.set(key, item);
      const value = item instanceof JsonNode ? item.value : item;
      return value === undefined ? [] : [[key, value] as const];
    });
    const value = Array.isArray(content)
      ? entries.map(([, item]) => item)
      : Object.fromEntries(entries);
    return new JsonNode(value, this.document, this.parent, this.key, made);
  }

  /** An object's entries. Like `items` and `text`, it accepts a missing value, and refuses another kind. */
  entries(): [string, JsonNode][] {
    if (!isJsonObject(this.value)) return this.absent('an object') ?? [];
    return Object.keys(this.value).map((key) => [key, this.at(key)]);
  }

  items(): JsonNode[] {
    if (!isJsonList(this.value)) return this.absent('a list') ?? [];
    return this.value.map((_, index) => this.at(String(index)));
  }

  itemsAt(key: string): JsonNode[] {
    return this.at(key).items();
  }

  entriesAt(key: string): [string, JsonNode][] {
    return this.at(key).entries();
  }

  /** Like `itemsAt`, but a value of another kind gives nothing. It is for what has been warned of. */
  looseItemsAt(key: string): JsonNode[] {
    return isJsonObject(this.value) && isJsonList(this.value[key]) ? this.itemsAt(key) : [];
  }

  looseEntriesAt(key: string): [string, JsonNode][] {
    return isJsonObject(this.value) && isJsonObject(this.value[key]) ? this.entriesAt(key) : [];
  }

  textsAt(key: string): string[] {
    return this.itemsAt(key).map((item) => item.neededText());
  }

  /** `text`, which was read from this node, if it is among `allowed`. Else `message` is the error. */
  among<Text extends string>(text: string, allowed: readonly Text[], message: string): Text {
    const found = allowed.find((each) => each === text);
    if (found === undefined) throw this.problem(message, `Use one of: ${allowed.join(', ')}.`);
    return found;
  }

  /** Any scalar as text, since YAML reads `version: 1` as a number. */
  text(): string | undefined {
    const { value } = this;
    return typeof value === 'object' || value === undefined ? this.absent('text') : String(value);
  }

  /** The value if it is a string, without an error otherwise. It is for extras such as descriptions. */
  looseText(): string | undefined {
    return typeof this.value === 'string' ? this.value : undefined;
  }

  neededText(): string {
    const text = this.text();
    if (text === undefined)
      throw (this.parent ?? this).problem(`'${this.key}' is missing`, 'Add it.');
    return text;
  }

  object(): this {
    if (!isJsonObject(this.value)) throw this.problem('expected an object', 'Mend the document.');
    return this;
  }

  flag(): boolean | undefined {
    return typeof this.value === 'boolean' ? this.value : undefined;
  }

  private absent(kind: string): undefined {
    if (this.exists) throw this.problem(`expected ${kind}`, 'Mend the document.');
  }

  problem(message: string, hint: string): Problem {
    return new Problem({ ...this.warning(message, hint), severity: 'error' });
  }

  warning(message: string, hint: string): Diagnostic {
    const { source, spanAt } = this.document;
    const error = errorAt(
      'invalid-source',
      source,
      spanAt(this.steps),
      `${message}, at ${this.pointer}`,
      hint,
    );
    return { ...error, severity: 'warning' };
  }
}

export function parseNodes(source: SourceText): JsonNode {
  const isJson =
    /\.(?:jsonc?|arb)$/i.test(source.path) ||
    (/^\s*[{[]/.test(source.text) && !/\.ya?ml$/i.test(source.path));
  return isJson ? jsonNodes(source) : yamlNodes(source);
}

function jsonNodes(source: SourceText): JsonNode {
  const spanAt = jsonSpanFinder(source.text);
  return new JsonNode(parseJson(source), { source, spanAt });
}

function yamlNodes(source: SourceText): JsonNode {
  let places: YamlSpan | undefined;
  const spanAt = (steps: readonly string[]): Span => {
    let found = (places ??= spansInYaml(source.text));
    for (const step of steps) {
      const next = found.parts.get(step);
      if (!next) break;
      found = next;
    }
    return found;
  };
  const root = new JsonNode(parseYaml(source) as Json, { source, spanAt });
  checkSize(root, source.text.length);
  return root;
}

/** Refuses a YAML document that its aliases make endless or huge. */
function checkSize(root: JsonNode, length: number): void {
  let budget = 1_000_000 + length;
  const steps: string[] = [];
  const visit = (value: Json | undefined): void => {
    if (typeof value !== 'object' || !value) return;
    if (steps.length >= maximumDepth || budget < 0) {
      const node = steps.slice(0, 8).reduce((each, step) => each.at(step), root);
      const message =
        budget < 0
          ? 'aliases make this too large'
          : `this is nested more than ${maximumDepth} levels deep`;
      throw node.problem(message, 'Use $ref for what repeats.');
    }
    for (const [key, item] of Object.entries<Json>(value as Record<string, Json>)) {
      budget--;
      steps.push(key);
      visit(item);
      steps.pop();
    }
  };
  visit(root.value);
}
