/** Gives classes and members their names and files. A name that is in the files already stays. */
import { join } from 'node:path';
import type { ImportRequest } from '../config/import-options.js';
import { legalFileName } from '../project/files/file-names.js';
import { memoized } from '../project/memoized.js';
import { sdkNames } from '../project/resolve/sdk.js';
import type { Nameable } from '../schema/model.js';
import { distinctNames, memberName, snake, typeName } from '../schema/names.js';
import type { ImportedDeclaration } from './merge/imported-declaration.js';
import type { PreviousImport } from './merge/previous-import.js';
import type { Overrides } from './overrides.js';

/** Names that no imported class may have, because the printed code takes them from other libraries. */
const importedNames = new Set(
  'Function Uint8List Decimal Equatable JsonKey JsonValue JsonSerializable Default'.split(' '),
);

/** File names that the `index` generator and dartgen's own libraries use. */
const awkwardFiles = /^(?:index|dartgen_support|json_choice)$/;

export interface NameCandidate {
  /** The member's id in its declaration. */
  readonly id: string;
  readonly text: string;
  /** Whether the source or an option asks for exactly this name. */
  readonly isAsked?: boolean;
}

export interface RenamedMember {
  /** The file and the name of the type that has the member. */
  readonly path: string;
  readonly owner: string;
  readonly id: string;
  readonly oldName: string;
  readonly newName: string;
}

export class Namer {
  private readonly names = new Map<Nameable, string>();
  private readonly paths = new Map<Nameable, string>();
  private readonly stems = new Map<string, string>();
  /** By a filler and the reserved names, the member's name for each text. Most keys stand in many classes. */
  private readonly memberNames = new Map<string, Map<string, string>>();
  /** The names that were asked for, by declaration and member. The lock keeps them, to notice a new wish. */
  readonly asked = new Map<string, Record<string, string>>();
  readonly all: ReadonlySet<string>;
  readonly ids: ReadonlySet<string>;
  readonly notes: string[] = [];
  /** The names that are new, and that nobody has asked for, by id. */
  readonly chosen = new Map<string, string>();
  /** The declarations of an earlier import that get another name than the one in their file. */
  readonly newNames = new Map<ImportedDeclaration, string>();
  /** The members that do. Each has one entry, however often it is asked for. */
  readonly renamedMembers = new Map<string, RenamedMember>();

  constructor(
    nameables: readonly Nameable[],
    private readonly previous: PreviousImport,
    private readonly request: ImportRequest,
    private readonly overrides: Overrides,
    /** The stem of a file that the import writes whole. */
    private readonly takenStem?: string,
  ) {
    // Each class may get a file, so two names clash as soon as their file names do.
    const stems = new Set([...previous.otherNames].map((name) => this.stemOf(name)));
    const take = (each: Nameable, name: string): void => {
      this.names.set(each, name);
      stems.add(this.stemOf(name));
    };
    const askedFor = (each: Nameable): string | undefined =>
      overrides.of(each.id) ?? (each.keepsName ? each.names[0] : undefined);
    for (const each of nameables) {
      const asked = askedFor(each);
      const kept = this.keptName(each.id, '', asked);
      if (kept === undefined) continue;
      take(each, kept);
      if (asked !== undefined && previous.renamed.has(each.id))
        this.explain(each.id, typeName(asked), kept);
    }
    for (const { name, id } of previous.declarations.values())
      if (!this.asked.get(id)?.['']) stems.add(this.stemOf(name));
    const core = sdkNames('dart:core');
    const counts = new Map<string, number>();
    const rest = nameables.filter((each) => !this.names.has(each));
    for (const each of rest.sort((a, b) => Number(!askedFor(a)) - Number(!askedFor(b)))) {
      const asked = askedFor(each);
      const isAllowed = (name: string): boolean =>
        !importedNames.has(name) && (asked !== undefined || !core.has(name));
      const candidates = [...(asked === undefined ? [] : [asked]), ...each.names].map(typeName);
      const last = candidates.findLast(isAllowed) ?? `${candidates[0] ?? ''}Model`;
      let name =
        candidates.find(
          (candidate) => isAllowed(candidate) && !stems.has(this.stemOf(candidate)),
        ) ?? last;
      while (stems.has(this.stemOf(name))) {
        counts.set(last, (counts.get(last) ?? 1) + 1);
        name = `${last.slice(0, 70)}${counts.get(last)}`;
      }
      this.explain(each.id, candidates[0] ?? '', name);
      if (!overrides.has(each.id)) this.chosen.set(each.id, name);
      take(each, name);
      const imported = previous.declarations.get(each.id);
      if (imported && imported.name !== name) this.newNames.set(imported, name);
    }
    this.ids = new Set(nameables.map(({ id }) => id));
    this.all = new Set(this.names.values());
  }

