/**
 * The code actions that stand for a command of the CLI. Each is offered from the document's outline
 * alone, since editors ask at every move of the cursor, and is planned only when it is chosen.
 */
import { loadConfig } from '../config/load.js';
import type { ProjectPaths } from '../config/nearest.js';
import { tokensIn } from '../dart/lexical/scanner.js';
import type { Declaration, Outline } from '../dart/outline/outline.js';
import { pragmasOf } from '../dart/outline/pragmas.js';
import { contains, type SourceText, type Span } from '../diagnostics/diagnostic.js';
import { isFreezed } from '../interop/freezed/annotations.js';
import { disk } from '../project/files/file-system.js';
import type { Step } from '../project/proposal.js';
import { proposeL10n, savedL10nOptions } from '../refactors/l10n/refactor.js';
import { isMovable } from '../refactors/split/moves.js';
import { proposeSplit } from '../refactors/split/refactor.js';
import { isInRegion } from '../regions/find.js';
import { proposeDto } from '../scaffolds/dto.js';
import { canHaveModel } from '../scaffolds/entities.js';
import { defaultModelOptions, proposeModels } from '../scaffolds/entity-models.js';
import { proposeMarker } from '../scaffolds/markers.js';

/** What a refactoring is applied to. */
export interface RefactoringTarget {
  readonly path: string;
  /** The declaration at the cursor. */
  readonly name?: string;
  readonly offset: number;
}

export interface Cursor {
  readonly source: SourceText;
  readonly outline: Outline;
  readonly offset: number;
  /** The declaration around the cursor. It is absent in the body of a member, and in a region. */
  readonly declaration?: Declaration;
}

export interface Refactoring {
  readonly command: string;
  readonly kind: string;
  /** Undefined if it does not apply at the cursor. */
  readonly title: (cursor: Cursor) => string | undefined;
  readonly step: (target: RefactoringTarget, project: ProjectPaths) => Step;
}

export function cursorAt(source: SourceText, outline: Outline, offset: number): Cursor {
  const place: Span = { start: offset, end: offset };
  const around = outline.declarations.find((each) => contains(each, place));
  const isInCode = around?.members.some(({ body }) => body && contains(body, place));
  const isOwn = !isInCode && !isInRegion(outline.regions, place);
  return { source, outline, offset, declaration: isOwn ? around : undefined };
}

/** The name of the declaration at the cursor, if it is of that kind and has no marker yet. */
function nameIfUnmarked({ declaration }: Cursor, kind: Declaration['kind']): string | undefined {
  if (declaration?.kind !== kind || isFreezed(declaration)) return undefined;
  const isMarked = pragmasOf(declaration).some(({ detail }) => detail === undefined);
  return isMarked || isWidget(declaration) ? undefined : declaration.name;
}

function isWidget({ members }: Declaration): boolean {
  return members.some(({ name }) => name === 'build' || name === 'createState');
}

function hasNeighbours({ outline: { declarations, regions } }: Cursor): boolean {
  return declarations.filter((each) => !isInRegion(regions, each)).length > 1;
}

/** How many declarations a split could move. It cannot take a part apart. */
function movableCount({ outline: { header, declarations, regions } }: Cursor): number {
  if (header.directives.some(({ kind }) => kind === 'partOf')) return 0;
  return declarations.filter((each) => isMovable(each) && !isInRegion(regions, each)).length;
}

function isInTranslatableString({ source, outline, offset }: Cursor): boolean {
  const place = { start: offset, end: offset };
  const around = outline.declarations.find((each) => contains(each, place));
  if (!around || isInRegion(outline.regions, place)) return false;
  const isAnnotation = [around, ...around.members, ...around.values].some(({ annotations }) =>
    annotations.some((each) => contains(each, place)),
  );
  const token = tokensIn(source.text, around.start, offset + 1).findLast(
    (each) => contains(each, place) && each.kind === 'string',
  );
  return !isAnnotation && token !== undefined && /\p{L}/u.test(token.text.replace(/^r/, ''));
}

export const refactorings: readonly Refactoring[] = [
  {
    command: 'dartgen.server.makeDataClass',
    kind: 'refactor.rewrite',
    title: (cursor) => nameIfUnmarked(cursor, 'class') && 'Make a data class',
    step: (target) => (project) => proposeMarker(project, { ...target, marker: 'data' }),
  },
  {
    command: 'dartgen.server.makeDto',
    kind: 'refactor.rewrite',
    title: (cursor) => nameIfUnmarked(cursor, 'class') && 'Make a DTO',
    step:
      ({ path, name }) =>
      (project) =>
        proposeDto(project, { path, className: name }),
  },
  {
    command: 'dartgen.server.makeModel',
    kind: 'refactor.rewrite',
    title: ({ source, declaration }) =>
      declaration &&
      canHaveModel({ library: source.path, source, declaration }) &&
      isEntity(declaration)
        ? 'Make the model of this entity'
        : undefined,
    step:
      ({ path }) =>
      (project) =>
        proposeModels(project, { ...defaultModelOptions, path }),
  },
  {
    command: 'dartgen.server.addEnumJson',
    kind: 'refactor.rewrite',
    title: (cursor) => nameIfUnmarked(cursor, 'enum') && 'Add JSON to this enum',
    step: (target) => (project) => proposeMarker(project, { ...target, marker: 'enum' }),
  },
  {
    command: 'dartgen.server.moveToFile',
    kind: 'refactor.move',
    title: (cursor) =>
      cursor.declaration &&
      isMovable(cursor.declaration) &&
      movableCount(cursor) > 0 &&
      hasNeighbours(cursor)
        ? `Move ${cursor.declaration.name} to its own file`
        : undefined,
    step:
      ({ path, name = '' }) =>
      (project) =>
        proposeSplit(project, path, { only: [name] }),
  },
  {
    command: 'dartgen.server.splitFile',
    kind: 'refactor.move',
    title: (cursor) =>
      cursor.declaration && movableCount(cursor) > 1 ? 'Split this file by declaration' : undefined,
    step:
      ({ path }) =>
      (project) =>
        proposeSplit(project, path, {}),
  },
  {
    command: 'dartgen.server.extractText',
    kind: 'refactor.extract',
    title: (cursor) =>
      isInTranslatableString(cursor) ? 'Extract this text for translation' : undefined,
    step:
      ({ path, offset }, paths) =>
      (project) => {
        const root = project.view.packageRoot(path);
        const config = loadConfig(paths, disk.read(paths.configPath)?.bytes);
        return proposeL10n(project, {
          ...savedL10nOptions(config, root),
          root,
          paths: [path],
          at: offset,
        });
      },
  },
];

/** Whether the class has values to map, and is neither a widget nor a model itself. */
function isEntity(declaration: Declaration): boolean {
  const { members, name } = declaration;
  const hasValues = isFreezed(declaration) || members.some(({ kind }) => kind === 'field');
  return hasValues && !isWidget(declaration) && !/(?:Model|Dto|DTO)$/.test(name);
}
