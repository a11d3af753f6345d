/** What a feature's schema means, with a name and a file for everything. */
import { join } from 'node:path';
import type { Code } from '../../code/code.js';
import { methodDeclaration, type MethodParts } from '../../code/members.js';
import { leafOf, objectOf, type ObjectDefinition } from '../../schema/model.js';
import { snake } from '../../schema/names.js';
import type { Library, PlannedClass } from '../library.js';

export const presentations = ['bloc', 'riverpod', 'getx'] as const;

export const sections = ['params', 'query', 'body'] as const;

export type Section = (typeof sections)[number];

export interface Method {
  readonly name: string;
  /** The method's name as a part of class names. It differs from those of the feature and the other methods. */
  readonly stem: string;
  readonly verb: string;
  /** The path, with a `{key}` for each of `params`. */
  readonly path: string;
  readonly sent: Readonly<Partial<Record<Section, ObjectDefinition>>>;
  /** The entity that the method returns, alone or in a list. Absent for void. */
  readonly returns?: { readonly entity: ObjectDefinition; readonly isList: boolean };
}

/** A feature to scaffold. Each of its definitions has one unique name, the stem of its classes' names. */
export interface Feature {
  readonly stem: string;
  readonly folder: string;
  readonly presentation: (typeof presentations)[number];
  readonly methods: readonly Method[];
  readonly entities: readonly ObjectDefinition[];
}

export function stemOf({ names }: ObjectDefinition): string {
  return names[0] ?? '';
}

/** A definition, and all that are nested in it. */
export function withNested(definition: ObjectDefinition): ObjectDefinition[] {
  const inner = definition.fields.flatMap(({ type }) => objectOf(leafOf(type)) ?? []);
  return [definition, ...inner.flatMap(withNested)];
}

function planned(
  { folder }: Feature,
  place: string,
  name: string,
  file = snake(name),
): PlannedClass {
  return { name, path: join(folder, place, `${file}.dart`) };
}

/** The name and the file of each class, as feature_gen_cli has them. */
export const layout = {
  entity: (feature: Feature, root: ObjectDefinition) =>
    planned(feature, 'domain/entities', `${stemOf(root)}Entity`),
  model: (feature: Feature, root: ObjectDefinition) =>
    planned(feature, 'data/models', `${stemOf(root)}Model`),
  repository: (feature: Feature) =>
    planned(feature, 'domain/repositories', `${feature.stem}Repository`),
  implementation: (feature: Feature) =>
    planned(feature, 'data/repositories', `${feature.stem}RepositoryImpl`),
  dataSource: (feature: Feature) =>
    planned(feature, 'data/datasources', `${feature.stem}RemoteDatasource`),
  useCase: (feature: Feature, { stem }: Method) =>
    planned(feature, 'domain/usecases', `${stem}UseCase`, `${snake(stem)}_usecase`),
  presentation: (feature: Feature, ending: string, place: string = feature.presentation) =>
    planned(feature, `presentation/${place}`, feature.stem + ending),
} as const;

/** The class of a method's one parameter, if it has any. */
export function paramsOf(feature: Feature, method: Method): PlannedClass | undefined {
  const { path } = layout.useCase(feature, method);
  return Object.keys(method.sent).length > 0 ? { name: `${method.stem}Params`, path } : undefined;
}

/** The type of a method's result in one layer, without `Future`. `library` imports what it names. */
export function resultOf(
  library: Library,
  feature: Feature,
  { returns }: Method,
  layer: 'entity' | 'model' = 'entity',
): string {
  if (!returns) return 'void';
  const name = library.name(layout[layer](feature, returns.entity));
  return returns.isList ? `List<${name}>` : name;
}

export function parametersOf(library: Library, feature: Feature, method: Method): string[] {
  const params = paramsOf(feature, method);
  return params ? [`${library.name(params)} params`] : [];
}

/** The arguments with which one layer passes a method's call on to the next. */
export function valuesOf(method: Method, params = 'params'): string[] {
  return Object.keys(method.sent).length > 0 ? [params] : [];
}

/** A method as each layer declares it: it takes the parameters, and gives a future of the result. */
export function layerMethod(
  library: Library,
  feature: Feature,
  method: Method,
  parts: Partial<MethodParts> & { readonly name?: string; readonly layer?: 'model' } = {},
): Code {
  return methodDeclaration(parts.name ?? method.name, {
    returns: `Future<${resultOf(library, feature, method, parts.layer)}>`,
    parameters: parametersOf(library, feature, method),
    ...parts,
  });
}
