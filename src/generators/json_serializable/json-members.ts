/** Finds the `fromJson` and `toJson` of a field's class, including those that are yet to be generated. */
import { toJsonTypes } from '../../classes/family.js';
import { generatesJsonMember } from '../../classes/json-members.js';
import { evaluated, isStatic, type Declared, type Member } from '../../dart/outline/outline.js';
import {
  findAnnotation,
  findPragma,
  isCalled,
  resolvedAnnotations,
} from '../../dart/outline/pragmas.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { jsonFactoryOf } from '../../interop/freezed/annotations.js';
import { mayHideDeclarations } from '../../project/constants/references.js';
import { selfOf } from '../../project/types/hierarchy.js';
import { withSupertypes } from '../../project/types/subtypes.js';
import {
  coreType,
  describeType,
  dynamicType,
  isAnything,
  isCore,
  resolveType,
  type DartType,
  type NamedType,
} from '../../project/types/types.js';
import type { View } from '../../project/view.js';
import { isUnknownBeforePubGet, unfetchedLibrariesOf } from '../parts/known-supertypes.js';
import { findConstructor } from './inheritance.js';
import { classSettings, type Settings } from './settings.js';
import { normalized } from './types.js';

export interface FromJson {
  /** The type of its first parameter. Absent if the class has only the annotation that promises a `fromJson`. */
  readonly takes?: DartType;
  /** The type parameters that it takes a function for, in the order of its parameters. */
  readonly factories: readonly string[];
}

const jsonMapType = coreType('Map', coreType('String'), dynamicType);

/** The settings of an annotated class. What it does not set comes from the class that holds it, not from build.yaml. */
function annotatedSettings(declared: Declared, holder: Settings): Settings | undefined {
  const annotation = findAnnotation(declared.declaration, 'JsonSerializable');
  return annotation && classSettings(declared, annotation, holder);
}

export function findFromJson(
  view: View,
  declared: Declared,
  holder: Settings,
): FromJson | undefined {
  const { source, declaration } = declared;
  const self = selfOf(declared);
  if (declaration.representation?.constructorName === 'fromJson' && declaration.aliased)
    return {
      takes: normalized(view, resolveType(view, self.scope, declaration.aliased)),
      factories: [],
    };
  const found = findConstructor(view, self, 'fromJson');
  if (!found && generatesJsonMember(self, 'fromJson'))
    return { takes: jsonMapType, factories: typeParameterNames(declared) };
  if (!found)
    return annotatedSettings(declared, holder)?.createFactory ? { factories: [] } : undefined;
  const [first, ...others] = found.inputs.filter(({ named }) => !named);
  const factories = others.map(({ name, type }) => {
    if (isCore(type(), 'dynamic')) return factoryByName(declared, 'fromJson', name);
    const { takes, returns } = unaryFunction(type()) ?? {};
    const fits = takes && isAnything(takes) && returns?.kind === 'parameter';
    return fits && name === `fromJson${returns.name}` ? returns.name : undefined;
  });
  if (first && factories.every((name) => name !== undefined))
    return { takes: normalized(view, first.type()), factories };
  throw problemAt(
    'unusable-constructor',
    source,
    found.member?.nameSpan ?? declaration.nameSpan,
    `json_serializable cannot call ${declaration.name}.fromJson`,
    'It must take the JSON, and then only parameters like `T Function(Object? json) fromJsonT`.',
  );
}

/** The type parameters that the type's `toJson` takes a function for. Undefined if it has no `toJson`. */
export function findToJson(
  view: View,
  type: NamedType,
  holder: Settings,
): readonly string[] | undefined {
  for (const { declared } of withSupertypes(view, type)) {
    if (!declared) continue;
    const method = declared.declaration.members.find(
      (each) => each.kind === 'method' && each.name === 'toJson' && !isStatic(each),
    );
    const factories = method
      ? toJsonFactories(view, declared, method)
      : (freezedToJson(declared) ?? dartgenToJson(view, declared));
    if (factories) return factories;
  }
  return type.declared && annotatedSettings(type.declared, holder)?.createToJson ? [] : undefined;
}

