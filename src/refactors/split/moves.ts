/** Decides which declarations go to which new file, and under which names. */
import { basename, dirname, join } from 'node:path';
import { inCase } from '../../code/key-case.js';
import type { SplitOptions } from '../../config/split-options.js';
import type { Declaration } from '../../dart/outline/outline.js';
import { findPragma } from '../../dart/outline/pragmas.js';
import { legalFileName } from '../../project/files/file-names.js';
import { isWithin } from '../../project/files/paths.js';
import type { View } from '../../project/view.js';
import { findCouplings, type Coupling } from './couplings.js';
import {
  isPrivate,
  nameOf,
  type DeclarationGroup,
  type ParsedLibrary,
} from '../libraries/declaration-groups.js';

export interface Move {
  readonly path: string;
  /** The declaration that the new file is named after. */
  readonly leader: DeclarationGroup;
  /** All that moves to the file, in the order of the old one. */
  readonly groups: readonly DeclarationGroup[];
}

export interface Moves {
  readonly moves: readonly Move[];
  /** The new name of each renamed class, by its old one. */
  readonly newNames: ReadonlyMap<string, string>;
  readonly notes: readonly string[];
}

const presetEnums = 'lib/config/constants/enums/app_specifics';

export function isMovable(declaration: Declaration): boolean {
  return (
    ['class', 'enum', 'mixin', 'extensionType'].includes(declaration.kind) &&
    !isPrivate(declaration)
  );
}

function fileNameFor(name: string): string {
  return legalFileName(`${inCase(name.replaceAll('$', '_'), 'snake') || 'type'}.dart`, 'type');
}

export function planMoves(view: View, library: ParsedLibrary, options: SplitOptions): Moves {
  const { path, own } = library;
  const movable = own.groups.filter(({ main, isGenerated }) => isMovable(main) && !isGenerated);
  const canMove = new Set(movable);
  const hasEntities = movable.some(
    ({ main }) => main.kind === 'class' && main.name.endsWith('Entity'),
  );
  const suffix = options.suffix ?? (options.preset && hasEntities ? 'Entity' : undefined);
  const kept = groupsToKeep(movable, basename(path), options, suffix);
  const asked = movable.filter(
    (group) => !kept.includes(group) && (options.only?.includes(group.main.name) ?? true),
  );
  if (asked.length === 0) return { moves: [], newNames: new Map(), notes: [] };

  const couplings = new Map<DeclarationGroup, Coupling[]>();
  for (const coupling of findCouplings(view, library)) {
    for (const end of [coupling.first, coupling.second]) {
      if (!couplings.has(end)) couplings.set(end, []);
      couplings.get(end)?.push(coupling);
    }
  }
  const here = view.relativePath(path);
  /** Why a group cannot move, whatever it is coupled to. The text is empty where the reason is obvious. */
  const reasonToStay = (group: DeclarationGroup): string | undefined => {
    if (group.file !== own.groups[0]?.file)
      return `${nameOf(group)} is in the part ${basename(group.file.source.path)}`;
    if (needsBuiltPart(library, group))
      return `${nameOf(group)} needs the part ${library.builtPart ?? ''}`;
    return kept.includes(group) ||
      group.isGenerated ||
      !(isPrivate(group.main) || canMove.has(group))
      ? ''
      : undefined;
  };

  const moves: Move[] = [];
  const newNames = new Map<string, string>();
  const notes: string[] = [];
  const moved = new Set<DeclarationGroup>();
  for (const group of asked) {
    if (moved.has(group)) continue;
    const reached = reasonsFrom(group, couplings);
    const fixed = [...reached.keys()].find((each) => reasonToStay(each) !== undefined);
    if (fixed) {
      const reasons = [...(reached.get(fixed) ?? []), reasonToStay(fixed)].filter(Boolean);
      notes.push(`${nameOf(group)} stays in ${here}: ${reasons.join('; ')}.`);
      continue;
    }
    const groups = [...reached.keys()].sort((first, second) => first.start - second.start);
    const types = groups.filter((each) => canMove.has(each));
    const leader = leaderOf(types) ?? group;
    for (const each of types) {
      const { name, kind } = each.main;
      if (suffix === undefined || kind !== 'class' || name.endsWith(suffix)) continue;
      const obstacle = obstacleToRename(each, groups);
      if (obstacle === undefined) newNames.set(name, name + suffix);
      else notes.push(`${name} keeps its name: ${obstacle}.`);
    }
    const isEnums = types.every(({ main }) => main.kind === 'enum');
    const folder = (isEnums ? enumsFolder(view, path, options) : undefined) ?? dirname(path);
    if (isEnums && options.enumsDir !== undefined && folder !== options.enumsDir)
      notes.push(
        `${nameOf(leader)} stays in its folder, because it cannot move into or out of lib.`,
      );
    const target = join(folder, fileNameFor(newNames.get(leader.main.name) ?? leader.main.name));
    if (target === path) {
      for (const { main } of types) newNames.delete(main.name);
      notes.push(`${nameOf(leader)} stays in ${here}: the file is named after it.`);
      continue;
    }
    moves.push({ path: target, leader, groups });
    for (const each of groups) moved.add(each);
    const fromLeader = reasonsFrom(leader, couplings);
    for (const each of types.filter((other) => other !== leader))
      notes.push(
        `${nameOf(each)} goes with ${nameOf(leader)} to ${view.relativePath(target)}: ${fromLeader.get(each)?.toReversed().join('; ') ?? ''}.`,
      );
  }
  if (moves.length > 0 && hasEntities && !options.preset && suffix === undefined)
    notes.push(
      `${here} has entities: --preset clean-architecture also names its classes so, and gathers its enums.`,
    );
  return { moves, newNames, notes };
}

