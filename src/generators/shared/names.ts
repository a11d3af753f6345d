/** How generated code in one class spells what it refers to, and the imports that this needs. */
import { adjacent, flat, type Code } from '../../code/code.js';
import { typeArguments } from '../../code/expressions.js';
import { prefixed, unusedName } from '../../code/identifiers.js';
import { optional, type Spelling } from '../../codecs/codec.js';
import { admits } from '../../dart/lexical/directives.js';
import type { Declared, Slot } from '../../dart/outline/outline.js';
import { problemAt, type Problem } from '../../diagnostics/diagnostic.js';
import type { Lints } from '../../lints/rules.js';
import { isOldSupport, supportPrefix } from '../../project/support-library.js';
import type { DartType, NamedType } from '../../project/types/types.js';
import type { View } from '../../project/view.js';

/** One name that generated code needs to have imported. It is plain data, so that it can be cached. */
export interface NeededImport {
  readonly uri: string;
  readonly name: string;
  readonly prefix?: string;
}

type Target = Pick<NamedType, 'name' | 'library' | 'unreadable'>;

const typeParameterCounts = new Map([
  ['Iterable', 1],
  ['List', 1],
  ['Map', 2],
  ['Set', 1],
]);

/** An import prefix for `uri`. It has an underscore, so that it hides no inherited member. */
function prefixFor(uri: string): string {
  if (uri.startsWith('dart:')) return uri.replace(':', '_');
  return `${/(?:^|\/)([a-z][a-z\d_]*)\.dart$/.exec(uri)?.[1] ?? 'other'}_library`;
}

export class Names implements Spelling {
  readonly library: string;
  readonly lints: Lints;
  private support: string | undefined;
  /** The class's members and type parameters, which hide top-level names in its body. */
  private readonly hidden: Set<string>;
  private readonly prefixes: readonly string[];
  private readonly avoided = new Set<string>();
  private readonly inherited = new Set<string>();
  private readonly spelled = new Map<string, string>();

  /** The imports that the code needs are added to `needed`, which all classes of a file share. */
  constructor(
    private readonly view: View,
    private readonly declared: Declared,
    private readonly needed: NeededImport[],
    /** Returns the support library's path, and makes sure that the library is written. */
    private readonly useSupport: () => string,
  ) {
    this.library = declared.library;
    this.lints = view.lints(declared.source.path);
    const { members, typeParameters, values } = declared.declaration;
    const named = [
      ...members.filter(({ kind }) => kind !== 'constructor'),
      ...typeParameters,
      ...values,
    ];
    this.hidden = new Set(named.map(({ name }) => name));
    this.prefixes = view.imports(declared.library).flatMap(({ prefix }) => prefix ?? []);
  }

  /** The names for the code in another declaration of the same library. */
  within(declared: Declared): Names {
    return new Names(this.view, declared, this.needed, this.useSupport);
  }

  /** Spells a class or extension that is generated beside `owner`, and may not be written yet. */
  companion(owner: Declared, name: string): string {
    const { view, library } = this;
    if (owner.library === library) return name;
    const link = view
      .imports(library)
      .find(
        (other) =>
          !other.deferred &&
          admits(other, name) &&
          view.resolveUri(library, other.uri) === owner.library,
      );
    if (!link) return this.name({ name, library: owner.library, unreadable: [] });
    return prefixed(link.prefix, name);
  }

  core(name: string): string {
    return this.spelled.get(name) ?? this.sdk('dart:core', name);
  }

  /** The support library's prefix. With a prefix, its names cannot clash with the user's. */
  supportPrefix(): string {
    if (this.support === undefined) {
      const { view, library } = this;
      const path = this.useSupport();
      const isHidden = (prefix: string): boolean =>
        this.hidden.has(prefix) || this.inherited.has(prefix);
      const existing = view
        .imports(library)
        .filter(
          ({ uri, prefix }) =>
            prefix !== undefined && !isHidden(prefix) && view.resolveUri(library, uri) === path,
        );
      // Of several, the usual one is taken, as it was in the run that added them.
      const chosen = existing.find(({ prefix }) => prefix === supportPrefix) ?? existing[0];
      this.support = chosen?.prefix ?? this.importSupport(path, isHidden);
    }
    return this.support;
  }

