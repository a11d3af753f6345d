/** The reasons for which a class cannot become a data class that behaves as before. Each is a located error. */
import { equalityGetter } from '../../../classes/inheritance.js';
import type { Config } from '../../../config/config.js';
import { entryFor, isExcludedFor } from '../../../config/coverage.js';
import { isStatic, type Member } from '../../../dart/outline/outline.js';
import { findPragma } from '../../../dart/outline/pragmas.js';
import { problemAt, type Problem, type Span } from '../../../diagnostics/diagnostic.js';
import { isOrmAnnotation } from '../../../interop/angel3_serialize/annotations.js';
import { generatedNamesOf } from '../../../interop/angel3_serialize/names.js';
import {
  isFromBeforeVersion6,
  keysOfFields,
} from '../../../interop/angel3_serialize/old-output.js';
import { ancestorsOf, findInstanceMember, supertypesOf } from '../../../project/types/hierarchy.js';
import { describeType, withNullability, type DartType } from '../../../project/types/types.js';
import type { View } from '../../../project/view.js';
import { fieldStoring, isSerialized, type ReadModel } from './fields.js';
import { modelOf, partText, type Model } from './models.js';

/** The error for a class that stays. `reason` completes "_Book stays with angel3_serialize, because". */
export function refusal({ declared }: Model, reason: string, hint: string, at?: Span): Problem {
  const { name, nameSpan } = declared.declaration;
  const message = `${name} stays with angel3_serialize, because ${reason}`;
  return problemAt('cannot-edit', declared.source, at ?? nameSpan, message, hint);
}

export function refuseOrmClass(model: Model): void {
  if (!model.declared.declaration.annotations.some(isOrmAnnotation)) return;
  const hint = 'dartgen does not write queries or migrations. Keep build_runner for this class.';
  throw refusal(model, 'angel3_orm builds on it', hint);
}

export function refuseUnfitClass(
  view: View,
  config: Config,
  models: readonly Model[],
  model: ReadModel,
): void {
  const { typeParameters, modifiers } = model.declared.declaration;
  if (typeParameters.length > 0 || modifiers.includes('sealed'))
    throw refusal(model, 'it is generic or sealed', 'Write it as a data class by hand.');
  refuseOtherOutput(view, model);
  refuseOtherSettings(view, config, model);
  refuseMembers(model);
  refuseTakenNames(view, model);
  refuseInheritedFields(view, models, model);
  refuseInheritedMethods(view, model);
}

/** The part shows what the code did. If that is not what the class says today, dartgen cannot choose. */
function refuseOtherOutput(view: View, model: ReadModel): void {
  const part = partText(view, model);
  if (isFromBeforeVersion6(part)) {
    const hint = 'Upgrade angel3_serialize_generator, and run build_runner once more.';
    throw refusal(model, 'its code is from a generator before version 6', hint);
  }
  const keys = keysOfFields(part, model.name);
  const wanted = new Map(model.fields.map(({ name, key }) => [name, key]));
  const name = [...(keys?.keys() ?? []), ...wanted.keys()].find(
    (each) => keys && keys.get(each) !== wanted.get(each),
  );
  if (name === undefined) return;
  const hint = 'Run build_runner once more, and check the JSON that it then writes.';
  throw refusal(model, `its .g.dart file does not match the field ${name}`, hint);
}

/** What the config or a converter says for all data classes would change this one's JSON. */
function refuseOtherSettings(view: View, config: Config, model: ReadModel): void {
  const { path } = model.declared.source;
  if (isExcludedFor(config, 'model', path))
    throw refusal(model, 'the config excludes its file', "Change 'exclude' in the config.");
  const options = entryFor(config, 'model', path)?.options ?? {};
  const option =
    ['omitNull', 'strict', 'date', 'without'].find((key) => options[key]) ??
    [options.with].flat().find((extra) => extra === 'unmodifiable');
  if (option !== undefined) {
    const hint = 'Give its folder a generator of the type "model" without that option.';
    throw refusal(model, `the config's option '${option}' would change it`, hint);
  }
  for (const file of view.converterFiles(path)) {
    const text = view.source(file)?.text ?? '';
    const field = model.fields.find(({ type }) =>
      describeType(type)
        .match(/[\w$]+/g)
        ?.some((name) => text.includes(`${name} fromJson(`) || text.includes(`${name}? fromJson(`)),
    );
    if (!field) continue;
    const reason = `a converter in ${view.relativePath(file)} would change the JSON of ${field.name}`;
    throw refusal(model, reason, 'Name that converter only in the classes that need it.');
  }
}

/** The generated class overrode these, so a version in the annotated class has never run. */
export const generatedMembers = ['toJson', 'copyWith', '==', 'hashCode', 'toString'];

function refuseMembers(model: ReadModel): void {
  const { declaration } = model.declared;
  for (const member of declaration.members) {
    const [reason, hint] = obstacleIn(model, member) ?? [];
    if (reason && hint) throw refusal(model, reason, hint, member.nameSpan);
  }
  const unwritable = model.fields.find(({ type }) => !isNamedThroughout(type));
  if (unwritable) {
    const reason = `the builder has no code for the type of ${unwritable.name}`;
    throw refusal(model, reason, 'Write it as a data class by hand.');
  }
  const field = model.fields.find(
    ({ serializesTo, serializer, deserializer, type }) =>
      serializesTo !== undefined &&
      !(serializer && deserializer) &&
      serializesTo !== describeType(withNullability(type, false)),
  );
  if (!field) return;
  const reason = `${field.name} has 'serializesTo' without both functions`;
  throw refusal(model, reason, "Give it a 'serializer' and a 'deserializer'.");
}

