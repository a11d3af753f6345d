/** The calls and string literals of a file, each with what stands around it. Refactors rewrite those. */
import type { SourceText, Span } from '../diagnostics/diagnostic.js';
import { spanOf, type Node } from './nodes.js';
import { withTree } from './todays-dart.js';

/** One of the things that an expression is part of. */
export interface Holder {
  /**
   * A `branch` may be the value of the expression around it, and what is `joined` a part of its text.
   * What is `compared` is a key, an index, a pattern or an operand of `==`. A `fault` is thrown or
   * asserted.
   */
  readonly kind:
    | 'argument'
    | 'branch'
    | 'class'
    | 'compared'
    | 'element'
    | 'entry'
    | 'fault'
    | 'function'
    | 'joined'
    | 'other'
    | 'receiver'
    | 'result'
    | 'variable';
  /** Of the callee, function or variable; a class's head; a receiver's member; an entry's key. */
  readonly name?: string;
  /** Of an argument: its label, or its place among those without one. */
  readonly slot?: string | number;
  /** Of an argument: the member that is taken from the call's result. */
  readonly then?: string;
  readonly outer?: Holder;
}

export interface Site extends Span {
  readonly holder?: Holder;
  /** The nearest one around it in the same function. */
  readonly within?: Creation;
  /** Why it has to be a constant, as in 'it is a default value'. */
  readonly mustBeConstant?: string;
}

/** What `const` may stand before: a call, a collection or a record. Its span includes that word. */
export interface Creation extends Site {
  readonly isConst: boolean;
  /** Of a call: `EdgeInsets.all`, or `.add` after anything but names. */
  readonly callee?: string;
  readonly arguments?: readonly (Span & { readonly label?: string })[];
}

export interface Interpolation extends Span {
  readonly expression: Span;
}

/** Adjacent literals are one. */
export interface StringSite extends Site {
  readonly interpolations: readonly Interpolation[];
}

export interface Sites {
  /** Outer ones come first in both. */
  readonly creations: readonly Creation[];
  readonly strings: readonly StringSite[];
}

/** Directives and annotations are left out. The file must have no syntax error. */
export function readSites(source: SourceText): Sites {
  return withTree(source, (root) => {
    const reader = new Reader();
    reader.children(root, {});
    return { creations: reader.creations, strings: reader.strings };
  });
}

export function holdersOf({ holder }: Site): Holder[] {
  const all = [];
  for (let each = holder; each; each = each.outer) all.push(each);
  return all;
}

type Place = Omit<Site, keyof Span> & { readonly hasConstConstructor?: boolean };

function inside(place: Place, holder: Holder): Place {
  return { ...place, holder: { ...holder, outer: place.holder } };
}

const skipped = /^(?:annotation|import_or_export|library_name|part_directive|part_of_directive)$/;
const transparent = /^(?:(?:if|for|spread)_element|await_expression|unary_expression)$/;
const constructed = /^(?:const_object_expression|new_expression|constructor_invocation)$/;

