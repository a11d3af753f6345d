/** Plans one Dart file: runs the generator of each marked declaration in it. */
import type { PartGeneratorType } from '../../config/config.js';
import { covers, entryFor, isExcludedFor } from '../../config/coverage.js';
import { removeDirective } from '../../dart/edit/directive-edits.js';
import type { Edit } from '../../dart/edit/edits.js';
import type { Directive } from '../../dart/lexical/directives.js';
import type { Declaration } from '../../dart/outline/outline.js';
import { importMark } from '../../dart/outline/pragmas.js';
import {
  mapAll,
  Problem,
  problemAt,
  warningAt,
  type Diagnostic,
  type SourceText,
} from '../../diagnostics/diagnostic.js';
import type { ClassOutput } from '../../generators/generator.js';
import { Names, type NeededImport } from '../../generators/shared/names.js';
import { handWritten } from '../../interop/dartgenerate/members.js';
import { editsWithStringStyle } from '../../lints/string-style.js';
import { withEdits } from '../../project/files/splice.js';
import type { DartFile } from '../../project/project.js';
import { isOldSupport, isSupportLibrary, supportPrefix } from '../../project/support-library.js';
import { regionStart } from '../../regions/find.js';
import { checkSyntaxOfFile } from '../../regions/generated-syntax.js';
import { abandonedRegionWarning, takeOverRegion } from '../../regions/take-over.js';
import { removeOrphanedCompanions, writeCompanions } from '../../regions/write-companions.js';
import { removeRegion, writeRegion, type GeneratedMember } from '../../regions/write-members.js';
import { angel3Warning } from './angel3-warning.js';
import { importEdits } from './import-edits.js';
import { inPlaceCode, inPlaceTypes } from './in-place-code.js';
import { requireLanguageVersion } from './language-version.js';
import {
  hasMarkerConstant,
  howToCover,
  isClassGenerator,
  isInGeneratorFolder,
  markerOrRegion,
  markersOf,
  type Marked,
} from './markers.js';
import { supportPathOf, type FileEdits, type TaskContext } from './task.js';

/** What the declarations of one file need beside their own regions. */
interface FileNeeds {
  readonly imports: NeededImport[];
  /**
   * The suffixes of part files that another tool wrote for these declarations, and that are now
   * unused.
   */
  readonly staleParts: Set<string>;
  /** For each generated top-level name, the declaration that it is for. */
  readonly companionOwners: Map<string, string>;
  /** A member that was presumed to be generated is the user's after all. See `FileEdits`. */
  isProvisional?: true;
  /** Another tool's members or annotations are taken over, so code outside the regions changes. */
  rewritesCode?: true;
}