/** What stays in the old file: what `keep` names, or else what the file is named after, or else the first. */
function groupsToKeep(
  movable: readonly DeclarationGroup[],
  fileName: string,
  { keep, only }: SplitOptions,
  suffix = '',
): DeclarationGroup[] {
  const named = movable.filter(({ main }) => keep?.includes(main.name));
  if (named.length > 0) return named;
  const plain = (name: string): string => name.replace(/[^a-z\d]/gi, '').toLowerCase();
  const namedLikeFile = (end: string): DeclarationGroup | undefined =>
    movable.find(
      ({ main }) =>
        plain(`${main.name}${end}.dart`) === plain(fileName) ||
        fileNameFor(main.name + end) === fileName,
    );
  const found = namedLikeFile('') ?? namedLikeFile(suffix) ?? (only ? undefined : movable[0]);
  return found ? [found] : [];
}

/** The folder for enums, unless they would move into or out of `lib`, which imports cannot cross. */
function enumsFolder(
  view: View,
  path: string,
  { enumsDir, preset }: SplitOptions,
): string | undefined {
  const root = view.packageRoot(path);
  const folder = enumsDir ?? (preset && join(root, presetEnums));
  const isInLib = (each: string): boolean => isWithin(join(root, 'lib'), each);
  return folder !== undefined && isInLib(folder) === isInLib(path) ? folder : undefined;
}

/** The annotations that no builder reads. */
const inertAnnotations =
  /^(?:\w+\.)?(?:pragma|immutable|deprecated|Deprecated|sealed|internal|experimental|visibleForTesting|optionalTypeArgs)$/;

/** Whether a group needs a builder's part. A builder writes only for the library that has the annotation. */
function needsBuiltPart(
  { builtPart }: ParsedLibrary,
  { main, references }: DeclarationGroup,
): boolean {
  const isOwn = (name: string): boolean => main.members.some((each) => `_$${each.name}` === name);
  return (
    builtPart !== undefined &&
    (main.annotations.some(({ name }) => !inertAnnotations.test(name)) ||
      references.some(({ kind, name }) => kind === 'free' && name.startsWith('_$') && !isOwn(name)))
  );
}

/** All groups that are coupled to `start`, the nearest first, each with the reasons on the way there. */
function reasonsFrom(
  start: DeclarationGroup,
  couplings: ReadonlyMap<DeclarationGroup, readonly Coupling[]>,
): Map<DeclarationGroup, string[]> {
  const reached = new Map([[start, [] as string[]]]);
  for (const [group, reasons] of reached) {
    for (const { first, second, reason } of couplings.get(group) ?? []) {
      const other = first === group ? second : first;
      if (!reached.has(other)) reached.set(other, [...reasons, reason]);
    }
  }
  return reached;
}

/** The first type whose header names none of the others: the root of a family, or the widget of a State. */
function leaderOf(types: readonly DeclarationGroup[]): DeclarationGroup | undefined {
  return types.find(({ main, references }) =>
    references.every(
      ({ name, start }) =>
        start < main.nameSpan.end ||
        start > (main.body?.start ?? main.end) ||
        name === main.name ||
        !types.some((other) => other.main.name === name),
    ),
  );
}

/** Why a class must keep its name, if it must. `together` is all that moves with it. */
function obstacleToRename(
  { main, declarations }: DeclarationGroup,
  together: readonly DeclarationGroup[],
): string | undefined {
  const companion = declarations[1];
  if (companion) return `${companion.name} is named after it`;
  const isInFamily = together.some(
    (each) => each.main.modifiers.includes('sealed') && findPragma(each.main, 'data'),
  );
  return isInFamily && findPragma(main, 'data') && !main.modifiers.includes('sealed')
    ? 'its name may be its tag in JSON'
    : undefined;
}
