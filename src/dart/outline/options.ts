/**
 * Reads the map of options in a pragma's second argument, and gives a located error for each
 * mistake in it.
 */
import { stringLiteral } from '../../code/literals.js';
import { problemAt, type Problem, type SourceText } from '../../diagnostics/diagnostic.js';
import { nearest, suggest } from '../../diagnostics/suggest.js';
import { evaluated, stringOf, type Annotation, type Expression } from './outline.js';

/**
 * Reads one option without checking the others. They are checked when their own class is
 * generated.
 */
export function optionIn(map: Expression | undefined, name: string): Expression | undefined {
  const entries = map && isMap(map) ? itemsOf(map) : [];
  const entry = entries.find((each) => each.kind === 'entry' && stringOf(each.key) === name);
  return entry?.kind === 'entry' ? entry.value : undefined;
}

export function isMap(value: Expression): boolean {
  return evaluated(value).kind === 'setOrMap';
}

/** The elements of a list or set. Any other value counts as a list of one. */
export function itemsOf(value: Expression): readonly Expression[] {
  const literal = evaluated(value);
  return literal.kind === 'list' || literal.kind === 'setOrMap' ? literal.elements : [value];
}

export class Options<Name extends string> {
  private readonly values = new Map<Name, Expression>();

  constructor(
    private readonly source: SourceText,
    map: Expression | undefined,
    known: readonly Name[],
  ) {
    if (map && !isMap(map))
      throw this.wrong(map, 'the options must be a map', "Write them as {'name': value}.");
    for (const element of map ? itemsOf(map) : []) {
      const key = element.kind === 'entry' ? stringOf(element.key) : undefined;
      if (element.kind !== 'entry' || key === undefined)
        throw this.wrong(element, 'this is not an option', "Write it as 'name': value.");
      const name = known.find((candidate) => candidate === key);
      if (!name) throw this.unknown(element.key, `unknown option '${key}'`, key, known);
      this.values.set(name, element.value);
    }
  }

  /** Like the constructor, but a value that is not a map is taken as the option `main`. */
  static withShorthand<Name extends string>(
    source: SourceText,
    written: Expression | undefined,
    main: Name,
    known: readonly Name[],
  ): Options<Name> {
    const map = written && isMap(written) ? written : undefined;
    const options = new Options(source, map, known);
    if (written && !map) options.offer(main, written);
    return options;
  }

  /** The named arguments of another tool's annotation. One that is null counts as not given. */
  static ofAnnotation<Name extends string>(
    source: SourceText,
    annotation: Annotation | undefined,
    known: readonly Name[],
  ): Options<Name> {
    const options = new Options(source, undefined, known);
    if (!annotation || annotation.arguments.length === 0) return options;
    const given = annotation.arguments.filter(({ value }) => evaluated(value).text !== 'null');
    const names = Object.fromEntries(known.map((name) => [name, name]));
    options.offerArguments({ ...annotation, arguments: given }, names);
    return options;
  }

  /** Adds an option from another annotation. One in the map wins over it. */
  offer(name: Name, value: Expression): void {
    if (!this.values.has(name)) this.values.set(name, value);
  }

  /** Offers the named arguments of another tool's annotation. `names` says which option each one is. */
  offerArguments(
    annotation: Annotation | undefined,
    names: Readonly<Record<string, Name>>,
    hint?: string,
  ): void {
    for (const { name = '', value } of annotation?.arguments ?? []) {
      if (name === '') {
        const fault = `@${annotation?.name ?? ''} takes only named arguments`;
        throw this.wrong(
          value,
          fault,
          `Write name: value, with one of ${Object.keys(names).join(', ')}.`,
        );
      }
      const option = Object.hasOwn(names, name) ? names[name] : undefined;
      const message = `dartgen does not know '${name}' of @${annotation?.name ?? ''}`;
      if (option === undefined)
        throw this.wrong(value, message, hint ?? suggest(name, Object.keys(names)));
      if (value.text !== 'null') this.offer(option, value);
    }
  }

  expression(name: Name): Expression | undefined {
    return this.values.get(name);
  }

  flag(name: Name): boolean | undefined {
    const value = this.values.get(name);
    if (!value) return undefined;
    const { text } = evaluated(value);
    if (text === 'true' || text === 'false') return text === 'true';
    throw this.wrong(value, `'${name}' must be true or false`, 'Write one of the two.');
  }

  text(name: Name): string | undefined {
    const value = this.values.get(name);
    return value && this.textOf(name, value);
  }

  texts(name: Name): string[] | undefined {
    const value = this.values.get(name);
    return value && itemsOf(value).map((item) => this.textOf(name, item));
  }

  choice<Choice extends string>(name: Name, choices: readonly Choice[]): Choice | undefined {
    const value = this.values.get(name);
    return value && this.choiceOf(name, value, choices);
  }

  choices<Choice extends string>(name: Name, choices: readonly Choice[]): Choice[] | undefined {
    const value = this.values.get(name);
    return value && itemsOf(value).map((item) => this.choiceOf(name, item, choices));
  }

  private textOf(name: Name, value: Expression): string {
    const text = stringOf(value);
    if (text !== undefined) return text;
    throw this.wrong(
      value,
      `'${name}' must be a plain string`,
      'Write it in quotes, or name a constant that dartgen can read.',
    );
  }

  private choiceOf<Choice extends string>(
    name: Name,
    value: Expression,
    choices: readonly Choice[],
  ): Choice {
    const text = this.textOf(name, value);
    const choice = choices.find((candidate) => candidate === text);
    if (choice === undefined)
      throw this.unknown(value, `unknown value '${text}' for '${name}'`, text, choices);
    return choice;
  }

  private unknown(
    at: Expression,
    message: string,
    word: string,
    choices: readonly string[],
  ): Problem {
    const meant = nearest(word, choices);
    return problemAt(
      'invalid-option',
      this.source,
      at,
      message,
      suggest(word, choices),
      meant && respelled(at, meant),
    );
  }

  private wrong(at: Expression, message: string, hint: string): Problem {
    return problemAt('invalid-option', this.source, at, message, hint);
  }
}

/** The literal that mends a misspelt string. Undefined if the string is a constant from elsewhere. */
export function respelled({ kind, origin }: Expression, meant: string): string | undefined {
  return kind === 'string' && !origin ? stringLiteral(meant) : undefined;
}
