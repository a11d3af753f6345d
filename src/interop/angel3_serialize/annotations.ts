/** Reads `@Serializable` and `@SerializableField`, with their shorthands such as `@exclude`. */
import {
  evaluated,
  stringOf,
  type Annotation,
  type Expression,
  type Named,
} from '../../dart/outline/outline.js';
import { isCalled, isPragma } from '../../dart/outline/pragmas.js';
import { Problem, problemAt, type SourceText } from '../../diagnostics/diagnostic.js';
import { keyOfAlias } from './names.js';

export interface ClassSettings {
  readonly isSnakeCase: boolean;
  /** Without `Serializers.json`, the generated class has no `toJson`. */
  readonly hasToJson: boolean;
  readonly hasTypeScript: boolean;
  /** The annotations that the generated class gets. */
  readonly includedAnnotations: readonly Expression[];
}

export interface FieldSettings {
  readonly alias?: string;
  readonly defaultValue?: Expression;
  /** The names of the two functions, without the `#` of their symbols. */
  readonly serializer?: string;
  readonly deserializer?: string;
  readonly serializesTo?: string;
  /** With `isNullable: false`, reading throws for a null and for a missing key. */
  readonly isRequired: boolean;
  readonly hasErrorMessage: boolean;
  readonly isRead: boolean;
  readonly isWritten: boolean;
}

const classAnnotations = ['serializable', 'Serializable'];
const fieldAnnotations = [
  'SerializableField',
  'Exclude',
  'exclude',
  'notNull',
  'DefaultsTo',
  'HasAlias',
];

/** The first of `names` that the annotation is or stands for. The shorthands need no `pub get`. */
function meaningAmong(annotation: Annotation, names: readonly string[]): Annotation | undefined {
  const isWanted = (each: Annotation): boolean => names.some((name) => isCalled(each, name));
  return isWanted(annotation) ? annotation : annotation.resolve?.().find(isWanted);
}

export function isClassAnnotation(annotation: Annotation): boolean {
  return meaningAmong(annotation, classAnnotations) !== undefined;
}

export function isFieldAnnotation(annotation: Annotation): boolean {
  return meaningAmong(annotation, fieldAnnotations) !== undefined;
}

export function isOrmAnnotation(annotation: Annotation): boolean {
  return meaningAmong(annotation, ['orm', 'Orm']) !== undefined;
}

/** The named arguments of an annotation. One that cannot be evaluated is an error. */
class Arguments {
  constructor(
    private readonly source: SourceText,
    private readonly written: Annotation,
    private readonly meaning: Annotation,
  ) {
    if (meaning.fault) throw new Problem({ ...meaning.fault, severity: 'error' });
  }

  /** Without a `name`, it gives the positional argument. A null counts as no argument. */
  expression(name?: string): Expression | undefined {
    const value = this.meaning.arguments.find((each) => each.name === name)?.value;
    return value && evaluated(value).text !== 'null' ? value : undefined;
  }

  flag(name: string): boolean | undefined {
    return this.read(name, ({ text }) =>
      text === 'true' || text === 'false' ? text === 'true' : undefined,
    );
  }

  text(name?: string): string | undefined {
    return this.read(name, stringOf);
  }

  symbol(name: string): string | undefined {
    return this.read(name, ({ text }) => /^#([\w$.]+)$/.exec(text)?.[1]);
  }

  read<Value>(
    name: string | undefined,
    convert: (value: Expression) => Value | undefined,
  ): Value | undefined {
    const value = this.expression(name);
    const result = value && (convert(value) ?? convert(evaluated(value)));
    if (!value || result !== undefined) return result;
    throw problemAt(
      'unknown-constant',
      this.source,
      this.written,
      `dartgen cannot work out the value of ${value.text}`,
      'Write the value itself in the annotation.',
    );
  }
}

export function classSettings(source: SourceText, annotation: Annotation): ClassSettings {
  const meaning = meaningAmong(annotation, classAnnotations) ?? annotation;
  const given = new Arguments(source, annotation, meaning);
  const elementsOf = (value: Expression): readonly Expression[] | undefined =>
    value.kind === 'list' ? value.elements : undefined;
  const hasSerializer = (name: string, number: number): boolean | undefined => {
    const pattern = new RegExp(`^${number}$|\\bSerializers\\.(?:${name}|all)$`);
    return given.read(
      'serializers',
      (value) =>
        /\bSerializers\.all$/.test(value.text) ||
        elementsOf(value)?.some((each) =>
          [each, evaluated(each)].some(({ text }) => pattern.test(text)),
        ),
    );
  };
  return {
    isSnakeCase: given.flag('autoSnakeCaseNames') ?? true,
    hasToJson: hasSerializer('json', 1) ?? true,
    hasTypeScript: hasSerializer('typescript', 2) ?? false,
    includedAnnotations: given.read('includeAnnotations', elementsOf) ?? [],
  };
}

/** As in the builder, only the first of a field's annotations counts. */
export function fieldSettings(source: SourceText, { annotations }: Named): FieldSettings {
  const written = annotations.find(isFieldAnnotation);
  const meaning = written && meaningAmong(written, fieldAnnotations);
  if (!written || !meaning) {
    refuseOldAnnotation(source, annotations);
    refuseUnreadAnnotation(annotations);
    return { isRequired: false, hasErrorMessage: false, isRead: true, isWritten: true };
  }
  const given = new Arguments(source, written, meaning);
  const is = (name: string): boolean => isCalled(meaning, name);
  const isExcluded = is('exclude') || is('Exclude') || given.flag('exclude') === true;
  const alias = given.text(is('HasAlias') ? undefined : 'alias');
  return {
    alias: alias && keyOfAlias(alias),
    defaultValue: given.expression(is('DefaultsTo') ? undefined : 'defaultValue'),
    serializer: given.symbol('serializer'),
    deserializer: given.symbol('deserializer'),
    serializesTo: given.expression('serializesTo')?.text,
    isRequired: is('notNull') || given.flag('isNullable') === false,
    hasErrorMessage: given.expression('errorMessage') !== undefined,
    isRead: !isExcluded || given.flag('canDeserialize') === true,
    isWritten: !isExcluded || given.flag('canSerialize') === true,
  };
}

/** Older versions of the builder followed these annotations, and newer ones ignore them. */
function refuseOldAnnotation(source: SourceText, annotations: readonly Annotation[]): void {
  const names = ['Alias', 'DefaultValue', 'required', 'Required'];
  const old = annotations.find((annotation) => names.some((name) => isCalled(annotation, name)));
  if (!old) return;
  const message = `what @${old.name} does depends on the version of the builder`;
  const hint = 'Replace it with @HasAlias, @DefaultsTo or @notNull.';
  throw problemAt('unsupported-annotation', source, old, message, hint);
}

/** An annotation that cannot be read may be a `SerializableField`, and so may change the JSON. */
function refuseUnreadAnnotation(annotations: readonly Annotation[]): void {
  const fault = annotations
    .flatMap((annotation) => (isPragma(annotation) ? [] : (annotation.resolve?.() ?? [])))
    .find(({ name, fault }) => name === '' && fault)?.fault;
  if (fault) throw new Problem({ ...fault, severity: 'error' });
}
