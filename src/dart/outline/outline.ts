/** The outline of a Dart file: what it declares, as plain data with no trace of the parser. */
import { stringLiteral } from '../../code/literals.js';
import type { Diagnostic, SourceText, Span } from '../../diagnostics/diagnostic.js';
import type { Edit } from '../edit/edits.js';
import type { Header } from '../lexical/directives.js';

export interface Outline {
  readonly header: Header;
  readonly declarations: readonly Declaration[];
  readonly regions: readonly Region[];
  /** Why the file must not be edited. Declarations that are not `damaged` can still be read. */
  readonly error?: Diagnostic;
}

/** A `// #region dartgen` block, from the start of the opening marker to the end of the closing one. */
export interface Region extends Span {
  readonly content: Span;
  readonly entries: readonly RegionEntry[];
  /** What dartgen wrote here. Everything else in the region is the user's. */
  readonly record: RegionRecord;
  /** The end marker has no record, so `record` is only what the members' names suggest. */
  readonly isUnrecorded: boolean;
  /** Where the record stands on the end marker, or would stand. */
  readonly recordSpan: Span;
}

/** A member or a comment in a region. */
export interface RegionEntry extends Span {
  /** The text of a member, or '' for what cannot be cut into members. A comment has none. */
  readonly code?: string;
  /** The member's name, if the record lists it. */
  readonly generated?: string;
  /** Set if the doc comments inside it are the ones that dartgen wrote. */
  readonly hasGeneratedDocs?: true;
}

/** From each name to the names of its members, which only a top-level declaration has. */
export type RegionRecord = ReadonlyMap<string, readonly string[] | undefined>;

/** A declaration, with the library and the file that it stands in. */
export interface Declared {
  readonly library: string;
  readonly source: SourceText;
  readonly declaration: Declaration;
}

/** The span includes annotations, and no comments. */
export interface Named extends Span {
  readonly name: string;
  readonly nameSpan: Span;
  readonly annotations: readonly Annotation[];
}

export interface Declaration extends Named {
  readonly kind:
    | 'class'
    | 'mixin'
    | 'enum'
    | 'extension'
    | 'extensionType'
    | 'typedef'
    | 'function'
    | 'variable';
  readonly modifiers: readonly string[];
  readonly typeParameters: readonly TypeParameter[];
  /** The parameters of a function. */
  readonly parameters?: readonly Parameter[];
  /** The type of a variable, the return type of a function, or what an extension is on. */
  readonly type?: WrittenType;
  /** The value of a variable or a constant. */
  readonly initializer?: Expression;
  readonly superclass?: WrittenType;
  readonly mixins: readonly WrittenType[];
  /** The `implements` clause, and the `on` clause of a mixin. */
  readonly interfaces: readonly WrittenType[];
  /** What an extension type wraps, or what follows the `=` of a typedef that has one. */
  readonly aliased?: WrittenType;
  /** The one parameter of an extension type, and its constructor: `new` if that has no name. */
  readonly representation?: { readonly name: string; readonly constructorName: string };
  /** From `{` to after `}`, or the `;` that stands for an empty body. */
  readonly body?: Span;
  /** Without the members that the region's record lists. */
  readonly members: readonly Member[];
  readonly values: readonly EnumValue[];
  readonly region?: Region;
  /** Turns annotations that are not Dart into the pragmas that this outline shows in their place. */
  readonly respelling?: readonly Edit[];
  /** Whether it holds a syntax error. */
  readonly damaged: boolean;
}

export interface EnumValue extends Named {
  /** Absent for the unnamed constructor. */
  readonly constructorName?: string;
  /** Absent if the value is written without parentheses. */
  readonly arguments?: readonly Argument[];
}

/**
 * Each variable of `int a, b;` is a member. The unnamed constructor is called `new`. A primary
 * constructor has the modifier `primary`, and is followed by the fields that it declares.
 */
export interface Member extends Named {
  readonly kind: 'field' | 'constructor' | 'method' | 'getter' | 'setter';
  readonly modifiers: readonly string[];
  /** The type of a field, or the return type. */
  readonly type?: WrittenType;
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly Parameter[];
  readonly initializer?: Expression;
  /** A method or getter that has no body and is not external. */
  readonly isAbstract?: true;
  /** From `=>` to after the `;`, or from `{` to after the `}`. `bodies.ts` looks into it. */
  readonly body?: Span;
  /** A constructor's initializer list, without its assertions. */
  readonly initializers?: readonly Initializer[];
  /** What follows the `=` of a redirecting factory. */
  readonly redirect?: Span & { readonly text: string };
}

/** `name = value`, or a call of another constructor: `super.name(...)` or `this.name(...)`. */
export type Initializer =
  | { readonly kind: 'field'; readonly name: string; readonly value: Expression }
  | {
      readonly kind: 'super' | 'this';
      readonly name: string;
      readonly arguments: readonly Argument[];
    };

/** The span leaves out annotations, the word `required` and the default value. */
export interface Parameter extends Span {
  readonly name: string;
  readonly named: boolean;
  readonly required: boolean;
  /** Set for `this.name` and `super.name`. A parameter that declares a field has `this`. */
  readonly initializes?: 'this' | 'super';
  readonly type?: WrittenType;
  readonly defaultValue?: Expression;
  readonly annotations?: readonly Annotation[];
}

export interface TypeParameter {
  readonly name: string;
  readonly bound?: WrittenType;
}