const kinds: readonly (readonly [RegExp, Holder['kind']])[] = [
  [/^(?:conditional|if_null|parenthesized|switch)_expression(?:_case)?$/, 'branch'],
  [/^(?:additive_expression|template_substitution)$/, 'joined'],
  [/^(?:equality_expression|index_selector|cascade_selector)$|_pattern$/, 'compared'],
  [/^(?:list|set_or_map|record)_literal$/, 'element'],
  [/^(?:throw_expression|assertion)/, 'fault'],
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

/** Of `node`, whose sibling before it is `previous`. */
function constantBecause(node: Node, previous: Node | undefined, place: Place): string | undefined {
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

class Reader {
  readonly creations: Creation[] = [];
  readonly strings: StringSite[] = [];

  /** The grammar has no node for `a.b(c)`: its selectors follow `a` as siblings. */
  children(parent: Node, place: Place): void {
    const nodes = parent.children;
    let own = place;
    let head = 0;
    let keyword: Node | undefined;
    nodes.forEach((node, index) => {
      const [previous, next] = [nodes[index - 1], nodes[index + 1]];
      if (previous?.type === '=') {
        const name = /[\w$]*$/.exec(nodes[index - 2]?.text.slice(-100) ?? '')?.[0];
        own = inside(place, { kind: 'variable', name });
      }
      if (node.type !== 'selector') head = index;
      if (node.type === 'const_builtin' || node.type === ';') keyword = node;
      if (isCall(node)) return this.chained(nodes.slice(head, index + 1), next, own);
      const list = node.type === 'argument_part' ? node.child('arguments') : node;
      if (list?.type === 'arguments') {
        const name = withoutTypes(
          nodes
            .slice(0, index)
            .map(({ text }) => text)
            .join(''),
        );
        return this.arguments(
          list,
          {
            kind: 'argument',
            name: name.replace(/^[:.?]+(?=\w)/, parent.type === 'cascade_section' ? '.' : ''),
          },
          own,
        );
      }
      const mustBeConstant =
        own.mustBeConstant ??
        constantBecause(
          node,
          node.type === 'static_final_declaration_list' ? keyword : previous,
          own,
        );
      const here = { ...own, mustBeConstant };
      if (node.type === 'function_body' || node.type === 'function_expression_body')
        return this.node(
          node,
          inside({ holder: own.holder }, { kind: 'function', name: nameIn(previous) }),
        );
      const isReceiver = node.type !== 'selector' && next?.type === 'selector';
      this.node(
        node,
        isReceiver ? inside(here, { kind: 'receiver', name: memberIn(next) }) : here,
        memberIn(next),
      );
    });
  }

  private node(node: Node, place: Place, then?: string): void {
    const { type } = node;
    if (skipped.test(type) || node.tree.childCount === 0) return;
    if (type === 'string_literal') return this.string(node, place);
    if (constructed.test(type)) return this.constructed(node, place, then);
    if (transparent.test(type)) return this.children(node, place);
    if (type === 'pair') return this.pair(node, place);
    if (type === 'class_definition' || type === 'enum_declaration') return this.class(node, place);
    const kind = kinds.find(([pattern]) => pattern.test(type))?.[1] ?? 'other';
    const within =
      kind === 'element'
        ? this.add(node, place, { isConst: node.child('const_builtin') !== undefined })
        : place.within;
    this.children(node, inside({ ...place, within }, { kind }));
  }

  private add(
    span: Span,
    { holder, within, mustBeConstant }: Place,
    rest: Omit<Creation, keyof Site>,
  ): Creation {
    const creation = { ...spanOf(span), holder, within, mustBeConstant, ...rest };
    this.creations.push(creation);
    return creation;
  }

  private class(node: Node, place: Place): void {
    const body = node.child('class_body');
    const head = node.file.source.text.slice(node.child('class')?.start ?? node.start, body?.start);
    const hasConstConstructor =
      !body ||
      /^class\s+const\b/.test(head) ||
      body.children.some(
        ({ type, text }) => type === 'declaration' && /^const\b(?!\s+factory\b)/.test(text),
      );
    const name = body ? head.replace(/<[^]*?>+/g, '') : node.child('identifier')?.text;
    this.children(node, inside({ ...place, hasConstConstructor }, { kind: 'class', name }));
  }

  private pair(node: Node, place: Place): void {
    const colon = node.child(':')?.start ?? node.start;
    const name = node.children[0]?.text.slice(1, -1);
    const part = (isKey: boolean): Node => node.only((each) => each.start < colon === isKey);
    this.children(part(true), inside(place, { kind: 'compared' }));
    this.children(part(false), inside(place, { kind: 'entry', name }));
  }

  private string(node: Node, place: Place): void {
    const substitutions = node.childrenOfType('template_substitution');
    const interpolations = substitutions.map(({ start, end, text }) => {
      const braces = Number(text.startsWith('${'));
      return { start, end, expression: { start: start + 1 + braces, end: end - braces } };
    });
    const { holder, within, mustBeConstant } = place;
    this.strings.push({ ...spanOf(node), holder, within, mustBeConstant, interpolations });
    for (const each of substitutions) this.node(each, place);
  }

  private constructed(node: Node, place: Place, then: string | undefined): void {
    const list = node.child('arguments');
    if (!list) return;
    const callee = withoutTypes(node.file.source.text.slice(node.start, list.start));
    this.call(node, list, callee, node.child('const_builtin') !== undefined, place, then);
  }

  /** `run` goes from the start of a chain to the call. */
  private chained(run: readonly Node[], next: Node | undefined, place: Place): void {
    const [first, last] = [run[0], run.at(-1)];
    const list = last?.child('argument_part')?.child('arguments');
    if (!first || !last || !list) return;
    const members = run
      .slice(1, -1)
      .filter((each) => !each.child('type_arguments'))
      .map(memberIn);
    const isNamed = /^(?:identifier|this|super)$/.test(first.type) && !members.includes(undefined);
    const callee = isNamed ? [first.text, ...members].join('.') : `.${members.at(-1) ?? ''}`;
    const own =
      next?.type === 'selector' ? inside(place, { kind: 'receiver', name: memberIn(next) }) : place;
    this.call(spanOf(first, last), list, callee, false, own, memberIn(next));
  }

  private call(
    span: Span,
    list: Node,
    callee: string,
    isConst: boolean,
    place: Place,
    then: string | undefined,
  ): void {
    const values = argumentsIn(list).map(({ value, label }) => ({
      ...spanOf(value.children[0] ?? value, value.children.at(-1)),
      label,
    }));
    const within = this.add(span, place, { isConst, callee, arguments: values });
    this.arguments(list, { kind: 'argument', name: callee, then }, { ...place, within });
  }

  private arguments(list: Node, holder: Holder, place: Place): void {
    let count = 0;
    for (const { value, label } of argumentsIn(list))
      this.children(value, inside(place, { ...holder, slot: label ?? count++ }));
  }
}

function argumentsIn(list: Node): { value: Node; label?: string }[] {
  return list.children
    .filter(({ type }) => type.endsWith('argument'))
    .map((each) => ({
      value: each.only(({ type }) => type !== 'label'),
      label: each.child('label')?.children[0]?.text,
    }));
}
