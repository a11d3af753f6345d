/**
 * Evaluates the constants that annotations are given: `Keys.id`, `'${prefix}_id'` or `options`.
 * The result is an expression too, a literal or a constructor call, as if it were written in place.
 */
import {
  evaluated,
  stringExpression,
  stringOf,
  type Declared,
  type Expression,
} from '../../dart/outline/outline.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import { referentOf, type NameResolver } from './references.js';

/** The values of a constructor's parameters, by name. */
type ParameterValues = ReadonlyMap<string, Expression>;

/** Where an expression is written, and where in the user's class an error about it is shown. */
export interface Evaluation {
  readonly view: NameResolver;
  readonly origin: Declared;
  /** The place in the annotation at which errors are shown, once the evaluation has left it. */
  readonly shownAt?: Span;
  readonly bindings?: ParameterValues;
  /** How many constants and constructors have led here. Its limit stops one that refers to itself. */
  readonly depth: number;
}

export const maximumConstantDepth = 50;

/** Continues an evaluation inside `declared`. Errors are shown at the span that refers to it. */
export function within(
  outer: Evaluation,
  declared: Declared,
  { start, end }: Span,
  bindings?: ParameterValues,
): Evaluation {
  const origin = { ...declared, source: outer.origin.source };
  return { view: outer.view, origin, shownAt: { start, end }, bindings, depth: outer.depth + 1 };
}

/** A copy of `expression` in which every part can be evaluated, and parameters are replaced by their values. */
export function evaluable(expression: Expression, evaluation: Evaluation): Expression {
  const { shownAt, origin, bindings } = evaluation;
  const bound = expression.kind === 'name' ? bindings?.get(expression.text) : undefined;
  if (bound) return bound;
  const inner = (part: Expression): Expression => evaluable(part, evaluation);
  const copy: Expression = {
    ...withParts(expression, inner),
    ...(shownAt && { ...shownAt, origin }),
  };
  const evaluate = (): Expression | undefined => valueOf(copy, evaluation);
  // An operation on a parameter is evaluated at once: its text means nothing outside the constructor.
  const usesParameter = bindings && copy.kind !== 'name' && 'operands' in copy;
  return (usesParameter ? evaluate() : undefined) ?? { ...copy, evaluate };
}

function withParts(expression: Expression, convert: (part: Expression) => Expression): Expression {
  switch (expression.kind) {
    case 'list':
    case 'setOrMap':
      return { ...expression, elements: expression.elements.map(convert) };
    case 'entry':
      return { ...expression, key: convert(expression.key), value: convert(expression.value) };
    case 'call':
      return {
        ...expression,
        arguments: expression.arguments.map(({ name, value }) => ({ name, value: convert(value) })),
      };
    case 'string':
    case 'other':
      return expression.operands
        ? { ...expression, operands: expression.operands.map(convert) }
        : expression;
    default:
      return expression;
  }
}

/** Undefined if it is a value as it stands, such as a literal or a function, or cannot be evaluated. */
function valueOf(expression: Expression, evaluation: Evaluation): Expression | undefined {
  if (expression.kind === 'string') return interpolated(expression);
  if (expression.kind === 'other') return computed(expression);
  const { view, origin, depth } = evaluation;
  const { declared, target } = referentOf(view, { expression, origin }) ?? {};
  if (!declared || !target?.initializer || !target.modifiers.includes('const')) return undefined;
  if (depth > maximumConstantDepth) return undefined;
  return evaluated(evaluable(target.initializer, within(evaluation, declared, expression)));
}

function interpolated({
  texts,
  operands = [],
  start,
  end,
}: Expression & { kind: 'string' }): Expression | undefined {
  const values = operands.map(evaluated).map((value) => {
    // Dart prints a double in a way of its own, and a key is never made of one.
    const isPlain =
      value.kind === 'literal' && /^(?:-?(?:0|[1-9]\d*)|true|false|null)$/.test(value.text);
    return isPlain ? value.text : stringOf(value);
  });
  if (!texts || values.includes(undefined)) return undefined;
  return stringExpression(
    { start, end },
    texts.map((text, index) => text + (values[index] ?? '')).join(''),
  );
}

function computed({
  operator,
  operands = [],
  start,
  end,
}: Expression & { kind: 'other' }): Expression | undefined {
  const values = operands.map(evaluated);
  const [first, second, third] = values;
  const isTrue = first?.text === 'true' ? true : first?.text === 'false' ? false : undefined;
  switch (operator) {
    case '()':
      return first;
    case '??':
      return values.find(({ text }) => text !== 'null') ?? first;
    case '?':
      return isTrue === undefined ? undefined : isTrue ? second : third;
    case '!':
      return isTrue === undefined ? undefined : { kind: 'literal', start, end, text: `${!isTrue}` };
    case '+': {
      const texts = values.map(stringOf);
      if (!texts.includes(undefined)) return stringExpression({ start, end }, texts.join(''));
      const sum = values.reduce(
        (total, { text }) => total + (/^-?\d+$/.test(text) ? Number(text) : NaN),
        0,
      );
      return Number.isSafeInteger(sum)
        ? { kind: 'literal', start, end, text: `${sum}` }
        : undefined;
    }
    default:
      return undefined;
  }
}