export interface Annotation extends Span {
  readonly name: string;
  readonly arguments: readonly Argument[];
  /**
   * The annotations that this one stands for: `JsonKey(...)` for `@hidden`, if that is a constant or a
   * subclass of it. A `View` adds this to the declarations that it gives out.
   */
  readonly resolve?: () => readonly Annotation[];
  /** Why the arguments of a resolved annotation are not known. If `name` is empty, nor is its class. */
  readonly fault?: Diagnostic;
}

export interface Argument {
  readonly name?: string;
  readonly value: Expression;
}

interface ExpressionBase extends Span {
  /** The source on one line, without comments. */
  readonly text: string;
  /** Gives the literal that a constant in an annotation comes to. A `View` adds this too. */
  readonly evaluate?: () => Expression | undefined;
  /** Set if it was written in another declaration, in whose scope its names are looked up. */
  readonly origin?: Declared;
}

export type Expression = ExpressionBase &
  (
    | {
        readonly kind: 'string';
        /** Absent if the string interpolates. */
        readonly value?: string;
        /** The source of each of its adjacent literals. */
        readonly parts: readonly string[];
        /** What it interpolates, and the texts before, between and after those. */
        readonly operands?: readonly Expression[];
        readonly texts?: readonly string[];
      }
    | { readonly kind: 'literal' | 'name' }
    | { readonly kind: 'property'; readonly target: Expression; readonly name: string }
    | {
        readonly kind: 'call';
        readonly keyword?: 'const' | 'new';
        readonly callee: Expression;
        readonly typeArguments: string;
        readonly arguments: readonly Argument[];
      }
    | {
        readonly kind: 'list' | 'setOrMap';
        readonly constant: boolean;
        readonly typeArguments: string;
        readonly elements: readonly Expression[];
      }
    | { readonly kind: 'entry'; readonly key: Expression; readonly value: Expression }
    | {
        readonly kind: 'other';
        /** It needs parentheses to be an operand of `??`. */
        readonly loose: boolean;
        /** Set for the operations that constants use. `?` is a conditional, and `()` parentheses. */
        readonly operator?: '+' | '??' | '?' | '()' | '!';
        readonly operands?: readonly Expression[];
      }
  );

export interface WrittenType extends Span {
  readonly syntax: TypeSyntax;
}

export type TypeSyntax = { readonly nullable: boolean } & (
  | {
      readonly kind: 'named';
      readonly prefix?: string;
      readonly name: string;
      readonly arguments: readonly TypeSyntax[];
    }
  | { readonly kind: 'record'; readonly fields: readonly Slot<TypeSyntax>[] }
  | {
      readonly kind: 'function';
      readonly returns?: TypeSyntax;
      readonly typeParameters: readonly { readonly name: string; readonly bound?: TypeSyntax }[];
      readonly parameters: readonly Slot<TypeSyntax>[];
    }
);

/** A field of a record type, or a parameter of a function type. */
export interface Slot<Type> {
  readonly type: Type;
  /** Set only for a named field or parameter, whose name is part of the type. */
  readonly name?: string;
  readonly required: boolean;
}

/** A class that is neither `abstract` nor `sealed`. */
export function isConcrete({ modifiers }: Declaration): boolean {
  return !modifiers.includes('abstract') && !modifiers.includes('sealed');
}

export function isStatic(member: Member): boolean {
  return member.modifiers.includes('static');
}

/** Whether the member can be called with `count` positional arguments and nothing else. */
export function accepts({ parameters }: Member, count: number): boolean {
  const positional = parameters.filter(({ named }) => !named);
  return (
    count <= positional.length &&
    parameters.every(
      (parameter) => !parameter.required || positional.slice(0, count).includes(parameter),
    )
  );
}

/** The literal that `expression` comes to if it is a constant that can be evaluated, and else itself. */
export function evaluated(expression: Expression): Expression {
  return expression.evaluate?.() ?? expression;
}

/** The value of a string, or of a constant that comes to one. */
export function stringOf(expression: Expression | undefined): string | undefined {
  const value = expression && evaluated(expression);
  return value?.kind === 'string' ? value.value : undefined;
}

/** `a.b.c` as its three names, and the shorthand `.c` as an empty name and `c`. Else undefined. */
export function namesOf(expression: Expression): string[] | undefined {
  return /^[\w$.]+$/.test(expression.text) && expression.kind !== 'literal'
    ? expression.text.split('.')
    : undefined;
}

export function stringExpression({ start, end }: Span, value: string): Expression {
  const text = stringLiteral(value);
  return { kind: 'string', start, end, text, value, parts: [text] };
}

/** Each parameter with the argument that a call gives it, if any. */
export function pairArguments<Item extends Pick<Parameter, 'name' | 'named'>>(
  parameters: readonly Item[],
  values: readonly Argument[],
): [Item, Expression | undefined][] {
  const positional = values.filter(({ name }) => name === undefined);
  return parameters.map((parameter) => [
    parameter,
    (parameter.named ? values.find(({ name }) => name === parameter.name) : positional.shift())
      ?.value,
  ]);
}

/**
 * Whether a generated member may take this one's place. A variable of `int a, b;` cannot be cut out of
 * the text alone, and no generator writes a setter.
 */
export function isReplaceable({ members }: Declaration, member: Member): boolean {
  return (
    member.kind !== 'setter' &&
    !members.some((other) => other !== member && other.start === member.start)
  );
}