/** False for a function or a record, at any depth. */
function isNamedThroughout(type: DartType): boolean {
  return type.kind === 'named' && type.arguments.every(isNamedThroughout);
}

function obstacleIn(model: ReadModel, member: Member): [reason: string, hint: string] | undefined {
  const { name, kind, modifiers } = member;
  if (name === 'fromJson' || (generatedMembers.includes(name) && !member.isAbstract))
    return [
      `its ${name} would take the place of the generated one`,
      'Delete or rename it. You can add it again afterwards.',
    ];
  if (kind === 'setter' && !isStatic(member) && hasGetter(model, name))
    return [`the builder makes a field of the getter and setter ${name}`, 'Write it as a field.'];
  if (kind !== 'constructor' || (modifiers.includes('factory') && name !== 'new')) return undefined;
  const callsAnother = member.initializers?.some(
    (each) => each.kind !== 'field' && (each.name !== 'new' || each.arguments.length > 0),
  );
  if (name !== 'new' || modifiers.includes('factory') || callsAnother)
    return ['a data class cannot keep this constructor', 'Write it as a data class by hand.'];
  const initialized = member.initializers?.find(
    (each) => each.kind === 'field' && model.fields.some((field) => field.name === each.name),
  );
  if (initialized)
    return [
      `its constructor gives ${initialized.name} a value, which the builder's class did not use`,
      "Delete that initializer, and make the field 'late'.",
    ];
  const lost = member.parameters.find((each) => !fieldStoring(member, each));
  return (
    lost && [
      `its constructor does not store ${lost.name} in a field`,
      'Store it in a final field, so that a copy can be made.',
    ]
  );
}

function hasGetter({ declared, fields }: ReadModel, name: string): boolean {
  const isGetter = (member: Member): boolean => member.kind === 'getter' && member.name === name;
  return (
    !name.startsWith('_') &&
    (fields.some((field) => field.name === name) || declared.declaration.members.some(isGetter))
  );
}

/** A data class has every inherited field in its JSON, and the builder left some out. */
function refuseInheritedFields(view: View, models: readonly Model[], model: ReadModel): void {
  const generated = supertypesOf(view, model.self).find(({ declared }) => {
    const parent = modelOf(models, declared);
    return parent && parent.declared.declaration.name !== declared.declaration.name;
  });
  if (generated) {
    const reason = `it inherits from the generated class ${generated.declared.declaration.name}`;
    throw refusal(model, reason, 'Let it inherit from the annotated class.');
  }
  for (const { declared } of supertypesOf(view, model.self)) {
    const computed = declared.declaration.members.find(
      (member) =>
        modelOf(models, declared) &&
        member.kind === 'getter' &&
        isSerialized(member) &&
        !model.fields.some(({ name }) => name === member.name),
    );
    if (!computed) continue;
    const reason = `it computes ${computed.name}, which becomes a field of ${declared.declaration.name}`;
    throw refusal(model, reason, 'Write them as data classes by hand.');
  }
  for (const { declared } of ancestorsOf(view, model.self).slice(0, -1)) {
    const { name: owner, members } = declared.declaration;
    const isModel = modelOf(models, declared) !== undefined;
    const skipped = members.find(
      (member) =>
        member.kind === 'field' &&
        !isStatic(member) &&
        !model.fields.some(({ name }) => name === member.name) &&
        (isModel ? isSerialized(member) : !findPragma(member, 'json')),
    );
    if (!skipped) continue;
    const reason = `it inherits ${owner}.${skipped.name}, which is not in its JSON`;
    throw refusal(model, reason, "Give that field @pragma('json', {'ignore': true}).");
  }
}

/** The builder writes no serializer for some values of `serializers`, so the user may have written one. */
function refuseTakenNames(view: View, model: ReadModel): void {
  const { library } = model.declared;
  const taken = Object.values(generatedNamesOf(model.name)).find((name) =>
    view
      .lookup(library, name)
      .origins.some((origin) => origin.library === library && origin.file !== model.part?.path),
  );
  if (taken !== undefined)
    throw refusal(model, `its library declares ${taken} itself`, 'Rename that declaration.');
}

/** A data class would override an inherited `toJson`, and would inherit the `==` of Equatable. */
function refuseInheritedMethods(view: View, model: ReadModel): void {
  const above = ancestorsOf(view, model.self).slice(0, -1);
  const toJson = model.hasToJson ? undefined : findInstanceMember(above, 'toJson');
  if (toJson && !toJson.member.isAbstract) {
    const reason = `a generated toJson would take the place of that of ${toJson.owner.declared.declaration.name}`;
    throw refusal(model, reason, 'Rename that method.');
  }
  const getter = equalityGetter(above)?.member.name;
  if (getter === undefined) return;
  const reason = `its == compares all the fields, and would then compare only ${getter}`;
  throw refusal(model, reason, 'Take away the supertype that declares it.');
}
