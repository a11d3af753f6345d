/** Finds the calls, collections and string literals of a file for refactors, with what encloses each. */
import type { SourceText, Span } from '../../diagnostics/diagnostic.js';
import { nestedTooDeeply } from '../../diagnostics/limits.js';
import { spanOf, type Node } from '../parser/nodes.js';
import { withTree } from '../parser/parse-declarations.js';

/** One of the constructs that an expression stands in. `outer` is the next one around it. */
export interface Enclosure {
  /**
   * A `branch` may be the value of the expression around it, and what is `joined` a part of its text.
   * What is `compared` is a key, an index, a pattern or an operand of `==`. What is `thrown` may also
   * be the message of an assertion.
   */
  readonly kind:
    | 'argument'
    | 'branch'
    | 'class'
    | 'compared'
    | 'element'
    | 'entry'
    | 'thrown'
    | 'function'
    | 'joined'
    | 'other'
    | 'receiver'
    | 'result'
    | 'variable';
  /** The name of the callee, function or variable, or a class's head, a receiver's member or an entry's key. */
  readonly name?: string;
  /** Of an argument: its label, or its place among those without one. */
  readonly slot?: string | number;
  /** Of an argument: the member that is taken from the call's result. */
  readonly then?: string;
  /** Of a function: its signature, or for a closure its parameters. */
  readonly head?: string;
  /** Of a function: the offset of its body, which starts with `async` if it has that word. */
  readonly bodyStart?: number;
  readonly outer?: Enclosure;
}

export interface FoundExpression extends Span {
  readonly enclosure?: Enclosure;
  /** The nearest call, collection or record around it in the same function. */
  readonly within?: Creation;
  /** Why it has to be a constant, as in 'it is a default value'. */
  readonly mustBeConstant?: string;
}

/** What `const` may stand before: a call, a collection or a record. Its span includes that word. */
export interface Creation extends FoundExpression {
  readonly isConst: boolean;
  /** Of a call: `EdgeInsets.all`, or `.add` after anything but names. */
  readonly callee?: string;
  readonly arguments?: readonly (Span & { readonly label?: string })[];
}

export interface Interpolation extends Span {
  readonly expression: Span;
}

/** A string literal. Adjacent literals count as one. */
export interface FoundString extends FoundExpression {
  readonly interpolations: readonly Interpolation[];
}

export interface FoundExpressions {
  /** In this list and in `strings`, an outer expression comes before those inside it. */
  readonly creations: readonly Creation[];
  readonly strings: readonly FoundString[];
}

/** Finds a file's expressions outside directives and annotations. It must have no syntax error. */
export function findExpressions(source: SourceText): FoundExpressions {
  return withTree(source, (root) => {
    const reader = new ExpressionFinder();
    reader.read(root);
    return { creations: reader.creations, strings: reader.strings };
  });
}

export function enclosuresOf({ enclosure }: Pick<FoundExpression, 'enclosure'>): Enclosure[] {
  const all = [];
  for (let each = enclosure; each; each = each.outer) all.push(each);
  return all;
}

type Surroundings = Omit<FoundExpression, keyof Span> & { readonly hasConstConstructor?: boolean };

function inside(place: Surroundings, enclosure: Enclosure): Surroundings {
  return { ...place, enclosure: { ...enclosure, outer: place.enclosure } };
}

const skipped = /^(?:annotation|import_or_export|library_name|part_directive|part_of_directive)$/;
const transparent = /^(?:(?:if|for|spread)_element|await_expression|unary_expression)$/;
const constructed = /^(?:const_object_expression|new_expression|constructor_invocation)$/;

const kinds: readonly (readonly [RegExp, Enclosure['kind']])[] = [
  [/^(?:conditional|if_null|parenthesized|switch)_expression(?:_case)?$/, 'branch'],
  [/^(?:additive_expression|template_substitution)$/, 'joined'],
  [/^(?:equality_expression|index_selector|cascade_selector)$|_pattern$/, 'compared'],
  [/^(?:list|set_or_map|record)_literal$/, 'element'],
  [/^(?:throw_expression|assertion)/, 'thrown'],
  [/^(?:return_statement|yield_statement|function_body|function_expression_body)$/, 'result'],
];

function isCall(node: Node | undefined): boolean {
  return node?.type === 'selector' && node.child('argument_part') !== undefined;
}

function memberIn(node: Node | undefined): string | undefined {
  return node?.type === 'selector' ? /^\??\.\s*([\w$]+)$/.exec(node.text)?.[1] : undefined;
}

function withoutTypes(text: string): string {
  return text.replace(/^(?:const|new)\b|<.*>|\s/gs, '');
}

