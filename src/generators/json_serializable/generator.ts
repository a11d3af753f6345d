/** Writes what json_serializable's builder would, for `@JsonSerializable`, `@JsonEnum` and `@JsonLiteral`. */
import type { Annotation, Declaration, Declared } from '../../dart/outline/outline.js';
import { findAnnotation } from '../../dart/outline/pragmas.js';
import { mapAll, problemAt, warningAt } from '../../diagnostics/diagnostic.js';
import type { PartCode, PartContext, PartGenerator } from '../parts/part-generator.js';
import { enumMap, jsonEnumArguments } from './enums.js';
import { fromJsonFunction } from './from-json.js';
import { readJsonClass } from './json-class.js';
import { jsonLiteral } from './json-literal.js';
import { jsonSchema } from './json-schema.js';
import { LibraryOutput } from './library.js';
import { PartNames } from './part-names.js';
import { builderSettings, classSettings, type Settings } from './settings.js';
import { fieldMap, jsonKeysClass, perFieldClass, toJsonFunction } from './to-json.js';

export const jsonSerializableGenerator: PartGenerator = {
  sections: ['JsonSerializableGenerator', 'JsonLiteralGenerator', 'JsonEnumGenerator'],
  mention: /@(?:[\w$]+\.)?(?:Json(?:Serializable|Enum|Literal)|[fF]reezed|unfreezed)\b/,
  ignoredLints: [
    'type=lint',
    'strict_raw_type',
    'unused_element',
    'unused_field',
    'unnecessary_non_null_assertion',
  ],
  checkOptions: builderSettings,
  generate,
};

/** In the order of the output. */
const annotationNames = ['JsonSerializable', 'JsonEnum', 'JsonLiteral'] as const;

function generate(context: PartContext): PartCode[] {
  const output = new LibraryOutput(context);
  const marked = annotationNames.flatMap((name) =>
    context.declarations.flatMap((owner) => {
      const annotation = findAnnotation(owner.declaration, name);
      return annotation ? { name, owner, annotation } : [];
    }),
  );
  if (!marked[0]) return [];
  checkVersion(context, marked[0].owner);
  const defaults = builderSettings(context);
  return mapAll(marked, ({ name, owner, annotation }) => {
    const own =
      name === 'JsonSerializable'
        ? classCode(output, owner, annotation, defaults)
        : name === 'JsonEnum'
          ? enumCode(output, owner, annotation)
          : [jsonLiteral(output.view, owner, annotation)];
    return { owner, code: [...own, ...output.takeHelpers()].join('\n\n') };
  }).filter(({ code }) => code !== '');
}

/** Before 6.6, converters and nulls were handled in other ways, which dartgen does not copy. */
function checkVersion({ version, warn }: PartContext, { source, declaration }: Declared): void {
  if (!version || (version[0] === 6 && version[1] >= 6)) return;
  const at = declaration.nameSpan;
  const message =
    'dartgen follows json_serializable 6.6 to 6.14, and this project has another version';
  const hint =
    "Move the project to one of those, or give one as 'version' in the generator's options.";
  if (version[0] !== 6) throw problemAt('unsupported-annotation', source, at, message, hint);
  warn(warningAt('unsupported-annotation', source, at, message, hint));
}

function classCode(
  output: LibraryOutput,
  declared: Declared,
  annotation: Annotation,
  defaults: Settings,
): string[] {
  requireKind(declared, annotation, 'class');
  const settings = classSettings(declared, annotation, defaults);
  const owner = readJsonClass(output, declared, settings);
  const writers = [
    settings.createFactory && fromJsonFunction,
    settings.createFieldMap && fieldMap,
    settings.createJsonKeys && jsonKeysClass,
    settings.createPerFieldToJson && perFieldClass,
    settings.createToJson && toJsonFunction,
    settings.createJsonSchema && jsonSchema,
  ].filter((write) => write !== false);
  return mapAll(writers, (write) => write(owner));
}

/** The map is a helper, which a class may have asked for already. */
function enumCode(output: LibraryOutput, declared: Declared, annotation: Annotation): string[] {
  requireKind(declared, annotation, 'enum');
  if (jsonEnumArguments(declared).flag('alwaysCreate'))
    enumMap(output, new PartNames(output.view, declared), declared, declared);
  return [];
}

function requireKind(
  { source, declaration }: Declared,
  annotation: Annotation,
  kind: Declaration['kind'],
): void {
  if (declaration.kind === kind) return;
  const message = `@${annotation.name} can stand only on ${kind === 'enum' ? 'an' : 'a'} ${kind}`;
  throw problemAt('misplaced-marker', source, annotation, message, 'Remove it.');
}
