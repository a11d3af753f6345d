/**
 * Dart code before its line breaks are chosen.
 *
 * A piece is one syntactic construct. It knows its one-line form, and can list every way in which
 * `dart format` may break it, each with that way's cost. `layout.ts` picks among them.
 */

export type Code = string | Piece;

/** The tall style of language version 3.7 breaks some lines differently from all later ones. */
export type FormatStyle = '3.7' | 'latest';

export interface Piece {
  readonly flat: string;
  /** Whether the piece has a line break at any width. */
  readonly tall: boolean;
  /** Whether the piece can take `.name`, or be any operator's operand, without parentheses. */
  readonly primary: boolean;
  /** Set if the piece can open on the line of the `=` before it, and close on a later line. */
  readonly block?: 'collection' | 'call' | 'function';
  /** Whether the piece holds a collection that is not empty. A collection around it then breaks. */
  readonly holdsCollection: boolean;
  readonly isArrowFunction?: boolean;
  /** It holds `=> (...) => ...`, which from language version 3.8 on breaks at any width. */
  readonly holdsCurriedArrow: boolean;
  /** A record or a switch, which unlike other collections may start below a `=>`. */
  readonly isMixed?: boolean;
  /** A name and one list in brackets, whose items all break or all stay. */
  readonly isOneList?: boolean;
  /** Set for a chain of calls and properties, which the next one extends. */
  readonly chain?: () => Chain;
  /** The ways to break the piece, the preferred ones first. */
  readonly arrangements: (style: FormatStyle) => readonly Arrangement[];
}

/**
 * The outline of broken code, which decides what may stand around it. A `block` is indented
 * between brackets, and a `headline` has a whole expression on its first line.
 */
export type Shape = 'inline' | 'block' | 'headline' | 'other';

export interface Chain {
  readonly target: Code;
  readonly links: readonly ChainLink[];
}

export interface ChainLink {
  /** From the `.` on. */
  readonly code: Code;
  /** A call is `empty`, has `arguments`, or is `hugging` a collection or function among them. */
  readonly kind: 'property' | 'empty' | 'arguments' | 'hugging';
}

export interface Arrangement {
  readonly cost: number;
  readonly steps: readonly LayoutStep[];
  /** Applies to every break in the steps. */
  readonly indent?: Indent;
  /** Set if an earlier arrangement breaks the same list further left. If that fits, this is not tried. */
  readonly isFallback?: boolean;
  /** The shape when it is broken. Without one, it takes the shape of its only broken part. */
  readonly shape?: Exclude<Shape, 'inline'>;
}

export type LayoutStep =
  /** Text that stays as it is. */
  | string
  /** Rules the arrangement out. */
  | undefined
  /** Code that goes on in the current line. `indent` applies to the breaks inside it. */
  | { readonly code: Code; readonly shapes?: readonly Shape[]; readonly indent?: number }
  /** A line break, and the indentation after it. */
  | { readonly newline: number }
  | Lines;

/** Codes that each have their lines to themselves, and so are laid out one by one. */
export interface Lines {
  readonly lines: readonly Code[];
  readonly indent: number;
  /** How many of them, from the first, end with a comma. */
  readonly commas?: number;
}

/** `code` on one line. */
export function inline(code: Code): LayoutStep {
  return typeof code === 'string' ? code : code.tall ? undefined : code.flat;
}

/** After an `assignment` that breaks, the operands of an `infix` line up instead of indenting. */
export type Indent = number | 'assignment' | 'infix';

export function flat(code: Code): string {
  return typeof code === 'string' ? code : code.flat;
}

function isText(code: Code): code is string {
  return typeof code === 'string';
}

export function isTall(code: Code): boolean {
  return typeof code !== 'string' && code.tall;
}

export function blockKind(code: Code): Piece['block'] {
  return typeof code === 'string' ? undefined : code.block;
}

export function holdsCollection(code: Code): boolean {
  return typeof code !== 'string' && code.holdsCollection;
}

export type Traits = Omit<Piece, 'flat' | 'arrangements' | 'chain'>;

/** Fills in the traits that are not given. V8 reads objects much faster if all have the same keys. */
export function traitsOf(given: Partial<Traits>): Traits {
  return {
    tall: given.tall ?? false,
    primary: given.primary ?? false,
    block: given.block,
    holdsCollection: given.holdsCollection ?? false,
    holdsCurriedArrow: given.holdsCurriedArrow ?? false,
    isArrowFunction: given.isArrowFunction,
    isMixed: given.isMixed,
    isOneList: given.isOneList,
  };
}

export const noTraits = traitsOf({});
export const alwaysTall = traitsOf({ tall: true });

export function piece(
  oneLine: string,
  parts: readonly Code[],
  traits: Traits,
  arrangements: Piece['arrangements'],
  chain?: Piece['chain'],
): Piece {
  let { tall, holdsCollection, holdsCurriedArrow } = traits;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (typeof part !== 'object') continue;
    tall ||= part.tall;
    holdsCollection ||= part.holdsCollection;
    holdsCurriedArrow ||= part.holdsCurriedArrow;
  }
  return {
    flat: oneLine,
    tall,
    primary: traits.primary,
    block: traits.block,
    holdsCollection,
    chain,
    isArrowFunction: traits.isArrowFunction,
    isMixed: traits.isMixed,
    isOneList: traits.isOneList,
    holdsCurriedArrow,
    arrangements,
  };
}

const noParts: readonly Code[] = [];

/**
 * A piece like `sample` with another one-line form. `build` gives the real one, and is called only if
 * the piece has to be broken or extended.
 */
export function sameAs(sample: Piece, oneLine: string, build: () => Code): Piece {
  const arrangements: Piece['arrangements'] = (style) => {
    const code = build();
    return typeof code === 'string' ? [{ cost: 0, steps: [code] }] : code.arrangements(style);
  };
  return piece(oneLine, noParts, sample, arrangements, sample.chain && (() => chainOf(build())));
}

export function chainOf(code: Code): Chain {
  return (typeof code === 'string' ? undefined : code.chain?.()) ?? { target: code, links: [] };
}

export function joinFlat(parts: readonly Code[], separator: string): string {
  let text = flat(parts[0] ?? '');
  for (let index = 1; index < parts.length; index++) text += separator + flat(parts[index] ?? '');
  return text;
}

/** The parts side by side, with no break between them. */
export function adjacent(parts: readonly Code[], traits?: Partial<Traits>): Code {
  const oneLine = joinFlat(parts, '');
  if (parts.every(isText)) return oneLine;
  return piece(oneLine, parts, traits ? traitsOf(traits) : noTraits, () => [
    { cost: 0, steps: parts.map((code) => (typeof code === 'string' ? code : { code })) },
  ]);
}

/** Splits an arrangement that ends with the list `last` in two: with it unbroken, and as a fallback. */
export function unbrokenFirst(arrangement: Arrangement, last: Code): Arrangement[] {
  const { cost, shape, indent, steps } = arrangement;
  return [
    { cost, shape, indent, steps: steps.with(-1, inline(last)) },
    { cost, shape, indent, steps, isFallback: true },
  ];
}
