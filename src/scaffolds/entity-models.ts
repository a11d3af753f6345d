/** `dartgen new model`: the models of a file's entities, and of the entities that those hold. */
import { basename } from 'node:path';
import { isData, isModel } from '../classes/markers.js';
import { UsageError } from '../config/config.js';
import { freeNames } from '../dart/outline/bodies.js';
import type { Declared } from '../dart/outline/outline.js';
import { problemAt, problemWithFile, type Problem } from '../diagnostics/diagnostic.js';
import { suggest } from '../diagnostics/suggest.js';
import { isSurelyMismatched } from '../generators/shared/assignability.js';
import { isFreezed } from '../interop/freezed/annotations.js';
import type { ScopedExpression } from '../project/constants/references.js';
import {
  requireValidFile,
  type Proposal,
  type ProposedFile,
  type ProjectAccess,
} from '../project/proposal.js';
import { findInPackage } from '../project/resolve/search.js';
import { selfOf } from '../project/types/hierarchy.js';
import { describeType, type DartType, type NamedType } from '../project/types/types.js';
import { isInRegion } from '../regions/find.js';
import { canHaveModel, fieldsOf, modelName, modelPath, type EntityField } from './entities.js';
import { convertToFreezed } from './freezed-entity.js';
import {
  fromJsonFunctions,
  type FromJsonFunction,
  type FromJsonRequest,
} from './from-json-functions.js';
import { ModelFile, type ModelOptions } from './model-file.js';

export interface ModelRequest extends ModelOptions, FromJsonRequest {
  /** The folder for the models of this file. */
  readonly out?: string;
  readonly beside?: boolean;
  readonly convertEntity?: boolean;
  readonly overwrite?: boolean;
}

/** What the command does without flags. */
export const defaultModelOptions: Omit<ModelRequest, 'path'> = {
  style: 'data',
  fieldRename: 'snake',
  listMappers: true,
  explicitToJson: true,
  helpers: true,
  fromJson: new Map(),
};

export function proposeModels(project: ProjectAccess, request: ModelRequest): Proposal {
  const { view } = project;
  const { source, outline } = requireValidFile(view, request.path);
  const library = view.libraryOf(request.path) ?? request.path;
  const entities = outline.declarations
    .map((declaration) => ({ library, source, declaration }))
    .filter((each) => canHaveModel(each) && !isInRegion(outline.regions, each.declaration));
  if (entities.length === 0)
    throw problemWithFile(
      'cannot-edit',
      request.path,
      'has no public class that can be made',
      'Name the file of an entity.',
    );

  const planner = new ModelPlanner(project, request);
  const models = planner.filesFor(entities);
  const converted = request.convertEntity
    ? [convertToFreezed(view, entities, basename(request.path, '.dart'))]
    : [];
  const needsBuilder = request.style === 'freezed' && !project.isCovered('freezed', request.path);
  return {
    files: [...models, ...converted],
    notes: planner.notes,
    nextSteps: needsBuilder ? ["Now run 'dart run build_runner build'."] : [],
  };
}

/** A file of models, with the entities whose models go into it. */
interface PlannedFile {
  readonly file: ModelFile;
  readonly entities: Declared[];
}

class ModelPlanner {
  readonly notes: string[] = [];
  private readonly files = new Map<string, PlannedFile>();
  private readonly fieldNames = new Set<string>();

  constructor(
    private readonly project: ProjectAccess,
    private readonly request: ModelRequest,
  ) {}

  /** The files with the models of `entities`, and of the entities that their fields lead to. */
  filesFor(entities: readonly Declared[]): ProposedFile[] {
    for (const entity of entities) this.modelOf(entity);
    const functions = fromJsonFunctions(this.project, this.request);
    const done = new Set<Declared>();
    // Printing a model may ask for more, in any of the files.
    for (let count = -1; count !== done.size;) {
      count = done.size;
      for (const planned of this.files.values()) {
        for (const entity of planned.entities) {
          if (!done.has(entity)) this.print(planned.file, entity, functions);
          done.add(entity);
        }
      }
    }
    const stray = [...this.request.fromJson.keys()].find((name) => !this.fieldNames.has(name));
    if (stray !== undefined)
      throw new UsageError(
        `no entity has the field ${stray}. ${suggest(stray, [...this.fieldNames])}`,
      );
    return [...this.files].flatMap(([path, planned]) => this.unlessKept(path, planned));
  }

