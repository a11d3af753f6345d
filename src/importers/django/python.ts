/** Reads what a Python file declares, as plain data. It alone knows tree-sitter's Python grammar. */
import type { Node, Parser } from 'web-tree-sitter';
import { loadParser } from '../../dart/parser/parser.js';
import { problemAt, type SourceText, type Span } from '../../diagnostics/diagnostic.js';
import { nestedTooDeeply } from '../../diagnostics/limits.js';
import { readOwnFile } from '../../installation.js';
import { maximumDepth } from '../../schema/documents.js';

export type PythonExpression = Span &
  (
    | { readonly kind: 'literal'; readonly value: string | number | bigint | boolean | null }
    | { readonly kind: 'name'; readonly path: readonly string[] }
    | { readonly kind: 'sequence'; readonly items: readonly PythonExpression[] }
    | { readonly kind: 'dict'; readonly pairs: readonly (readonly PythonExpression[])[] }
    | PythonCall
    | { readonly kind: 'other' }
  );

export interface PythonCall {
  readonly kind: 'call';
  readonly callee: PythonExpression;
  readonly values: readonly PythonExpression[];
  readonly keywords: ReadonlyMap<string, PythonExpression>;
}

/** A module, or the body of a class. */
export interface Namespace {
  readonly source: SourceText;
  readonly assignments: Map<string, PythonExpression>;
  readonly classes: Map<string, PythonClass>;
  /** From a name to its dotted path. A relative one starts with an empty name for each dot. */
  readonly imports: Map<string, readonly string[]>;
  /** The dotted path of each `from … import *`. */
  readonly wildcardImports: (readonly string[])[];
  readonly outer?: Namespace;
}

export interface PythonClass extends Namespace {
  readonly name: string;
  readonly nameSpan: Span;
  readonly bases: readonly PythonExpression[];
  readonly doc?: string;
  readonly outer: Namespace;
}

let parser: Parser | undefined;

export async function loadPython(): Promise<void> {
  const treeSitter = await loadParser();
  parser ??= new treeSitter.Parser().setLanguage(
    await treeSitter.Language.load(readOwnFile('grammars/tree-sitter-python.wasm')),
  );
}

export function readModule(source: SourceText): Namespace {
  const tree = parser?.parse(source.text);
  if (!tree) throw new Error('the Python parser is not loaded');
  try {
    if (tree.rootNode.hasError)
      throw problemAt(
        'invalid-source',
        source,
        spanOf(firstFault(tree.rootNode)),
        'invalid Python',
        'Mend the syntax.',
      );
    const module = emptyNamespace(source);
    readStatements(tree.rootNode, module, 0);
    return module;
  } finally {
    tree.delete();
  }
}

function emptyNamespace(source: SourceText): Namespace {
  return {
    source,
    assignments: new Map(),
    classes: new Map(),
    imports: new Map(),
    wildcardImports: [],
  };
}

function firstFault(root: Node): Node {
  let node = root;
  for (
    let next: Node | undefined = node;
    next;
    next = node.children.find((each) => each.hasError || each.isMissing)
  )
    node = next;
  return node;
}

function spanOf({ startIndex, endIndex }: Node): Span {
  return { start: startIndex, end: endIndex };
}

function partsOf(node: Node | null): Node[] {
  return node?.namedChildren.filter(({ type }) => type !== 'comment') ?? [];
}

function checkDepth(source: SourceText, node: Node, depth: number): void {
  if (depth > maximumDepth)
    throw nestedTooDeeply(source, spanOf(node), maximumDepth, 'Simplify it.');
}

function readStatements(block: Node, namespace: Namespace, depth: number): void {
  const { source } = namespace;
  checkDepth(source, block, depth);
  for (const node of partsOf(block)) {
    const [left, right] = ['left', 'right'].map((name) => node.childForFieldName(name));
    if (node.type === 'class_definition') readClass(node, namespace, depth);
    else if (node.type === 'import_statement' || node.type === 'import_from_statement')
      readImport(node, namespace);
    else if (node.type === 'assignment' && left?.type === 'identifier' && right)
      namespace.assignments.set(left.text, readExpression(source, right, depth));
    else if (
      /^(?:block|expression_statement|decorated_definition|(?:if|try)_statement)$/.test(node.type)
    )
      readStatements(node, namespace, depth + 1);
  }
}

