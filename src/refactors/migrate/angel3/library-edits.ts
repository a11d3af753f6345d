/** Rewrites a library whose models are converted: their classes, their old names, the part and the imports. */
import { readReferences, type Reference } from '../../../dart/analysis/references.js';

import { removal, type Edit } from '../../../dart/edit/edits.js';
import { ImportCollector } from '../../../dart/edit/import-collector.js';
import { readHeader, type Directive } from '../../../dart/lexical/directives.js';
import { codeTokenAt } from '../../../dart/lexical/scanner.js';
import { isPragma } from '../../../dart/outline/pragmas.js';
import type { SourceText } from '../../../diagnostics/diagnostic.js';
import { annotationLibrary, generatedNamesOf } from '../../../interop/angel3_serialize/names.js';
import { withoutBanners } from '../../../interop/angel3_serialize/old-output.js';
import type { SourceFile } from '../../../project/files/encoding.js';
import { edited, requireValidFile } from '../../../project/proposal.js';
import type { View } from '../../../project/view.js';
import { isUsed, useOfImport } from '../../libraries/import-use.js';
import { Usage } from '../../libraries/usage.js';
import { withoutDirectives } from '../directives.js';
import { classEdits } from './class-edits.js';
import type { ClassPlan } from './class-plan.js';
import type { Model } from './models.js';

/** The part without the code of `converted`. Undefined if there is no such file. */
export function remainingPart(
  view: View,
  path: string,
  converted: readonly Model[],
): SourceFile | undefined {
  if (!view.bytes(path)) return undefined;
  const { source, outline } = requireValidFile(view, path);
  const names = converted.flatMap(({ name }) => [name, ...Object.values(generatedNamesOf(name))]);
  const removals = outline.declarations
    .filter(({ name }) => names.includes(name))
    .map(({ start, end }) => removal({ start, end: end + source.text.slice(end).search(/\S|$/) }));
  return edited(source, removals);
}

const codecNames = ['Codec', 'Converter'];

export interface LibraryRequest {
  readonly library: string;
  readonly plans: readonly ClassPlan[];
  /** Whether a class of the library stays with the builder. */
  readonly keepsBuilder: boolean;
  readonly typeScriptOf: (plan: ClassPlan) => string | undefined;
}

export function convertLibrary(
  view: View,
  request: LibraryRequest,
): { files: SourceFile[]; deleted: string[] } {
  const { library, plans, keepsBuilder, typeScriptOf } = request;
  const models = plans.map(({ model }) => model);
  const part = models[0]?.part;
  const before = view
    .libraryFiles(library)
    .flatMap((path) => (path === part?.path ? [] : (view.source(path) ?? [])));
  const prefixes = view.imports(library).flatMap(({ prefix }) => prefix ?? []);
  const [main, ...others] = before.map((source) => {
    const edits = plans
      .filter(({ model }) => model.declared.source.path === source.path)
      .flatMap((plan) => classEdits(plan, view.page(source.path), typeScriptOf(plan)));
    return renamed(edited(source, edits), models, prefixes);
  });
  if (!main) return { files: [], deleted: [] };

  const rest = part && remainingPart(view, part.path, models);
  const keepsPart = rest
    ? codeTokenAt(rest.text, readHeader(rest.text).end) !== undefined
    : keepsBuilder || mayNeedPart(view, before, models);
  const parts =
    rest && keepsPart ? [keepsBuilder ? rest : { ...rest, text: withoutBanners(rest.text) }] : [];
  const usageOf = (sources: readonly SourceText[]): Usage =>
    sources.reduce(
      (usage, each) => usage.add(referencesIn(each, prefixes), each.text),
      new Usage(),
    );
  const [oldUsage, newUsage] = [
    usageOf([...before, ...(part ? [view.sourceOrEmpty(part.path)] : [])]),
    usageOf([main, ...others, ...parts]),
  ];
  const hasCodec = plans.some(({ kept }) => kept.serializer === 'codec');
  const isUnneeded = (link: Directive): boolean => {
    if (link.kind === 'part') return !keepsPart && link.uri === part?.directive.uri;
    // The part that build_runner writes next may need any import.
    if (link.kind !== 'import' || (keepsPart && !rest)) return false;
    const use = useOfImport(view, library, link, newUsage);
    // `withCodecImport` brings these two back if no other import has them.
    const names = use.names.filter(({ name }) => !(hasCodec && codecNames.includes(name)));
    return isUsed(useOfImport(view, library, link, oldUsage)) && !isUsed({ ...use, names });
  };
  const pruned = withoutDirectives(main, isUnneeded);
  return {
    files: [hasCodec ? withCodecImport(view, pruned) : pruned, ...others, ...parts],
    deleted: rest && !keepsPart ? [rest.path] : [],
  };
}

function referencesIn(source: SourceText, prefixes: readonly string[]): readonly Reference[] {
  return readReferences(source, readHeader(source.text).end, prefixes).references;
}

/** Gives each annotated class, and each use of it, the name of the generated one. */
function renamed(
  source: SourceFile,
  models: readonly Model[],
  prefixes: readonly string[],
): SourceFile {
  const newNames = new Map(models.map(({ name, declared }) => [declared.declaration.name, name]));
  const edits = referencesIn(source, prefixes).flatMap((reference): Edit | [] => {
    const { kind, prefix, name, start, end } = reference;
    const text = newNames.get(name);
    const isKeptName = source.text.startsWith(
      `typedef ${name} = ${text};`,
      start - 'typedef '.length,
    );
    const isClass = (kind === 'free' || kind === 'comment') && prefix === undefined;
    return text !== undefined && isClass && !isKeptName ? { start, end, text } : [];
  });
  return edited(source, edits);
}

/** Whether another builder may write into a part that does not exist yet. */
function mayNeedPart(view: View, files: readonly SourceText[], models: readonly Model[]): boolean {
  const isConverted = (start: number, path: string): boolean =>
    models.some(
      ({ declared }) => declared.source.path === path && declared.declaration.start === start,
    );
  return files.some(
    ({ path, text }) =>
      text.includes('_$') ||
      view
        .dartFile(path)
        ?.outline.declarations.some(
          ({ annotations, start }) =>
            !isConverted(start, path) &&
            annotations.some((each) => !isPragma(each) && !/^[dD]eprecated$/.test(each.name)),
        ),
  );
}

/** A library that goes on importing angel3_serialize gets `Codec` and `Converter` from there. */
function withCodecImport(view: View, source: SourceFile): SourceFile {
  const header = readHeader(source.text);
  const gives = (link: Directive, name: string): boolean =>
    link.kind === 'import' &&
    link.prefix === undefined &&
    (view.lookupThrough(source.path, link, name).origins.length > 0 ||
      (link.uri === annotationLibrary && link.plain));
  const show = codecNames.filter((name) => !header.directives.some((link) => gives(link, name)));
  if (show.length === 0) return source;
  const imports = new ImportCollector();
  imports.add('dart:convert', { show });
  return edited(source, imports.edits(source.text, header));
}
