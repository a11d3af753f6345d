/** Finds the other mappers that a mapper or a DTO may call for its nested values. */
import { constructorsOf } from '../../classes/signature.js';
import type { Code } from '../../code/code.js';
import { call, method } from '../../code/expressions.js';
import { itemsOf } from '../../dart/outline/options.js';
import type { Declared, Expression } from '../../dart/outline/outline.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { referentOf, scoped } from '../../project/constants/references.js';
import { memoized } from '../../project/memoized.js';
import { selfOf } from '../../project/types/hierarchy.js';
import { withSupertypes } from '../../project/types/subtypes.js';
import type { DartType } from '../../project/types/types.js';
import type { View } from '../../project/view.js';
import type { ClassContext } from '../generator.js';
import type { Names } from '../shared/names.js';
import { convertersOf, isMapper } from './mappers.js';
import type { Converter, ConverterGroup } from './mapping.js';

/** The groups that all classes of a library share. Each class would otherwise read every mapper again. */
const sharedGroups = new WeakMap<View, Map<string, ConverterGroup>>();

/**
 * The converters of other mappers, in order of rank: those that `uses` names, those in this
 * library, and those in imported ones.
 */
export function otherMappers(
  context: ClassContext,
  origin: Declared,
  uses: Expression | undefined,
): ConverterGroup[] {
  const { view } = context;
  const { library } = origin;
  const used = (uses ? itemsOf(uses) : []).map((each) => usedMapper(view, origin, each));
  const convertersIn = (mappers: readonly Declared[]): Converter[] =>
    mappers.flatMap((mapper) => convertersOfOther(context, mapper));
  const shared = (find: typeof mappersIn, key: string): ConverterGroup => {
    const known = memoized(sharedGroups, view, () => new Map());
    const build = (): ConverterGroup => indexed(view, convertersIn(find(view, library)));
    return (source) => memoized(known, `${key} ${library}`, build)(source);
  };
  return [() => convertersIn(used), shared(mappersIn, 'own'), shared(importedMappers, 'imported')];
}

function usedMapper(view: View, origin: Declared, written: Expression): Declared {
  const found = referentOf(view, scoped(written, origin));
  if (found && found.target === found.declared.declaration && isMapper(found.target))
    return found.declared;
  const message = `${written.text} is not a mapper`;
  const hint = "Name a class that has @pragma('mapper'), and import its library.";
  throw problemAt('invalid-option', origin.source, written, message, hint);
}

/** A group that finds the converters for a value of a class by the names of that and its supertypes. */
function indexed(view: View, converters: readonly Converter[]): ConverterGroup {
  const byName = new Map<string, Converter[]>();
  for (const converter of converters) {
    const { from } = converter;
    if (from.kind === 'named') memoized(byName, from.name, () => []).push(converter);
  }
  return (source: DartType) => {
    if (source.kind !== 'named' || !source.declared) return converters;
    const names = new Set(withSupertypes(view, source).map(({ name }) => name));
    return [...names].flatMap((name) => byName.get(name) ?? []);
  };
}

/** The instance methods of another mapper count only if it can be constructed without arguments. */
function convertersOfOther(context: ClassContext, mapper: Declared): Converter[] {
  const { name, typeParameters } = mapper.declaration;
  const unnamed = constructorsOf(context, selfOf(mapper)).find((each) => each.name === 'new');
  const canBeMade =
    typeParameters.length === 0 && unnamed?.inputs.every(({ required }) => !required);
  const instance = (member: string, value: Code, names: Names): Code =>
    method(call(names.companion(mapper, `${name}Impl`)), member, [value]);
  return convertersOf(context, selfOf(mapper), canBeMade ? instance : undefined);
}

/** The public mappers in the libraries of its own package that `library` imports directly. */
function importedMappers(view: View, library: string): Declared[] {
  const paths = view.imports(library).flatMap(({ uri, deferred }) => {
    const path = deferred ? undefined : view.resolveUri(library, uri);
    return path !== undefined && view.packageRoot(path) === view.packageRoot(library) ? path : [];
  });
  return [...new Set(paths)]
    .flatMap((path) => mappersIn(view, path))
    .filter(({ declaration }) => !declaration.name.startsWith('_'));
}

function mappersIn(view: View, library: string): Declared[] {
  return view.libraryFiles(library).flatMap((path) => {
    // This only saves parsing the many imported files that cannot have a mapper.
    const file = /mapper/i.test(view.source(path)?.text ?? '') ? view.dartFile(path) : undefined;
    if (!file) return [];
    return file.outline.declarations
      .filter(({ damaged }) => !damaged)
      .map((declaration) => view.resolved({ library, source: file.source, declaration }))
      .filter(({ declaration }) => isMapper(declaration));
  });
}
