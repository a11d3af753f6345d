/** `@pragma('data')`: a value class with JSON, `copyWith`, equality and `toString`. */
import type { Member } from '../../dart/outline.js';
import { warningAt } from '../../diagnostics/diagnostic.js';
import type { ClassContext, ClassGenerator } from '../generator.js';
import { followRecipes, requireClass } from '../recipes.js';
import { doubtAbout } from '../unreadable.js';
import { constructor, copyWith, promisedField, promisedFieldShape } from './construction.js';
import { readDataClass } from './data-class.js';
import { extras, fieldsClass } from './extras.js';
import { fromJson, toJson } from './json.js';
import { typescriptParts } from './typescript.js';
import { equals, hashCode, toString } from './value-members.js';

const recipes = [constructor, fromJson, toJson, copyWith, equals, hashCode, toString, ...extras];

export const dataGenerator: ClassGenerator = {
  marker: 'data',
  shapes: [...recipes, { name: 'a field', kind: 'instance', shape: promisedFieldShape }],
  generate: (context) => {
    requireClass(context);
    const data = readDataClass(context);
    const fields = data.fields
      .filter(({ isPromised, inherited }) => isPromised && !inherited)
      .map(promisedField);
    const { members, replaced } = followRecipes(
      [...fields, ...recipes],
      data,
      context,
      jsonSerializableGlue(context),
    );
    const { typescript } = data.options;
    return {
      members,
      replaced,
      companions: fieldsClass(data),
      typescript:
        typescript === undefined
          ? undefined
          : { path: typescript, parts: typescriptParts(context) },
      doubt: doubtAbout(context.view, data.self, data.fields),
    };
  },
};

/** `fromJson` and `toJson` that only call json_serializable's functions are taken over. */
function jsonSerializableGlue({ declared: { source, declaration }, warn }: ClassContext): Member[] {
  if (declaration.region) return [];
  const glue = declaration.members.filter(
    ({ name, start, end }) =>
      (name === 'fromJson' || name === 'toJson') &&
      /=>\s*_\$[\w$]+(?:From|To)Json\b[^;]*;$/.test(source.text.slice(start, end)),
  );
  if (glue[0]) {
    const message = `${declaration.name} no longer uses the code of json_serializable`;
    warn(
      warningAt(
        source,
        glue[0].nameSpan,
        message,
        "When no class here does, delete the 'part' line and its .g.dart file.",
      ),
    );
  }
  return glue;
}