function nameIn(signature: Node | undefined): string | undefined {
  const own = signature?.type === 'method_signature' ? signature.children : [signature];
  return own
    .find((each) => each?.type.endsWith('_signature'))
    ?.childrenOfType('identifier')
    .at(-1)?.text;
}

/** Why `node` must be constant, if it must. `previous` is the sibling before it. */
function constantBecause(
  node: Node,
  previous: Node | undefined,
  place: Surroundings,
): string | undefined {
  const { type } = node;
  if (type === 'optional_formal_parameters') return 'it is a default value';
  if (type === 'enum_constant') return 'it is part of an enum value';
  if (type.endsWith('_pattern')) return 'it is part of a pattern';
  const isConstVariable =
    type === 'initialized_variable_definition'
      ? node.child('const_builtin')
      : type === 'static_final_declaration_list' && previous?.type === 'const_builtin';
  if (isConstVariable) return 'it is the value of a constant';
  if (type !== 'declaration' || node.child('static')) return undefined;
  if (/^const\b/.test(node.text)) return 'it is part of a const constructor';
  return place.hasConstConstructor && node.child('initialized_identifier_list')
    ? 'its class has a const constructor'
    : undefined;
}

/** The deepest nesting that is read, since refactors walk out from each expression. Real code stays below 100. */
const maximumDepth = 2500;

/** A node whose children are to be read, and the place that they are in. */
type Descent = readonly [parent: Node, place: Surroundings];

/** A method yields where it would otherwise call `children`, so deep code needs no deep call stack. */
type Walk = Generator<Descent, void, void>;

class ExpressionFinder {
  readonly creations: Creation[] = [];
  readonly strings: FoundString[] = [];

  read(root: Node): void {
    const open = [this.children(root, {})];
    for (let walk = open.at(-1); walk; walk = open.at(-1)) {
      const { done, value } = walk.next();
      if (done) open.pop();
      else if (open.push(this.children(...value)) > maximumDepth) {
        const hint = 'Move an inner part into a variable or a function, or leave this file out.';
        throw nestedTooDeeply(root.file.source, value[0], maximumDepth, hint);
      }
    }
  }

  /** Reads a node's children. The grammar has no node for `a.b(c)`: its selectors follow `a` as siblings. */
  private *children(parent: Node, place: Surroundings): Walk {
    const nodes = parent.children;
    let own = place;
    let chain: Node[] = [];
    let keyword: Node | undefined;
    for (const [index, node] of nodes.entries()) {
      const [previous, next] = [nodes[index - 1], nodes[index + 1]];
      if (previous?.type === '=') {
        const name = /[\w$]*$/.exec(nodes[index - 2]?.text.slice(-100) ?? '')?.[0];
        own = inside(place, { kind: 'variable', name });
      }
      if (node.type === 'selector') chain.push(node);
      else chain = [node];
      if (node.type === 'const_builtin' || node.type === ';') keyword = node;
      const list = node.type === 'argument_part' ? node.child('arguments') : node;
      if (isCall(node)) {
        yield* this.chained(chain, next, own);
      } else if (list?.type === 'arguments') {
        const before = nodes.slice(0, index).map(({ text }) => text);
        const start = parent.type === 'cascade_section' ? '.' : '';
        const name = withoutTypes(before.join('')).replace(/^[:.?]+(?=\w)/, start);
        yield* this.arguments(list, { kind: 'argument', name }, own);
      } else if (node.type === 'function_body' || node.type === 'function_expression_body') {
        yield* this.node(
          node,
          inside(
            { enclosure: own.enclosure },
            {
              kind: 'function',
              name: nameIn(previous),
              head: previous?.text,
              bodyStart: node.start,
            },
          ),
        );
      } else {
        const before = node.type === 'static_final_declaration_list' ? keyword : previous;
        const mustBeConstant = own.mustBeConstant ?? constantBecause(node, before, own);
        const here = { ...own, mustBeConstant };
        const isReceiver = node.type !== 'selector' && next?.type === 'selector';
        yield* this.node(
          node,
          isReceiver ? inside(here, { kind: 'receiver', name: memberIn(next) }) : here,
          memberIn(next),
        );
      }
    }
  }

  private *node(node: Node, place: Surroundings, then?: string): Walk {
    const { type } = node;
    if (skipped.test(type) || node.tree.childCount === 0) return;
    if (type === 'string_literal') return yield* this.string(node, place);
    if (constructed.test(type)) return yield* this.constructed(node, place, then);
    if (transparent.test(type)) return yield [node, place];
    if (type === 'pair') return yield* this.pair(node, place);
    if (type === 'class_definition' || type === 'enum_declaration')
      return yield* this.class(node, place);
    const kind = kinds.find(([pattern]) => pattern.test(type))?.[1] ?? 'other';
    const within =
      kind === 'element'
        ? this.add(node, place, { isConst: node.child('const_builtin') !== undefined })
        : place.within;
    yield [node, inside({ ...place, within }, { kind })];
  }

