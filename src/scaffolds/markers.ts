/** `dartgen new data` and `dartgen new enum`: they mark a plain class or enum. */
import { valuesAlikeButForCase } from '../classes/enum-values.js';
import type { KeyCase } from '../code/key-case.js';
import { UsageError } from '../config/config.js';
import { insertion, startsLine, type Edit } from '../dart/edit/edits.js';
import type { Declaration } from '../dart/outline/outline.js';
import { pragmasOf } from '../dart/outline/pragmas.js';
import { problemAt } from '../diagnostics/diagnostic.js';
import { suggest } from '../diagnostics/suggest.js';
import { isFreezed } from '../interop/freezed/annotations.js';
import { missingPackagesOf } from '../project/advice.js';
import type { DartFile } from '../project/project.js';
import {
  edited,
  requireValidFile,
  type ProjectAccess,
  type Proposal,
} from '../project/proposal.js';
import type { View } from '../project/view.js';
import { isInRegion } from '../regions/find.js';
import { jsonValueEdits } from './json-values.js';

export interface MarkerRequest {
  readonly marker: 'data' | 'enum';
  readonly path: string;
  /** It may be left out if the file has only one class, or only one enum. */
  readonly name?: string;
  readonly case?: KeyCase;
  /**
   * For an enum: what null and unknown JSON become. It is the name of a value, `first` or `null`.
   * With a converter, the default is `first`.
   */
  readonly unknown?: string;
  readonly converter?: boolean;
}

const markers = new Set(['data', 'model', 'enum', 'dto', 'mapper']);

/** The marker that the declaration has, however it is spelled. */
function markerOf(view: View, { source }: DartFile, written: Declaration): string | undefined {
  const library = view.libraryOf(source.path) ?? source.path;
  const { declaration } = view.resolved({ library, source, declaration: written });
  if (isFreezed(declaration)) return 'freezed';
  return pragmasOf(declaration).find(({ name }) => markers.has(name))?.name;
}

export function proposeMarker(project: ProjectAccess, request: MarkerRequest): Proposal {
  const { view } = project;
  const { marker, path } = request;
  const file = requireValidFile(view, path);
  const declaration = chooseDeclaration(file, marker === 'enum' ? 'enum' : 'class', request.name);
  const present = markerOf(view, file, declaration);
  if (
    present !== undefined &&
    (present !== marker || (request.case ?? request.unknown ?? request.converter) !== undefined)
  ) {
    const message = `${declaration.name} has the marker '${present}' already`;
    throw problemAt('cannot-edit', file.source, declaration.nameSpan, message, 'Edit that marker.');
  }
  const entries = [
    ...(request.case === undefined ? [] : [`'case': '${request.case}'`]),
    ...(marker === 'enum' ? enumEntries(declaration, request) : []),
  ];
  const options = entries.length === 0 ? '' : `, {${entries.join(', ')}}`;
  const edits = present ? [] : [markerEdit(file, declaration, `'${marker}'${options}`)];
  if (marker === 'enum') return proposeEnum(project, file, declaration, edits, request);
  return { files: [{ ...edited(file.source, edits), generator: 'model' }] };
}

/** Adds to the `marking` edits what json_serializable needs to write the enum in the same way. */
function proposeEnum(
  { view, root, dartFiles }: ProjectAccess,
  { source, outline }: DartFile,
  declaration: Declaration,
  marking: readonly Edit[],
  request: MarkerRequest,
): Proposal {
  const ownToJson = declaration.members.find(
    (member) => member.name === 'toJson' && !isInRegion(outline.regions, member),
  );
  // json_serializable would write the enum with that method, and expect the new spelling when it reads.
  if (ownToJson && (request.case ?? 'none') !== 'none')
    throw problemAt(
      'cannot-edit',
      source,
      ownToJson.nameSpan,
      `this toJson decides the JSON of ${declaration.name}, so --case cannot`,
      'Remove the method, or leave out --case.',
    );
  const library = view.libraryOf(source.path) ?? source.path;
  const declared = { library, source, declaration };
  const { annotations, imports } = jsonValueEdits(view, declared, request);
  const isPart = library !== source.path;
  const marked = edited(source, [...(isPart ? [] : imports), ...marking, ...annotations]);
  const owner =
    isPart && imports.length > 0 ? [edited(requireValidFile(view, library).source, imports)] : [];
  return {
    files: [...owner, { ...marked, generator: 'constant' }],
    // A class that holds the enum would go on writing its old JSON.
    dependents: dartFiles(root).filter((path) =>
      view.readableSource(path)?.text.includes(declaration.name),
    ),
    notes: marking.length > 0 ? fromStringNotes(declaration) : [],
    missingPackages: missingPackagesOf(view, library, request.converter ? ['json_annotation'] : []),
  };
}

function fromStringNotes(declaration: Declaration): string[] {
  const [first, second] = valuesAlikeButForCase(declaration) ?? [];
  if (!first || !second) return [];
  return [
    `${declaration.name} gets no fromString, which could not tell ${second.name} from ${first.name}.`,
  ];
}

function enumEntries(declaration: Declaration, request: MarkerRequest): string[] {
  const { converter, unknown = converter ? 'first' : undefined } = request;
  const { name, values } = declaration;
  const names = values.map((value) => value.name);
  const fallback = unknown === 'first' && !names.includes(unknown) ? names[0] : unknown;
  const hasFallback = fallback !== undefined && fallback !== 'null';
  if (hasFallback && !names.includes(fallback))
    throw new UsageError(
      `${name} has no value ${fallback}. ${suggest(fallback, [...names, 'first', 'null'])}`,
    );
  return [
    ...(hasFallback ? [`'unknown': ${name}.${fallback}`] : []),
    ...(valuesAlikeButForCase(declaration) ? [] : ["'fromString': true"]),
    ...(converter ? [`'${unknown === 'null' ? 'nullableConverter' : 'converter'}': true`] : []),
  ];
}

/** Puts a pragma with these arguments before the declaration. */
export function markerEdit({ source }: DartFile, { start }: Declaration, values: string): Edit {
  return insertion(start, `@pragma(${values})${startsLine(source.text, start) ? '\n' : ' '}`);
}

function chooseDeclaration(
  { outline }: DartFile,
  kind: 'class' | 'enum',
  name: string | undefined,
): Declaration {
  const candidates = outline.declarations.filter(
    (each) => each.kind === kind && !isInRegion(outline.regions, each),
  );
  const names = candidates.map((each) => each.name);
  if (candidates.length === 0) throw new UsageError(`there is no ${kind} in that file`);
  const [found, second] = candidates.filter((each) => each.name === (name ?? each.name));
  if (found && !second) return found;
  if (name === undefined) throw new UsageError(`say which ${kind} to mark: ${names.join(', ')}`);
  throw new UsageError(`there is no ${kind} ${name} in that file. ${suggest(name, names)}`);
}
