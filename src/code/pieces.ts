/**
 * The ways in which the tall style of `dart format` breaks each construct, and what each way costs.
 * The real formatter is the oracle: the tests run it on all that the generators write.
 */
import { classHead } from './class-heads.js';
import {
  adjacent,
  alwaysTall,
  blockKind,
  flat,
  holdsCollection,
  inline,
  isTall,
  joinFlat,
  noTraits,
  piece,
  traitsOf,
  unbrokenFirst,
  type Arrangement,
  type Code,
  type Piece,
  type LayoutStep,
  type Traits,
} from './code.js';

interface ListOptions {
  readonly kind: 'arguments' | 'collection' | 'parameters' | 'types' | 'record';
  /** A record of one positional field has its comma on one line too. */
  readonly alwaysComma?: boolean;
  readonly tall?: boolean;
  /** `open` starts with all that comes before the bracket, so the list is a whole expression. */
  readonly isWhole?: boolean;
}

/** Items between brackets: all on one line, or each on its own. */
export function bracketed(
  open: string,
  items: readonly Code[],
  close: string,
  { kind, tall = false, isWhole = false, alwaysComma = false }: ListOptions,
): Code {
  if (items.length === 0) return open + close;
  const oneLine = open + joinFlat(items, ', ') + (alwaysComma ? ',' : '') + close;
  const isCollection = kind === 'collection';
  const hugged = kind === 'arguments' ? huggedArgument(items) : undefined;
  const traits: Traits = {
    tall: tall || (isCollection && items.some(holdsCollection)),
    primary: isWhole,
    block: isWhole ? (kind === 'arguments' ? 'call' : 'collection') : undefined,
    holdsCollection: isCollection,
    holdsCurriedArrow: false,
    isArrowFunction: undefined,
    isMixed: kind === 'record',
    isOneList: isWhole && hugged === undefined,
  };
  return piece(oneLine, items, traits, () => {
    const commas = items.length - (kind === 'types' ? 1 : 0);
    const apart: Arrangement = {
      cost: kind === 'types' ? 3 : 1,
      shape: kind === 'types' ? 'other' : 'block',
      steps: [open, { lines: items, indent: 2, commas }, { newline: 0 }, close],
    };
    if (traits.tall) return [apart];
    const together: LayoutStep[] =
      hugged === undefined
        ? [items.some(isTall) ? undefined : oneLine]
        : [
            ...items.flatMap((code, index) => [
              index > 0 ? ', ' : open,
              index === hugged ? { code } : inline(code),
            ]),
            close,
          ];
    return [{ cost: 0, shape: 'block', steps: together }, apart];
  });
}

/** Required positional parameters, then the others between `{}` or `[]`. With `tall`, one to a line. */
export function parameterList(
  positional: readonly Code[],
  others: readonly Code[] = [],
  [open, close]: '{}' | '[]' = '{}',
  tall = false,
): Code {
  const options = { kind: 'parameters', tall } as const;
  if (others.length === 0) return bracketed('(', positional, ')', options);
  if (positional.length === 0) return bracketed(`(${open}`, others, `${close})`, options);
  const oneLine = `(${joinFlat(positional, ', ')}, ${open}${joinFlat(others, ', ')}${close})`;
  const before = positional.map((code, index) =>
    adjacent([code, index < positional.length - 1 ? ',' : `, ${open}`]),
  );
  const lines = [...before, ...others.map((code) => adjacent([code, ',']))];
  return piece(oneLine, [...positional, ...others], traitsOf({ tall }), () => [
    { cost: 0, shape: 'block', steps: [tall ? undefined : oneLine] },
    { cost: 1, shape: 'block', steps: ['(', { lines, indent: 2 }, { newline: 0 }, `${close})`] },
  ]);
}

function mayBeHugged(item: Code): boolean {
  return (blockKind(item) ?? 'call') !== 'call';
}

/** The one argument that may break while the others stay on the lines of the parentheses. */
export function huggedArgument(items: readonly Code[]): number | undefined {
  if (!items.some(mayBeHugged)) return undefined;
  for (const kind of ['function', 'collection']) {
    const isOfKind = (item: Code): boolean => blockKind(item) === kind;
    const index = items.findIndex(isOfKind);
    if (index >= 0 && index === items.findLastIndex(isOfKind))
      return index >= items.length - 2 ? index : undefined;
  }
  return undefined;
}

