/** What the plan of one class needs to know about the other models and about the package. */
import { isData } from '../../../classes/markers.js';
import { isClassAnnotation } from '../../../interop/angel3_serialize/annotations.js';
import { generatorPackage, modelNameOf } from '../../../interop/angel3_serialize/names.js';
import { writesEnumIndexes } from '../../../interop/angel3_serialize/old-output.js';
import { builderVersion } from '../../../interop/build_runner/builder-version.js';
import { relativePath } from '../../../project/files/paths.js';
import { lockOf } from '../../../project/packages/lock-file.js';
import { selfOf, supertypesOf } from '../../../project/types/hierarchy.js';
import type { DartType } from '../../../project/types/types.js';
import type { View } from '../../../project/view.js';
import type { BuiltPackage } from '../package.js';
import { Callers } from './callers.js';
import type { OptionContext } from './field-options.js';
import { extendsModel, type ReadModel } from './fields.js';
import { modelOf, modelsIn, partText } from './models.js';
import { handWrittenSubtypes, mayOverrideToJson } from './subtypes.js';

export interface PlanContext extends Pick<OptionContext, 'view' | 'nestingOf'> {
  /** The models that are converted, and for each the others among them that inherit from it. */
  readonly subtypes: ReadonlyMap<ReadModel, readonly ReadModel[]>;
  readonly callers: Callers;
  readonly hadEnumIndexes: (model: ReadModel) => boolean;
  /** Whether other packages may use the model, in ways that cannot be seen from here. */
  readonly isPublished: (model: ReadModel) => boolean;
  /** Whether a subtype has a `toJson` of its own, which the model's serializer must not call. */
  readonly hasOtherToJson: (model: ReadModel) => boolean;
  /** Whether a field of another model is written by this one's serializer. */
  readonly isNestedBySerializer: (model: ReadModel) => boolean;
}

export function planContext(
  view: View,
  built: BuiltPackage,
  converted: readonly ReadModel[],
  callers: Callers,
): PlanContext {
  const subtypes = new Map(converted.map((model) => [model, [] as ReadModel[]]));
  for (const model of converted)
    for (const { declared } of supertypesOf(view, model.self)) {
      const supertype = modelOf(converted, declared);
      if (supertype) subtypes.get(supertype)?.push(model);
    }
  const overridden = converted.filter(
    (model) =>
      (subtypes.get(model) ?? []).length > 0 ||
      handWrittenSubtypes(view, callers, model).some(mayOverrideToJson),
  );
  const hasOtherToJson = (model: ReadModel): boolean => overridden.includes(model);
  const nested = new Set(
    converted.flatMap(({ fields }) => fields.flatMap(({ type }) => modelsIn(converted, type))),
  );
  const nestingOf: PlanContext['nestingOf'] = (type: DartType) => {
    const declared = type.kind === 'named' ? type.declared : undefined;
    if (declared?.declaration.kind !== 'class') return undefined;
    const model = modelOf(converted, declared);
    if (model) return hasOtherToJson(model) ? { serializerOf: model.name } : 'data';
    if (isData({ declared })) return 'data';
    const { name, annotations } = declared.declaration;
    const isAnnotated = annotations.some(isClassAnnotation);
    const isGenerated = annotations.some((each) => each.name === 'generatedSerializable');
    if (!isAnnotated && !isGenerated && !extendsModel(view, selfOf(declared))) return undefined;
    return { serializerOf: isAnnotated ? modelNameOf(name) : name };
  };
  const { root, pubspec } = built;
  const [major = Infinity] =
    builderVersion(generatorPackage, lockOf(view, root, pubspec.value), pubspec.value) ?? [];
  return {
    view,
    subtypes,
    callers,
    nestingOf,
    hasOtherToJson,
    hadEnumIndexes: (model) => {
      const part = partText(view, model);
      return part === '' ? major < 7 : writesEnumIndexes(part);
    },
    isPublished: ({ declared: { library } }) =>
      view.isPublishable(library) && relativePath(root, library).startsWith('lib/'),
    isNestedBySerializer: (model) => nested.has(model) && hasOtherToJson(model),
  };
}