  /** Imports the support library and returns its prefix. If it has moved, it takes over the old import's prefix. */
  private importSupport(path: string, isHidden: (prefix: string) => boolean): string {
    const { view, library } = this;
    const hasMoved = view.imports(library).some((link) => isOldSupport(view, library, link, path));
    const prefix = unusedName(
      supportPrefix,
      (name) => isHidden(name) || (this.isTaken(name) && !(hasMoved && name === supportPrefix)),
    );
    this.need({ uri: view.importUriFor(library, path), name: '', prefix });
    return prefix;
  }

  /** Spells a name that the package library at `uri` exports, even if that library cannot be read. */
  exportedBy(uri: string, name: string): string {
    const link = this.view
      .imports(this.library)
      .find((other) => other.uri === uri && admits(other, name));
    if (!link && this.view.lookup(this.library, name).origins.length === 0)
      this.need({ uri, name });
    return prefixed(link?.prefix, name);
  }

  private need({ uri, name, prefix }: NeededImport): void {
    const isListed = this.needed.some(
      (other) => other.uri === uri && other.name === name && other.prefix === prefix,
    );
    if (!isListed) this.needed.push({ uri, name, prefix });
  }

  sdk(library: string, name: string): string {
    return this.name({ name, library, unreadable: [] });
  }

  name(target: Target): string {
    const { name, library } = target;
    const key = library === 'dart:core' ? name : `${name} ${library ?? target.unreadable.join()}`;
    let spelling = this.spelled.get(key);
    if (spelling === undefined) {
      spelling = this.visible(target) ?? this.imported(target);
      this.spelled.set(key, spelling);
    }
    return spelling;
  }

  type(type: DartType): Code {
    const bare = this.bareType(type);
    return type.nullable ? optional(bare) : bare;
  }

  /** `Map`, or `Map<dynamic, dynamic>` where the analyzer would report a raw type. */
  untypedMap(): string {
    return this.withoutRawType('Map', this.core('Map'));
  }

  private withoutRawType(coreName: string, spelling: string): string {
    const count = typeParameterCounts.get(coreName);
    if (count === undefined || !this.lints.has('strict-raw-types')) return spelling;
    return `${spelling}<${Array<string>(count).fill(this.core('dynamic')).join(', ')}>`;
  }

  /** Keeps locals from hiding these names, which copied code uses. */
  avoid(names: Iterable<string>): void {
    for (const name of names) this.avoided.add(name);
  }

  /** Keeps new imports from hiding this inherited member. */
  inherit(name: string): void {
    this.inherited.add(name);
  }

  local(wanted: string): string {
    return unusedName(wanted, (name) => this.avoided.has(name) || this.prefixes.includes(name));
  }

  /** An instance member, with `this.` where one of `locals` or a top-level name would hide it. */
  member(name: string, locals: readonly string[] = []): string {
    const isHidden = locals.includes(name) || (!this.hidden.has(name) && this.isTaken(name));
    return isHidden ? `this.${name}` : name;
  }

  /** Whether `name` is a member or type parameter of the class itself. */
  declares(name: string): boolean {
    return this.hidden.has(name);
  }

  private isTaken(name: string): boolean {
    return (
      this.prefixes.includes(name) ||
      this.view.lookup(this.declared.library, name).origins.length > 0
    );
  }

  /** The spelling of `target` through the imports that the library has already, if there is one. */
  private visible(target: Target): string | undefined {
    const means = (written: string): boolean => {
      const { origins, unreadable } = this.view.lookup(this.declared.library, written);
      if (target.library === undefined)
        return unreadable.some((uri) => target.unreadable.includes(uri));
      return origins.length === 1 && origins[0]?.library === target.library;
    };
    if (target.name === 'void' || (!this.hidden.has(target.name) && means(target.name)))
      return target.name;
    return this.view
      .imports(this.declared.library)
      .flatMap(({ prefix, deferred }) =>
        prefix === undefined || deferred || this.hidden.has(prefix)
          ? []
          : `${prefix}.${target.name}`,
      )
      .find(means);
  }

