/** The names that parameters, local variables and patterns declare, and where each one holds. */
import type { SourceText, Span } from '../../diagnostics/diagnostic.js';
import { Node } from '../parser/nodes.js';
import { withTree } from '../parser/parse-declarations.js';

export interface Local {
  readonly name: string;
  /** The offset of the name in its declaration. */
  readonly start: number;
  /** Where the name is in scope, erring towards too small. Absent for a label in a type. */
  readonly scope?: Span;
  /** For a variable, where its block starts. It hides an outer name from there on, also before it is declared. */
  readonly blockStart?: number;
}

/** tree-sitter finds a parent by going down from the root, which is slow in deep code, so each is kept. */
const parents = new WeakMap<Node, Node>();

function parentOf(node: Node): Node | undefined {
  return parents.get(node);
}

/** The nodes of these types, in the order of the file. `parentOf` knows them and all above them. */
function withParents(root: Node, types: string[]): Node[] {
  let outer = root;
  return root.tree.descendantsOfType(types).map((tree) => {
    while (outer.tree.endIndex < tree.endIndex) outer = parentOf(outer) ?? root;
    while (outer.tree.id !== tree.id) {
      const inner = new Node(outer.tree.childWithDescendant(tree) ?? tree, root.file);
      parents.set(inner, outer);
      outer = inner;
    }
    return outer;
  });
}

function enclosing(node: Node, types: RegExp): Node | undefined {
  let outer = parentOf(node);
  while (outer && !types.test(outer.type)) outer = parentOf(outer);
  return outer;
}

function descendants({ tree, file }: Node, types: string[]): Node[] {
  return tree.descendantsOfType(types).map((each) => new Node(each, file));
}

/** Where a function ends. The grammar puts its body after its signature, or after the node around that. */
function endWithBody(holder: Node): number {
  if (!holder.type.endsWith('_signature')) return holder.end;
  const parent = parentOf(holder);
  const outer = parent && /^(?:method_signature|declaration)$/.test(parent.type) ? parent : holder;
  let next = outer.tree.nextSibling;
  while (next?.type.endsWith('comment')) next = next.nextSibling;
  return next?.type === 'function_body' ? new Node(next, holder.file).end : outer.end;
}

const statementHolders = /^(?:block|switch_statement_(?:case|default)|for_statement|for_element)$/;
const patternHolders =
  /^(?:if_(?:statement|element)|switch_(?:statement|expression)_case|block|for_statement|for_element)$/;

/** The span from `node` to the end of the nearest of these `holders` around it, or to its `else`. */
function restOf(holders: RegExp, node: Node): Span | undefined {
  const holder = enclosing(node, holders);
  return holder && { start: node.start, end: holder.child('else')?.start ?? holder.end };
}

function patternNames(nodes: readonly Node[]): Node[] {
  return nodes
    .filter(({ type }) => type.endsWith('_pattern'))
    .flatMap((pattern) => descendants(pattern, ['constant_pattern']))
    .flatMap(({ children }) => (children.length === 1 ? children : []));
}

/** For each kind of node that declares names: those names, and their scope. */
const declarers: Readonly<Record<string, (node: Node) => [Node[], Span | undefined]>> = {
  formal_parameter: (node) => {
    const list = enclosing(node, /^formal_parameter_list$/);
    const holder = list && parentOf(list);
    return [
      node.childrenOfType('identifier'),
      holder && { start: list.end, end: endWithBody(holder) },
    ];
  },
  typed_identifier: (node) => [node.childrenOfType('identifier'), undefined],
  type_parameter: (node) => {
    const list = parentOf(node);
    const holder = list && parentOf(list);
    const names = node.childrenOfType('type_identifier').slice(0, 1);
    return [names, holder && { start: holder.start, end: endWithBody(holder) }];
  },
  initialized_variable_definition: (node) => {
    const firsts = [node, ...node.childrenOfType('initialized_identifier')].flatMap(
      (each) => each.child('identifier') ?? [],
    );
    const scope = restOf(statementHolders, node);
    return [firsts, scope && { start: firsts[0]?.start ?? scope.end, end: scope.end }];
  },
  local_function_declaration: (node) => [
    node.children[0]?.child('function_signature')?.childrenOfType('identifier') ?? [],
    restOf(statementHolders, node),
  ],
  for_loop_parts: (node) => {
    // In `for (x in y)`, x is declared elsewhere.
    const head = node.children.slice(
      1,
      Math.max(
        0,
        node.children.findIndex(({ type }) => type === 'in'),
      ),
    );
    const names = head.length > 1 ? [...head.slice(-1), ...patternNames(head)] : [];
    return [names, { start: node.end, end: parentOf(node)?.end ?? node.end }];
  },
  catch_parameters: (node) => {
    const body = parentOf(node)?.tree.nextNamedSibling;
    return [node.childrenOfType('identifier'), body ? new Node(body, node.file) : undefined];
  },
  variable_pattern: (node) => {
    const scope = restOf(patternHolders, node);
    return [node.childrenOfType('identifier'), scope && { start: node.end, end: scope.end }];
  },
  pattern_variable_declaration: (node) => {
    const scope = restOf(statementHolders, node);
    return [patternNames(node.children), scope && { start: node.end, end: scope.end }];
  },
};

export function readLocals(source: SourceText): Local[] {
  return withTree(source, (root) =>
    withParents(root, Object.keys(declarers)).flatMap((node) => {
      const [names = [], span] = declarers[node.type]?.(node) ?? [];
      const scope = span && { start: span.start, end: span.end };
      const isVariable = /^(?:initialized_variable_definition|pattern_variable_declaration)$/.test(
        node.type,
      );
      const blockStart = isVariable ? enclosing(node, statementHolders)?.start : undefined;
      return names
        .filter(({ type }) => type.endsWith('identifier'))
        .map(({ text, start }) => ({ name: text, start, scope, blockStart }));
    }),
  );
}
