/** Reads json_serializable's annotations on a `data` class, and refuses those that it cannot honour. */
import { oneLine } from '../../dart/lexical/canonical.js';
import type { Options } from '../../dart/outline/options.js';
import {
  evaluated,
  type Annotation,
  type Declared,
  type Expression,
  type Member,
  type Named,
} from '../../dart/outline/outline.js';
import { findAnnotation, findPragma } from '../../dart/outline/pragmas.js';
import { problemAt, type Problem, type Span } from '../../diagnostics/diagnostic.js';

/** From each argument of `@JsonKey` to the field option that means the same. */
const jsonKeyArguments: Readonly<Record<string, string>> = {
  name: 'name',
  includeIfNull: 'includeIfNull',
  defaultValue: 'default',
  required: 'required',
  ignore: 'ignore',
  includeFromJson: 'read',
  includeToJson: 'write',
  fromJson: 'fromJson',
  toJson: 'toJson',
  unknownEnumValue: 'unknown',
};

export function offerJsonKey(options: Options<string>, field: Member): void {
  const hint = 'See docs/json_serializable.md for what to write.';
  options.offerArguments(findAnnotation(field, 'JsonKey'), jsonKeyArguments, hint);
}

const classSettings = [
  'fieldRename',
  'includeIfNull',
  'disallowUnrecognizedKeys',
  'ignoreUnannotated',
  'converters',
  'constructor',
];

/** Throws for an annotation that a `data` class does not read. Ignoring it would change the JSON. */
export function refuseUnreadAnnotations(
  { source, declaration }: Declared,
  isMarked: boolean,
): void {
  const refuse = (span: Span, what: string, hint: string): Problem =>
    problemAt('unsupported-annotation', source, span, `dartgen does not read ${what}`, hint);
  const setting = findAnnotation(declaration, 'JsonSerializable')?.arguments.find(({ name = '' }) =>
    classSettings.includes(name),
  );
  if (setting && isMarked) {
    const hint =
      'Take that annotation away. docs/json_serializable.md has the option to give in its place.';
    throw refuse(setting.value, `'${setting.name ?? ''}' of @JsonSerializable`, hint);
  }
  const converter = declaration.members
    .filter(({ kind, isAbstract }) => kind === 'constructor' || (kind === 'getter' && !isAbstract))
    .flatMap(({ annotations }) => annotations)
    .find(isConverter);
  if (converter)
    throw refuse(converter, 'a JsonConverter in this place', 'Move it to the field or the class.');
  for (const member of declaration.members) {
    const key =
      member.kind === 'getter' && !member.isAbstract
        ? findAnnotation(member, 'JsonKey')
        : undefined;
    if (
      key?.arguments.some(
        ({ name, value }) => name === 'includeToJson' && evaluated(value).text === 'true',
      )
    )
      throw refuse(
        key,
        'a getter into the JSON',
        "Make it a 'late final' field with {'read': false}.",
      );
    if (member.kind !== 'constructor' || member.modifiers.includes('primary')) continue;
    for (const parameter of member.parameters) {
      const found =
        findAnnotation(parameter, 'JsonKey') ??
        findAnnotation(parameter, 'Default') ??
        parameter.annotations?.find(isConverter) ??
        findPragma(parameter, 'json')?.span;
      if (found) throw refuse(found, 'options on a parameter', 'Move this to the field.');
    }
  }
}

/** The `JsonConverter`s among the annotations of a class or a field, each as the constant that it is. */
export function converterAnnotations({ source }: Declared, { annotations }: Named): Expression[] {
  return annotations.filter(isConverter).map(({ start, end, name, arguments: values }) => {
    const text = oneLine(source.text.slice(start + 1, end));
    const callee: Expression = { kind: 'name', start, end, text: name };
    if (!text.endsWith(')')) return callee;
    const typeArguments = /^[^(<]*(<[^(]*>)/.exec(text)?.[1] ?? '';
    return { kind: 'call', start, end, text, callee, typeArguments, arguments: values };
  });
}

/** Whether the annotation's class extends or implements a converter. If that class cannot be read, its name decides. */
function isConverter(annotation: Annotation): boolean {
  const meant = annotation.resolve?.() ?? [];
  return (meant[0]?.name === '' ? [annotation] : meant).some(({ name }) =>
    name.endsWith('Converter'),
  );
}