  /** Adds an import for `target`, with a prefix if its name is taken, and returns its spelling. */
  private imported(target: Target): string {
    const { name } = target;
    const { library } = this.declared;
    if (name.startsWith('_') || target.library === library) throw this.outOfReach(name);
    const uri =
      target.library === undefined
        ? this.likelyUri(target)
        : this.view.importUriFor(library, target.library);
    const isClaimed = (claim: string): boolean =>
      this.hidden.has(claim) ||
      this.inherited.has(claim) ||
      this.isTaken(claim) ||
      this.needed.some((other) => other.uri !== uri && (other.prefix ?? other.name) === claim);
    const shared = this.needed.find(
      (other) => other.uri === uri && other.prefix !== undefined && !isClaimed(other.prefix),
    );
    const prefix =
      shared?.prefix ?? (isClaimed(name) ? unusedName(prefixFor(uri), isClaimed) : undefined);
    this.need({ uri, name, prefix });
    return prefixed(prefix, name);
  }

  /** The import for a type from a library that cannot be read, if there is no doubt about it. */
  private likelyUri({ name, unreadable }: Target): string {
    const namesake = unreadable.find((uri) => uri.startsWith(`package:${name.toLowerCase()}/`));
    const uri = namesake ?? (unreadable.length === 1 ? unreadable[0] : undefined);
    if (uri?.includes(':')) return uri;
    const { source, declaration } = this.declared;
    const message = `the members of ${declaration.name} need ${name}, and its library cannot be read`;
    throw problemAt(
      'unreadable-package',
      source,
      declaration.nameSpan,
      message,
      `Import it here, or run 'dart pub get'.`,
    );
  }

  private outOfReach(name: string): Problem {
    const { source, declaration } = this.declared;
    const message = `the members of ${declaration.name} need ${name}, which cannot be named here`;
    const hint = this.hidden.has(name)
      ? `Rename the member or parameter ${name}.`
      : `Make ${name} public.`;
    return problemAt('private-name', source, declaration.nameSpan, message, hint);
  }

  private bareType(type: DartType): Code {
    if (type.kind === 'parameter') return type.name;
    if (type.kind === 'named') {
      const name = this.name(type);
      if (type.arguments.length === 0)
        return type.library === 'dart:core' ? this.withoutRawType(type.name, name) : name;
      return adjacent([name, typeArguments(type.arguments.map((part) => this.type(part)))]);
    }
    if (type.kind === 'record') {
      const needsComma = type.fields.length === 1 && type.fields[0]?.name === undefined;
      return `(${this.slots(type.fields, '')}${needsComma ? ',' : ''})`;
    }
    const generics = type.typeParameters.map(({ name, bound }) =>
      bound ? `${name} extends ${flat(this.type(bound))}` : name,
    );
    const head = `${flat(this.type(type.returns))} Function${flat(typeArguments(generics))}`;
    return `${head}(${this.slots(type.parameters, 'required ')})`;
  }

  private slots(slots: readonly Slot<DartType>[], requiredWord: string): string {
    const spell = ({ type, name, required }: Slot<DartType>): string =>
      name === undefined
        ? flat(this.type(type))
        : `${required ? requiredWord : ''}${flat(this.type(type))} ${name}`;
    const isPlain = ({ name, required }: Slot<DartType>): boolean => name === undefined && required;
    const others = slots.filter((slot) => !isPlain(slot));
    const list = others.map(spell).join(', ');
    const group =
      others.length === 0 ? [] : [others[0]?.name === undefined ? `[${list}]` : `{${list}}`];
    return [...slots.filter(isPlain).map(spell), ...group].join(', ');
  }
}