  private add(
    span: Span,
    { enclosure, within, mustBeConstant }: Surroundings,
    rest: Omit<Creation, keyof FoundExpression>,
  ): Creation {
    const creation = { ...spanOf(span), enclosure, within, mustBeConstant, ...rest };
    this.creations.push(creation);
    return creation;
  }

  private *class(node: Node, place: Surroundings): Walk {
    const body = node.child('class_body');
    const head = node.file.source.text.slice(node.child('class')?.start ?? node.start, body?.start);
    const hasConstConstructor =
      !body ||
      /^class\s+const\b/.test(head) ||
      body.children.some(
        ({ type, text }) => type === 'declaration' && /^const\b(?!\s+factory\b)/.test(text),
      );
    const name = body ? head.replace(/<[^]*?>+/g, '') : node.child('identifier')?.text;
    yield [node, inside({ ...place, hasConstConstructor }, { kind: 'class', name })];
  }

  private *pair(node: Node, place: Surroundings): Walk {
    const colon = node.child(':')?.start ?? node.start;
    const name = node.children[0]?.text.slice(1, -1);
    const part = (isKey: boolean): Node => node.only((each) => each.start < colon === isKey);
    yield [part(true), inside(place, { kind: 'compared' })];
    yield [part(false), inside(place, { kind: 'entry', name })];
  }

  private *string(node: Node, place: Surroundings): Walk {
    const substitutions = node.childrenOfType('template_substitution');
    const interpolations = substitutions.map(({ start, end, text }) => {
      const braces = Number(text.startsWith('${'));
      return { start, end, expression: { start: start + 1 + braces, end: end - braces } };
    });
    const { enclosure, within, mustBeConstant } = place;
    this.strings.push({ ...spanOf(node), enclosure, within, mustBeConstant, interpolations });
    for (const each of substitutions) yield* this.node(each, place);
  }

  private *constructed(node: Node, place: Surroundings, then: string | undefined): Walk {
    const list = node.child('arguments');
    if (!list) return;
    const callee = withoutTypes(node.file.source.text.slice(node.start, list.start));
    yield* this.call(node, list, callee, node.child('const_builtin') !== undefined, place, then);
  }

  /** Reads a call in a chain. `run` has the nodes from the start of the chain to that call. */
  private *chained(run: readonly Node[], next: Node | undefined, place: Surroundings): Walk {
    const [first, last] = [run[0], run.at(-1)];
    const list = last?.child('argument_part')?.child('arguments');
    if (!first || !last || !list) return;
    const callee = calleeOf(run);
    const own =
      next?.type === 'selector' ? inside(place, { kind: 'receiver', name: memberIn(next) }) : place;
    yield* this.call(spanOf(first, last), list, callee, false, own, memberIn(next));
  }

  private *call(
    span: Span,
    list: Node,
    callee: string,
    isConst: boolean,
    place: Surroundings,
    then: string | undefined,
  ): Walk {
    const values = argumentsIn(list).map(({ value, label }) => ({
      ...spanOf(value.children[0] ?? value, value.children.at(-1)),
      label,
    }));
    const within = this.add(span, place, { isConst, callee, arguments: values });
    yield* this.arguments(list, { kind: 'argument', name: callee, then }, { ...place, within });
  }

  private *arguments(list: Node, enclosure: Enclosure, place: Surroundings): Walk {
    let count = 0;
    for (const { value, label } of argumentsIn(list))
      yield [value, inside(place, { ...enclosure, slot: label ?? count++ })];
  }
}

/** `a.b` for `a.b(c)`, and `.c` for `a.b().c(d)`. In a long chain it looks only at both ends. */
function calleeOf(run: readonly Node[]): string {
  const isMember = (node: Node, index: number): boolean =>
    index > 0 && index < run.length - 1 && !node.child('type_arguments');
  const [first] = run;
  const isNamed =
    first !== undefined &&
    /^(?:identifier|this|super)$/.test(first.type) &&
    run.every((node, index) => !isMember(node, index) || memberIn(node) !== undefined);
  return isNamed
    ? [first.text, ...run.filter(isMember).map(memberIn)].join('.')
    : `.${memberIn(run.findLast(isMember)) ?? ''}`;
}

function argumentsIn(list: Node): { value: Node; label?: string }[] {
  return list.children
    .filter(({ type }) => type.endsWith('argument'))
    .map((each) => ({
      value: each.only(({ type }) => type !== 'label'),
      label: each.child('label')?.children[0]?.text,
    }));
}