const curried = traitsOf({ holdsCurriedArrow: true });

/** A value after `=`, `:` or `=>`. `left` ends with that operator. */
export function assignment(left: string, right: Code): Piece {
  const { isArrowFunction, isMixed, isOneList } = typeof right === 'string' ? noTraits : right;
  const holdsCurriedArrow = isArrowFunction === true && left.endsWith('=>');
  const traits = holdsCurriedArrow ? curried : noTraits;
  return piece(`${left} ${flat(right)}`, [right], traits, (style) => {
    const isArrow = left.endsWith('=>');
    const kind = blockKind(right);
    const sameLine = (cost: number, step: LayoutStep): Arrangement => ({
      cost,
      steps: [`${left} `, step],
    });
    const nextLine = (cost: number): Arrangement => ({
      cost,
      shape: 'headline',
      indent: 'assignment',
      steps: [left, { newline: 0 }, { code: right }],
    });
    if (style === '3.7') {
      const opened = kind ? [sameLine(isArrow && kind === 'call' ? 1 : 0, { code: right })] : [];
      return [sameLine(0, inline(right)), ...opened, nextLine(1)];
    }
    if (holdsCurriedArrow) return [nextLine(0)];
    const below = nextLine(isArrow && (kind !== 'collection' || isMixed) ? 0 : 1);
    return [
      sameLine(0, inline(right)),
      sameLine(0, { code: right, shapes: ['block', 'headline'] }),
      ...(isOneList ? unbrokenFirst(below, right) : [below]),
    ];
  });
}

export function switchCase(pattern: string, result: Code): Piece {
  const left = `${pattern} =>`;
  return piece(`${left} ${flat(result)}`, [result], noTraits, (style) => [
    { cost: 0, steps: [`${left} `, inline(result)] },
    ...(style === '3.7' && !blockKind(result)
      ? []
      : [
          {
            cost: 0,
            steps: [
              `${left} `,
              { code: result, shapes: style === '3.7' ? undefined : (['block'] as const) },
            ],
          },
        ]),
    { cost: 1, shape: 'other', indent: 2, steps: [left, { newline: 0 }, { code: result }] },
  ]);
}

/** A class whose one clause may go on a line of its own. With `spaced`, blank lines separate the members. */
export function classDeclaration(
  head: Code,
  clause: Code | undefined,
  members: readonly Code[],
  spaced = true,
): Code {
  const lines = spaced
    ? members.flatMap((member, index) => (index > 0 ? ['', member] : member))
    : members;
  const header = clause === undefined ? head : classHead(head, clause);
  return adjacent([header, ' ', block(lines)]);
}

/** Operands with one operator between them, which ends each line when they break. */
export function infix(operator: string, operands: readonly Code[]): Piece {
  const oneLine = joinFlat(operands, ` ${operator} `);
  return piece(oneLine, operands, noTraits, () => {
    const steps = operands.flatMap((code, index): LayoutStep[] => [
      ...(index > 0 ? [` ${operator}`, { newline: 0 }] : []),
      { code },
    ]);
    return [
      { cost: 0, steps: operands.flatMap(separatedBy(` ${operator} `)) },
      { cost: 1, shape: 'other', indent: 'infix', steps },
    ];
  });
}

function separatedBy(separator: string): (code: Code, index: number) => LayoutStep[] {
  return (code, index) => (index > 0 ? [separator, inline(code)] : [inline(code)]);
}

/** `value as Type` and `value is Type`, which break before the keyword. */
export function typeTest(value: Code, keyword: string, type: Code): Piece {
  const parts = [value, ` ${keyword} `, type];
  return piece(joinFlat(parts, ''), parts, noTraits, () => [
    { cost: 0, steps: parts.map(inline) },
    {
      cost: 1,
      shape: 'other',
      indent: 4,
      steps: [{ code: value }, { newline: 0 }, `${keyword} `, { code: type }],
    },
  ]);
}

export function conditional(condition: Code, then: Code, otherwise: Code): Piece {
  const parts = [condition, ' ? ', then, ' : ', otherwise];
  return piece(joinFlat(parts, ''), parts, noTraits, (style) => {
    const branch = (sign: string, code: Code): LayoutStep[] => [
      { newline: 0 },
      sign,
      { code, indent: style === '3.7' ? 0 : 2 },
    ];
    const steps = [{ code: condition }, ...branch('? ', then), ...branch(': ', otherwise)];
    return [
      { cost: 0, steps: parts.map(inline) },
      { cost: 1, shape: 'headline', indent: style === '3.7' ? 4 : 'infix', steps },
    ];
  });
}