  /** The type of an entity's model. If the package has no such model yet, one is planned. */
  private modelOf(entity: Declared): NamedType {
    const { project, request, files } = this;
    const name = modelName(entity.declaration.name);
    const isAsked = entity.source.path === request.path;
    const path = modelPath(
      entity.source.path,
      request.beside ?? false,
      isAsked ? request.out : undefined,
    );
    const candidates = (isAsked ? [] : findInPackage(project, request.path, name)).filter(
      ({ library, source }) => library === path || /toEntity|@pragma\(.entity/.test(source.text),
    );
    const existing =
      candidates.find((each) => each.library === path) ??
      (candidates.length === 1 ? candidates[0] : undefined);
    const model = { kind: 'named', name, arguments: [], nullable: false, unreadable: [] } as const;
    if (existing) return { ...model, library: existing.library };
    const planned = files.get(path) ?? {
      file: new ModelFile(project.view, path, entity, request),
      entities: [],
    };
    const twin = planned.entities.find(({ declaration }) => modelName(declaration.name) === name);
    if (!twin) planned.entities.push(entity);
    else if (twin.declaration !== entity.declaration)
      throw nameTaken(entity, `the model of ${twin.declaration.name}`);
    files.set(path, planned);
    return { ...model, library: path };
  }

  private needsModel(declared: Declared): boolean {
    const { view } = this.project;
    const { path } = this.request;
    return (
      canHaveModel(declared) &&
      view.packageRoot(declared.library) === view.packageRoot(path) &&
      (declared.source.path === path ||
        declared.declaration.name.endsWith('Entity') ||
        !hasJson(declared))
    );
  }

  /** The type with a model in place of each entity: `List<TagModel>` for `List<TagEntity>`. */
  private withModels(type: DartType): DartType {
    if (type.kind !== 'named') return type;
    const own =
      type.declared && this.needsModel(type.declared) ? this.modelOf(type.declared) : type;
    const typeArguments = type.arguments.map((each) => this.withModels(each));
    return { ...own, nullable: type.nullable, arguments: typeArguments };
  }

  private print(
    file: ModelFile,
    entity: Declared,
    functions: ReadonlyMap<string, FromJsonFunction>,
  ): void {
    const model = modelName(entity.declaration.name);
    const fitting = new Map(functions);
    const fields = fieldsOf(file.context, entity).map((field): EntityField => {
      const type = this.withModels(field.type);
      if (namesIn(field.type).includes(model)) throw nameTaken(entity, `the type of ${field.name}`);
      this.fieldNames.add(field.name);
      const { gives, member = '' } = functions.get(field.name) ?? {};
      if (gives && isSurelyMismatched(this.project.view, gives, type)) {
        fitting.delete(field.name);
        this.notes.push(
          `${model}.${field.name} is not read with ${member}, which gives ${describeType(gives)}.`,
        );
      }
      if (!field.default || fitsModel(field.default, field.type, type)) return { ...field, type };
      this.notes.push(
        `${model}.${field.name} has no default, because ${field.default.expression.text} cannot serve there.`,
      );
      return { ...field, type, default: undefined };
    });
    file.add(entity, fields, fitting);
  }

  /** The planned file, or nothing if a file with its models exists and is kept. */
  private unlessKept(path: string, { file, entities }: PlannedFile): ProposedFile[] {
    const { view } = this.project;
    const mayReplace = this.request.overwrite && entities[0]?.source.path === this.request.path;
    if (mayReplace || !view.source(path)) return [file.file];
    const names = view.summary(path)?.names ?? [];
    if (!entities.every(({ declaration }) => names.includes(modelName(declaration.name))))
      throw problemWithFile(
        'file-in-the-way',
        path,
        'exists already',
        'Move it away, or for the model of the named file give --overwrite.',
      );
    this.notes.push(`${view.relativePath(path)} exists and is kept. --overwrite writes it anew.`);
    return [];
  }
}

function nameTaken({ source, declaration }: Declared, user: string): Problem {
  const message = `the model of ${declaration.name} would be called ${modelName(declaration.name)}, like ${user}`;
  return problemAt('name-clash', source, declaration.nameSpan, message, 'Rename one of them.');
}

function hasJson(declared: Declared): boolean {
  const has = (member: string): boolean =>
    declared.declaration.members.some(({ name }) => name === member);
  return (
    isData({ declared }) ||
    isModel(selfOf(declared)) ||
    (has('fromJson') && (has('toJson') || isFreezed(declared.declaration))) ||
    (has('fromMap') && has('toMap'))
  );
}

function namesIn(type: DartType): string[] {
  return type.kind === 'named' ? [type.name, ...type.arguments.flatMap(namesIn)] : [];
}

/** Whether a model can use an entity's default: it must be public, and hold no entities. */
function fitsModel({ expression }: ScopedExpression, own: DartType, modelled: DartType): boolean {
  if (freeNames(expression).some((name) => name.startsWith('_'))) return false;
  return (
    namesIn(own).join() === namesIn(modelled).join() ||
    ('elements' in expression &&
      expression.elements.length === 0 &&
      expression.typeArguments === '')
  );
}
