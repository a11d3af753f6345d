/** Works out which string or integer stands for each value of a Dart enum in JSON. */
import { inCase, keyCases, type KeyCase } from '../code/key-case.js';
import { stringLiteral } from '../code/literals.js';
import { Options } from '../dart/outline/options.js';
import {
  evaluated,
  namesOf,
  type Declaration,
  type Declared,
  type Expression,
  type Named,
} from '../dart/outline/outline.js';
import { findAnnotation, findPragma } from '../dart/outline/pragmas.js';
import { problemAt } from '../diagnostics/diagnostic.js';
import { memoized } from '../project/memoized.js';
import type { Defaults } from './context.js';
import { unknownAnnotationWarning } from './unreadable.js';

export interface WireValue {
  readonly name: string;
  readonly value: string | number;
  /** The JSON value as a Dart literal. */
  readonly literal: string;
  /** Whether an annotation gives the JSON value. Otherwise it comes from the name. */
  readonly isExplicit: boolean;
  /** Whether an earlier value has the same JSON value. That one is read, as in json_serializable. */
  readonly isAlias: boolean;
}

export function wireValues(
  { source, declaration }: Declared,
  keyCase: KeyCase = 'none',
): WireValue[] {
  unknownAnnotationWarning(declaration.values);
  const valueOf = (written: Expression): string | number => {
    const expression = evaluated(written);
    if (expression.kind === 'string' && expression.value !== undefined) return expression.value;
    const number =
      expression.kind === 'literal' ? Number(expression.text.replaceAll('_', '')) : NaN;
    if (Number.isSafeInteger(number)) return number;
    if (expression.text === 'null')
      throw problemAt(
        'unsupported-annotation',
        source,
        written,
        'null cannot be the JSON value of an enum',
        "Give the fields of this type 'fromJson' and 'toJson' functions, or keep their classes on @JsonSerializable and run 'dartgen migrate'.",
      );
    throw problemAt(
      'unknown-constant',
      source,
      written,
      'dartgen cannot work out this value',
      'Write a string or an integer, or name a constant that is one.',
    );
  };
  const explicit = (named: Named): string | number | undefined => {
    const pragma = findPragma(named, 'json');
    const option = pragma && new Options(source, pragma.options, ['value']).expression('value');
    const annotation = findAnnotation(named, 'JsonValue')?.arguments[0]?.value;
    const expression = option ?? (pragma?.detail === undefined ? annotation : undefined);
    return expression ? valueOf(expression) : pragma?.detail;
  };
  const jsonEnum = findAnnotation(declaration, 'JsonEnum');
  const unread = jsonEnum?.arguments.find(
    ({ name }) => name === 'fieldRename' || name === 'valueField',
  );
  if (unread) {
    const hint = `Replace it with @pragma('enum') and its 'case' option, or with that marker and a toJson of your own.`;
    throw problemAt(
      'unsupported-annotation',
      source,
      unread.value,
      `dartgen does not read '${unread.name ?? ''}' of @JsonEnum`,
      hint,
    );
  }
  const seen = new Map<string | number, Named>();
  return declaration.values.map((named) => {
    const given = explicit(named);
    const value = given ?? inCase(named.name, keyCase);
    const literal = typeof value === 'string' ? stringLiteral(value) : String(value);
    const earlier = seen.get(value);
    if (earlier && ![earlier, named].some((each) => findAnnotation(each, 'JsonValue'))) {
      throw problemAt(
        'duplicate-key',
        source,
        named.nameSpan,
        `${earlier.name} and ${named.name} are both ${literal} in JSON`,
        "Give one of them another value with @pragma('json:...').",
      );
    }
    if (!earlier) seen.set(value, named);
    return {
      name: named.name,
      value,
      literal,
      isExplicit: given !== undefined,
      isAlias: earlier !== undefined,
    };
  });
}

const optionNames = ['case', 'unknown', 'fromString', 'converter', 'nullableConverter'] as const;

export function enumOptions({
  source,
  declaration,
}: Declared): Options<(typeof optionNames)[number]> {
  return new Options(source, findPragma(declaration, 'enum')?.options, optionNames);
}

/** The values with the marker's `case` applied. An enum without the marker has no such option. */
export function enumValues(declared: Declared, defaults: Defaults): WireValue[] {
  if (!findPragma(declared.declaration, 'enum')) return wireValues(declared);
  return wireValues(
    declared,
    enumOptions(declared).choice('case', keyCases) ??
      (defaults['case'] as KeyCase | null) ??
      'none',
  );
}

/** The first two values whose names differ only in letter case. `fromString` could not tell them apart. */
export function valuesAlikeButForCase({ values }: Declaration): [Named, Named] | undefined {
  const seen = new Map<string, Named>();
  for (const value of values) {
    const earlier = memoized(seen, value.name.toLowerCase(), () => value);
    if (earlier !== value) return [earlier, value];
  }
  return undefined;
}

/** The value's name, if `expression` is `Enum.value`, the shorthand `.value`, or a constant for one. */
export function enumValueNamed(expression: Expression, enumName: string): string | undefined {
  const [value, owner] = namesOf(evaluated(expression))?.reverse() ?? [];
  return owner === enumName || owner === '' ? value : undefined;
}