/** A supertype that cannot be read before `pub get`, and from which the type may inherit a `toJson`. */
export function unknownSourceOfToJson(view: View, type: NamedType): NamedType | undefined {
  const { kind, mixins = [] } = type.declared?.declaration ?? {};
  // An enum must itself declare what it only implements.
  const givesMembers = ({ name }: NamedType): boolean =>
    kind !== 'enum' || mixins.some(({ syntax }) => syntax.kind === 'named' && syntax.name === name);
  return withSupertypes(view, type).find(
    (each) =>
      givesMembers(each) &&
      isUnknownBeforePubGet(each) &&
      mayHideDeclarations(unfetchedLibrariesOf(each)),
  );
}

function toJsonFactories(view: View, declared: Declared, method: Member): string[] {
  const { scope } = selfOf(declared);
  return method.parameters
    .filter(({ named, required }) => required && !named)
    .map((parameter) => {
      const type = parameter.type && resolveType(view, scope, parameter.type);
      const byName = type ? undefined : factoryByName(declared, 'toJson', parameter.name);
      if (byName !== undefined) return byName;
      const { takes, returns } = (type && unaryFunction(type)) ?? {};
      const fits = returns && isCore(returns, 'Object', 'dynamic') && takes?.kind === 'parameter';
      if (fits && parameter.name === `toJson${takes.name}`) return takes.name;
      throw problemAt(
        'no-json-form',
        declared.source,
        parameter,
        `json_serializable cannot call the toJson of ${declared.declaration.name}`,
        'It may require only parameters like `Object? Function(T value) toJsonT`.',
      );
    });
}

/** The outline has no type for a parameter that is written as `T fromJsonT(Object? json)`, so its name must do. */
function factoryByName(declared: Declared, prefix: string, parameter: string): string | undefined {
  return typeParameterNames(declared).find((name) => prefix + name === parameter);
}

function unaryFunction(type: DartType): { takes: DartType; returns: DartType } | undefined {
  if (type.kind !== 'function') return undefined;
  const [first, second] = type.parameters.filter(({ name, required }) => required && !name);
  return first && !second ? { takes: first.type, returns: type.returns } : undefined;
}

/** freezed writes a `toJson` when it is told to, or else when the class has a `fromJson` factory with an arrow body. */
function freezedToJson(declared: Declared): readonly string[] | undefined {
  const { source, declaration } = declared;
  const annotations = resolvedAnnotations(declaration).filter((annotation) =>
    ['freezed', 'unfreezed', 'Freezed'].some((name) => isCalled(annotation, name)),
  );
  if (annotations.length === 0) return undefined;
  const flag = (wanted: string): boolean | undefined => {
    const given = annotations.flatMap((each) => each.arguments).find(({ name }) => name === wanted);
    const text = given && evaluated(given.value).text;
    return text === 'true' || text === 'false' ? text === 'true' : undefined;
  };
  const fromJson = declaration.members.find(
    ({ kind, name }) => kind === 'constructor' && name === 'fromJson',
  );
  if (!(flag('toJson') ?? jsonFactoryOf(source, declaration))) return undefined;
  const takesFunctions = flag('genericArgumentFactories') ?? (fromJson?.parameters.length ?? 0) > 1;
  return takesFunctions ? typeParameterNames(declared) : [];
}

/** A `data` class and a marked enum have a `toJson` in their region, which the outline leaves out. */
function dartgenToJson(view: View, declared: Declared): readonly string[] | undefined {
  const self = selfOf(declared);
  if (findPragma(declared.declaration, 'enum')) return [];
  if (!generatesJsonMember(self, 'toJson')) return undefined;
  return toJsonTypes(view, self).map(describeType);
}

function typeParameterNames({ declaration }: Declared): string[] {
  return declaration.typeParameters.map(({ name }) => name);
}