  /** A type's name as that of a file. No two types may share one. */
  private stemOf(name: string): string {
    return memoized(this.stems, name, () => snake(name));
  }

  /** Notes why a class has not got the `candidate` that was its first choice. */
  private explain(id: string, candidate: string, name: string): void {
    const { previous, overrides, notes } = this;
    if (name !== candidate && previous.otherNames.has(candidate))
      notes.push(
        `Another import here has ${candidate}, so this one's is ${name}. You may rename it.`,
      );
    else if (name !== candidate && overrides.has(id))
      notes.push(`${candidate} is taken, so ${id} is called ${name}.`);
  }

  /** The name that is in the file already, unless the source now asks for another than it did last time. */
  private keptName(id: string, member: string, candidate: string | undefined): string | undefined {
    if (candidate !== undefined) this.asked.set(id, { ...this.asked.get(id), [member]: candidate });
    const isSame = this.previous.lock?.declarations[id]?.asked?.[member] === candidate;
    const isRenamed = member === '' && this.previous.renamed.has(id);
    return isSame || isRenamed || !this.previous.lock
      ? this.previous.nameOf(id, member)
      : undefined;
  }

  nameOf(nameable: Nameable): string {
    return this.names.get(nameable) ?? nameable.names[0] ?? '';
  }

  pathOf(nameable: Nameable): string {
    let path = this.paths.get(nameable);
    if (path === undefined) this.paths.set(nameable, (path = this.findPath(nameable)));
    return path;
  }

  private findPath(nameable: Nameable): string {
    const { id, path, folder = '', beside } = nameable;
    const { singleFile, out } = this.request;
    if (!this.names.has(nameable) && path !== undefined) return path;
    const found = this.previous.staying(id)?.source.path;
    const stem = this.stemOf(this.nameOf(nameable));
    const isAwkward = awkwardFiles.test(stem) || stem === this.takenStem;
    const own = join(
      out,
      folder,
      legalFileName(`${stem}${isAwkward ? '_model' : ''}.dart`, 'model'),
    );
    return found ?? (beside && this.pathOf(beside)) ?? singleFile ?? path ?? own;
  }

  /** Names the members of `owner`. `reserved` are the names of those that it gets anyway. */
  members(
    owner: Nameable,
    given: readonly NameCandidate[],
    filler: string,
    reserved: readonly string[],
  ): string[] {
    const candidates = given.map((candidate): NameCandidate => {
      const text = this.overrides.of(overrideId(owner, candidate));
      return text === undefined ? candidate : { ...candidate, text, isAsked: true };
    });
    const kept = new Map(
      candidates.map((candidate) => [candidate, this.keptMemberName(owner, candidate)]),
    );
    const known = memoized(this.memberNames, [filler, ...reserved].join(), () => new Map());
    const chosen = distinctNames(
      candidates.filter((candidate) => kept.get(candidate) === undefined),
      ({ text }) => {
        const name = memoized(known, text, () => memberName(text, filler, reserved));
        return { name, isExact: name === text };
      },
      [
        ...[...kept.values()].flatMap((name) => name ?? []),
        ...this.previous.usersNames(
          owner.id,
          candidates.map(({ id }) => id),
        ),
      ],
    );
    for (const [{ id }, name] of chosen) {
      const old = this.previous.nameOf(owner.id, id);
      if (old === undefined || old === name) continue;
      const [path, type] = [this.pathOf(owner), this.nameOf(owner)];
      const renamed = { path, owner: type, id, oldName: old, newName: name };
      this.renamedMembers.set(`${owner.id} ${id}`, renamed);
    }
    return candidates.map((candidate) => kept.get(candidate) ?? chosen.get(candidate) ?? '');
  }

  private keptMemberName(owner: Nameable, candidate: NameCandidate): string | undefined {
    const { id, text, isAsked } = candidate;
    const kept = this.keptName(owner.id, id, isAsked ? text : undefined);
    // In a JSON sample, `User.home` is the id of a field and of its class. `House` is meant for the
    // class, so a field that exists keeps its name, and the code that uses it still compiles.
    const isForClass = isAsked && /^[A-Z]/.test(text) && this.ids.has(overrideId(owner, candidate));
    return kept ?? (isForClass ? this.previous.nameOf(owner.id, id) : undefined);
  }
}

/** The id by which the `names` option refers to a member. */
function overrideId(owner: Nameable, { id }: NameCandidate): string {
  return `${owner.id}.${id.replace(/^[:=]/, '')}`;
}