function readClass(node: Node, outer: Namespace, depth: number): void {
  const { source } = outer;
  const [name, body] = ['name', 'body'].map((field) => node.childForFieldName(field));
  if (!name || !body) return;
  const [first] = partsOf(partsOf(body)[0] ?? null);
  const doc = first?.type === 'string' ? stringValue(first)?.replace(/^[ \t]+/gm, '') : undefined;
  const bases = partsOf(node.childForFieldName('superclasses'))
    .filter(({ type }) => type !== 'keyword_argument')
    .map((base) => readExpression(source, base.childForFieldName('value') ?? base, depth));
  const found = {
    ...emptyNamespace(source),
    outer,
    name: name.text,
    nameSpan: spanOf(name),
    bases,
    doc,
  };
  readStatements(body, found, depth + 1);
  outer.classes.set(found.name, found);
}

function readImport(node: Node, { imports, wildcardImports }: Namespace): void {
  const [, dots = '', module = ''] =
    /^(\.*)(.*)$/.exec(node.childForFieldName('module_name')?.text ?? '') ?? [];
  const from = [...[...dots].map(() => ''), ...module.split('.').filter(Boolean)];
  if (partsOf(node).some(({ type }) => type === 'wildcard_import')) wildcardImports.push(from);
  for (const each of node.childrenForFieldName('name')) {
    const path = (each.childForFieldName('name') ?? each).text.split('.');
    const alias = each.childForFieldName('alias')?.text;
    imports.set(alias ?? path[0] ?? '', [
      ...from,
      ...(alias === undefined ? path.slice(0, 1) : path),
    ]);
  }
}

const escapes: Readonly<Record<string, string>> = {
  n: '\n',
  t: '\t',
  r: '\r',
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
};

function stringValue(node: Node): string | undefined {
  if (node.type === 'concatenated_string') {
    const parts = partsOf(node).map(stringValue);
    return parts.includes(undefined) ? undefined : parts.join('');
  }
  const [, prefix = '', , content = ''] = /^(\w*)("""|'''|"|')([^]*)\2$/.exec(node.text) ?? [];
  if (/[fb]/i.test(prefix)) return undefined;
  if (/r/i.test(prefix)) return content;
  return content.replace(
    /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(000[\da-fA-F]{5})|([^]))/g,
    (whole, ...groups: (string | undefined)[]) => {
      const hex = groups[0] ?? groups[1] ?? groups[2];
      return hex === undefined
        ? (escapes[groups[3] ?? ''] ?? whole)
        : String.fromCodePoint(parseInt(hex, 16));
    },
  );
}

function literalOf(node: Node): string | number | bigint | boolean | null | undefined {
  const { type, text } = node;
  if (type === 'string' || type === 'concatenated_string') return stringValue(node);
  if (type === 'none' || type === 'true' || type === 'false')
    return type === 'none' ? null : type === 'true';
  if (!/^(?:integer|float|unary_operator)$/.test(type)) return undefined;
  const digits = text.replace(/[_\s]/g, '');
  const value = Number(digits);
  if (Number.isNaN(value)) return undefined;
  return /^-?\d+$/.test(digits) && !Number.isSafeInteger(value) ? BigInt(digits) : value;
}

function readExpression(source: SourceText, node: Node, depth: number): PythonExpression {
  checkDepth(source, node, depth);
  const span = spanOf(node);
  const read = (inner: Node | null | undefined): PythonExpression =>
    inner ? readExpression(source, inner, depth + 1) : { ...span, kind: 'other' };
  const value = literalOf(node);
  if (value !== undefined) return { ...span, kind: 'literal', value };
  switch (node.type) {
    case 'identifier':
    case 'attribute':
      return /[([]/.test(node.text)
        ? read(undefined)
        : { ...span, kind: 'name', path: node.text.split(/\s*\.\s*/) };
    case 'parenthesized_expression':
      return read(partsOf(node)[0]);
    case 'list':
    case 'tuple':
    case 'set':
    case 'expression_list':
      return { ...span, kind: 'sequence', items: partsOf(node).map(read) };
    case 'dictionary':
      return { ...span, kind: 'dict', pairs: partsOf(node).map((pair) => partsOf(pair).map(read)) };
    case 'call': {
      const all = partsOf(node.childForFieldName('arguments'));
      const keywords = all.filter(({ type }) => type === 'keyword_argument');
      return {
        ...span,
        kind: 'call',
        callee: read(node.childForFieldName('function')),
        values: all.filter((each) => !keywords.includes(each)).map(read),
        keywords: new Map(
          keywords.map((each) => [
            each.childForFieldName('name')?.text ?? '',
            read(each.childForFieldName('value')),
          ]),
        ),
      };
    }
    default:
      return read(undefined);
  }
}