export function planDartFile(context: TaskContext, path: string): FileEdits[] {
  const { config, view } = context;
  let isCovered = config.generators.some(
    (entry) => isClassGenerator(entry) && covers(config, entry, path),
  );
  let file: DartFile | undefined;
  let inPlace: PartGeneratorType[] = [];
  try {
    const text = view.source(path)?.text ?? '';
    // The region of an embed output or of the support library is not about a class, and is slow to read.
    const isOutput = config.generators.some(({ outputFile }) => outputFile === path);
    const marks = isSupportLibrary(text) ? text.replace(regionStart, '') : text;
    const isMarked =
      (markerOrRegion.test(marks) && (!isOutput || /@.*pragma|#endregion \[/.test(text))) ||
      hasMarkerConstant(view, path, text);
    isCovered ||= isMarked && importMark.test(text) && !isInGeneratorFolder(config, path);
    const foreign = angel3Warning(view, { path, text });
    if (foreign && !isExcludedFor(config, 'model', path)) context.warn(foreign);
    inPlace = inPlaceTypes(context, path, text);
    file = isMarked || inPlace.length > 0 ? view.dartFile(path) : undefined;
  } catch (error) {
    if (isCovered || !(error instanceof Problem)) throw error;
  }
  if (!file) return [];
  const { source, outline } = file;
  if (outline.error && isCovered) throw new Problem(outline.error);

  const needs: FileNeeds = { imports: [], staleParts: new Set(), companionOwners: new Map() };
  const companions = { file, page: view.page(path), warn: context.warn };
  const hasRegions = isCovered && outline.regions.length > 0;
  const library = view.libraryOf(path) ?? path;
  const partCode = inPlaceCode(context, inPlace, path, library);
  const edits = mapAll(outline.declarations, (written): Edit[] => {
    const { declaration } = view.resolved({ library, source, declaration: written });
    const marked = markersOf(source, declaration, isCovered);
    const ownPartCode = partCode.get(declaration.start) ?? [];
    if (marked.length > 0)
      return planDeclaration(context, { source, outline }, declaration, marked, needs, ownPartCode);
    if (!hasRegions && inPlace.length === 0) return [];
    return [
      ...(hasRegions ? removeMembers(context, source, declaration) : []),
      ...writeCompanions(companions, declaration, ownPartCode),
    ];
  }).flat();
  if (hasRegions || inPlace.length > 0) edits.push(...removeOrphanedCompanions(companions));
  const { imports, staleParts, isProvisional } = needs;
  if (edits.length === 0 && imports.length === 0 && staleParts.size === 0) return [];
  if (needs.rewritesCode) checkSyntaxOfFile({ path, text: withEdits(source.text, edits) });

  const units = view.libraryFiles(library);
  const unusedImport = units.length === 1 ? unusedSupportImport(context, file, edits) : undefined;
  // Other tasks cannot see generated members, unless those are being taken over.
  // They can see companions, which lie outside every declaration.
  const affectsNoOtherTask =
    units.length === 1 &&
    !unusedImport &&
    !isProvisional &&
    edits.every(({ start }) =>
      outline.declarations.some((owner) => start > owner.start && start < owner.end),
    ) &&
    outline.declarations.every(
      (declaration) => handWritten(declaration).length === declaration.members.length,
    );
  if (imports.length === 0 && staleParts.size === 0 && !unusedImport)
    return [{ source, edits, library, affectsNoOtherTask, isProvisional }];

  const owner = view.dartFile(library) ?? file;
  if (owner.outline.error) throw new Problem(owner.outline.error);
  const texts = units.map((unit) => view.source(unit)?.text ?? '');
  const support = supportPathOf(config, view, path);
  const moved = imports.some(({ prefix }) => prefix === supportPrefix)
    ? owner.outline.header.directives.find((link) => isOldSupport(view, library, link, support))
    : undefined;
  const added = directiveEdits(context, owner, texts, needs, moved ?? unusedImport);
  const results: FileEdits[] =
    owner === file
      ? [
          {
            source,
            edits: [...added, ...edits],
            library,
            imports,
            affectsNoOtherTask,
            isProvisional,
          },
        ]
      : [
          { source: owner.source, edits: added, library, imports },
          { source, edits, library, isProvisional },
        ];
  return results.filter((result) => result.edits.length > 0);
}

function removeMembers({ warn }: TaskContext, source: SourceText, { region }: Declaration): Edit[] {
  if (!region) return [];
  const warning = abandonedRegionWarning(source, region);
  if (warning) warn(warning);
  return warning ? [] : [removeRegion(source, region)];
}

/** Finds the import of the support library, if the edits remove the last code that uses it. */
function unusedSupportImport(
  { config, view }: TaskContext,
  { source: { path, text }, outline: { header } }: DartFile,
  edits: readonly Edit[],
): Directive | undefined {
  const use = /\bdartgen\s*\./;
  const found = header.directives.find(({ prefix }) => prefix === supportPrefix);
  if (!found || edits.some((edit) => use.test(edit.text))) return undefined;
  const isSupport = view.resolveUri(path, found.uri) === supportPathOf(config, view, path);
  return isSupport && !use.test(withEdits(text, edits)) ? found : undefined;
}

function directiveEdits(
  { view, warn }: TaskContext,
  { source, outline: { header } }: DartFile,
  texts: readonly string[],
  { imports, staleParts }: FileNeeds,
  unusedImport: Directive | undefined,
): Edit[] {
  const { text } = source;
  const stale = header.directives.filter(
    ({ kind, uri }) => kind === 'part' && [...staleParts].some((suffix) => uri.endsWith(suffix)),
  );
  const directives = header.directives.filter(
    (directive) => !stale.includes(directive) && directive !== unusedImport,
  );
  const removals = stale.map((directive) => {
    const message = `this part is no longer needed, so its line is removed`;
    warn(warningAt('old-tool', source, directive, message, `Delete ${directive.uri} too.`));
    return removeDirective(text, directive);
  });
  if (unusedImport) removals.push(removeDirective(text, unusedImport));
  const added = importEdits(text, { ...header, directives }, texts, imports);
  return [...editsWithStringStyle(added, view.lints(source.path)), ...removals];
}

function isConfigured(
  { config, warn }: TaskContext,
  { source }: DartFile,
  marked: Marked,
): boolean {
  const { generator, marker, isForeign } = marked;
  const { type } = generator;
  const { path } = source;
  // Another tool's annotation counts only if a config asks for it, as that tool may still be in
  // use.
  if (entryFor(config, type, path)) return !isForeign || config.source !== undefined;
  const isExcluded = isExcludedFor(config, type, path);
  // A file that an import has written needs no generator in the config.
  if (!isExcluded && !isForeign && importMark.test(source.text)) return true;
  const message = `no generator covers @pragma('${marker.name}') here`;
  if (!isExcluded && !isForeign)
    warn(warningAt('not-covered', source, marker.span, message, howToCover(config, type, path)));
  return false;
}

function planDeclaration(
  context: TaskContext,
  file: DartFile,
  declaration: Declaration,
  marked: readonly Marked[],
  needs: FileNeeds,
  partCode: readonly GeneratedMember[],
): Edit[] {
  const { imports, staleParts, companionOwners } = needs;
  if (!marked.every((each) => isConfigured(context, file, each))) return [];
  context.noteMarker();
  const { source } = file;
  const importsBefore = imports.length;
  const outputs = mapAll(marked, (each) => generate(context, file, declaration, each, imports));
  for (const { generator } of marked)
    if (generator.replaces) staleParts.add(generator.replaces.partSuffix);
  const { members, replaced = [], uncertainty } = outputs.find((output) => output.members) ?? {};
  const { region, respelling = [] } = declaration;
  const page = context.view.page(source.path);
  const companions = [...outputs.flatMap((output) => output.companions ?? []), ...partCode];
  for (const { name } of companions) {
    const other = companionOwners.get(name);
    companionOwners.set(name, declaration.name);
    if (other === undefined) continue;
    const message = `${other} and ${declaration.name} both need the name ${name}`;
    throw problemAt(
      'name-clash',
      source,
      declaration.nameSpan,
      message,
      'Rename one, or move it to another file.',
    );
  }
  const taken = members && region && takeOverRegion(source, declaration, region, members);
  const warnings: Diagnostic[] = [...(taken?.warnings ?? [])];
  const edits = [
    ...respelling,
    ...(members
      ? writeRegion(source, { ...declaration, region: taken?.region }, members, replaced, page)
      : removeMembers(context, source, declaration)),
    ...writeCompanions(
      { file, page, warn: (each) => warnings.push(each) },
      declaration,
      companions,
    ),
  ];
  const changesCode = ({ start }: Edit): boolean =>
    !file.outline.regions.some(({ recordSpan }) => recordSpan.start === start);
  if (uncertainty && (warnings.length > 0 || edits.some(changesCode))) {
    context.warn(uncertainty);
    if (region) {
      imports.length = importsBefore;
      return [];
    }
  }
  warnings.forEach(context.warn);
  if (warnings.length > 0 && edits.length > 0) needs.isProvisional = true;
  if (replaced.length > 0 || respelling.length > 0) needs.rewritesCode = true;
  return edits;
}

function generate(
  { config, view, warn, contribute }: TaskContext,
  { source }: DartFile,
  declaration: Declaration,
  marked: Marked,
  imports: NeededImport[],
): ClassOutput {
  const { generator, marker } = marked;
  const { path } = source;
  const library = view.libraryOf(path);
  if (library === undefined) {
    const hint = "Check the 'part of' line here, and the 'part' line in the library.";
    throw problemAt(
      'invalid-declaration',
      source,
      marker.span,
      'no library has this file as a part',
      hint,
    );
  }
  const declared = { library, source, declaration };
  let usesSupport = false;
  const useSupport = (): string => {
    usesSupport = true;
    const support = supportPathOf(config, view, path);
    contribute({ path: support, writer: 'support' });
    return support;
  };
  const output = generator.generate({
    view,
    root: config.root,
    declared,
    marker,
    names: new Names(view, declared, imports, useSupport),
    defaultsIn: (other, type = generator.type) => entryFor(config, type, other)?.options ?? {},
    warn,
  });
  const generated = [...(output.members ?? []), ...(output.companions ?? [])];
  requireLanguageVersion(view, declared, marked, generated, usesSupport);
  output.contributions?.forEach(contribute);
  return output;
}