/** String literals side by side, which always stand one to a line. As the only argument, they align. */
export function adjacentStrings(literals: readonly string[], isArgument = false): Code {
  if (literals.length === 1) return literals[0] ?? '';
  return piece(literals.join(' '), [], traitsOf({ tall: true, primary: true }), () => {
    const steps = literals.flatMap((literal, index) => [
      ...(index > 0 ? [{ newline: 0 }] : []),
      literal,
    ]);
    return [{ cost: 0, shape: 'other', indent: isArgument ? 0 : 'infix', steps }];
  });
}

/** A type and what it declares. They part only as a last resort. */
export function typed(type: Code, declared: Code): Piece {
  return piece(`${flat(type)} ${flat(declared)}`, [type, declared], noTraits, () => [
    { cost: 0, steps: [inline(type), ' ', { code: declared }] },
    { cost: 2, shape: 'other', steps: [{ code: type }, { newline: 0 }, { code: declared }] },
  ]);
}

/** Statements between braces. */
export function block(statements: readonly Code[]): Code {
  if (statements.length === 0) return '{}';
  return piece(`{ ${joinFlat(statements, ' ')} }`, statements, alwaysTall, () => [
    {
      cost: 0,
      shape: 'block',
      steps: ['{', { lines: statements, indent: 2 }, { newline: 0 }, '}'],
    },
  ]);
}

/** `if (...)` or `for (...)` with a body that has no braces. */
export function controlled(header: Code, body: Code): Piece {
  return piece(`${flat(header)} ${flat(body)}`, [header, body], noTraits, () => [
    { cost: 0, steps: [inline(header), ' ', inline(body)] },
    {
      cost: 1,
      shape: 'other',
      steps: [{ code: header }, { newline: 2 }, { code: body, indent: 2 }],
    },
  ]);
}

/** An annotation above a member. */
export function annotated(annotation: string, member: Code): Piece {
  return piece(`${annotation} ${flat(member)}`, [member], alwaysTall, () => [
    { cost: 0, shape: 'other', steps: [annotation, { lines: [member], indent: 0 }] },
  ]);
}

/** A parameter below its comments. Its annotations share its line, or else each has its own. */
export function annotatedParameter(
  comments: readonly string[],
  annotations: readonly string[],
  parameter: string,
): Piece {
  const oneLine = [...annotations, parameter].join(' ');
  const below = (lines: readonly string[]): LayoutStep[] =>
    [...comments, ...lines].flatMap((line, index) => (index > 0 ? [{ newline: 0 }, line] : line));
  return piece(oneLine, [], traitsOf({ tall: comments.length > 0 }), () => [
    { cost: 0, shape: 'other', steps: below([oneLine]) },
    { cost: 1, shape: 'other', steps: below([...annotations, parameter]) },
  ]);
}

/** A constructor's name and named parameters, then `: a = b, c = d`. */
export function withInitializers(
  name: string,
  parameters: readonly Code[],
  initializers: readonly Code[],
  areNamed: boolean,
): Piece {
  const [open, close] = areNamed ? ['({', '})'] : ['(', ')'];
  const list = (tall: boolean): Code =>
    bracketed(open, parameters, close, { kind: 'parameters', tall });
  const parts = [name, list(false), ' : ', joinFlat(initializers, ', ')];
  const apart = (indent: number): LayoutStep[] =>
    initializers.flatMap((code, index) => [
      ...(index > 0 ? [',', { newline: indent }] : []),
      { code, indent },
    ]);
  return piece(joinFlat(parts, ''), [...parts, ...initializers], noTraits, () => [
    {
      cost: 0,
      steps: [...parts.slice(0, 3).map(inline), ...initializers.flatMap(separatedBy(', '))],
    },
    {
      cost: 1,
      shape: 'other',
      steps: [name, inline(list(false)), { newline: 2 }, ': ', ...apart(4)],
    },
    {
      cost: 2,
      shape: 'other',
      steps: [name, { code: list(true) }, ' : ', ...apart(close.length + 3)],
    },
  ]);
}
