/** Finds the couplings in a library: pairs of declarations that a split must keep together, and why. */
import type { Reference } from '../../dart/analysis/references.js';
import { isStatic, type Declaration, type WrittenType } from '../../dart/outline/outline.js';
import { contains } from '../../diagnostics/diagnostic.js';
import type { View } from '../../project/view.js';
import { Ancestry } from '../libraries/ancestry.js';
import {
  isPrivate,
  nameOf,
  usageOf,
  type DeclarationGroup,
  type ParsedLibrary,
} from '../libraries/declaration-groups.js';
import { receiverType } from '../libraries/receiver-types.js';

export interface Coupling {
  readonly first: DeclarationGroup;
  readonly second: DeclarationGroup;
  /** Why the two must stay together, as a clause that names both. */
  readonly reason: string;
}

export function findCouplings(view: View, library: ParsedLibrary): Coupling[] {
  return new CouplingFinder(view, library).couplings;
}

const limitsVisibility = /^(?:\w+\.)?(?:visibleForTesting|visibleForOverriding|protected)$/;

/** The names of a declaration's private members, constructors included. */
function privateMembers({ members, values, representation }: Declaration): string[] {
  const names = [...members, ...values].map(({ name }) => name);
  return [...names, representation?.name ?? '', representation?.constructorName ?? ''].filter(
    (name) => name.startsWith('_'),
  );
}

class CouplingFinder {
  readonly couplings: Coupling[] = [];
  private readonly groups: readonly DeclarationGroup[];
  private readonly groupOf = new Map<Declaration, DeclarationGroup>();
  private readonly named = new Map<string, Declaration[]>();
  /** The declarations that have a private member, by that member's name. */
  private readonly owners = new Map<string, Declaration[]>();
  private readonly ancestry: Ancestry;

  constructor(view: View, library: ParsedLibrary) {
    this.groups = library.units.flatMap(({ groups }) => groups);
    const list = (index: typeof this.named, name: string, declaration: Declaration): void =>
      void index.set(name, [...(index.get(name) ?? []), declaration]);
    for (const group of this.groups) {
      for (const declaration of group.declarations) {
        this.groupOf.set(declaration, group);
        list(this.named, declaration.name, declaration);
        for (const name of new Set(privateMembers(declaration)))
          list(this.owners, name, declaration);
      }
    }
    this.ancestry = new Ancestry(view, library.path, this.groups);
    for (const group of this.groups) {
      for (const declaration of group.declarations) this.bySupertypes(group, declaration);
      for (const reference of group.references) this.byName(group, reference);
    }
    this.byPrivateExtensions();
    this.byVisibilityAnnotations();
    this.byDeferredImports(view, library);
  }

  private couple(
    first: DeclarationGroup,
    other: Declaration | DeclarationGroup,
    reason: string,
  ): void {
    const second = 'main' in other ? other : this.groupOf.get(other);
    if (second && second !== first) this.couplings.push({ first, second, reason });
  }

  /** Couples a group with what declares a private name that it uses. */
  private byName(group: DeclarationGroup, reference: Reference): void {
    const { name, kind, prefix } = reference;
    if (!name.startsWith('_') || kind === 'comment' || prefix !== undefined) return;
    const topLevel = kind === 'free' ? this.named.get(name) : undefined;
    for (const other of topLevel ?? [])
      this.couple(group, other, `${nameOf(group)} uses the private ${name}`);
    const owners = topLevel ? [] : (this.owners.get(name) ?? []);
    if (owners.every((declarer) => this.groupOf.get(declarer) === group)) return;
    const possible = this.receiverTypes(group, reference).flatMap((type) => this.ancestry.of(type));
    const likely = owners.filter((declarer) => possible.includes(declarer));
    for (const declarer of likely.length > 0 ? likely : owners)
      this.couple(
        group,
        declarer,
        `${nameOf(group)} ${likely.length > 0 || owners.length === 1 ? 'uses' : 'may use'} the private ${declarer.name}.${name}`,
      );
  }

  /** The classes of this library that the receiver can be, where its spelling shows that. */
  private receiverTypes(group: DeclarationGroup, reference: Reference): Declaration[] {
    const { kind, receiver } = reference;
    const owner = group.declarations.find((each) => contains(each, reference));
    if (!owner || kind === 'label') return [];
    if (kind === 'free' || receiver?.name === 'this' || receiver?.name === 'super') return [owner];
    if (!receiver) return [];
    const { name, declaredAt } = receiver;
    const typesCalled = (word: string): Declaration[] =>
      (this.named.get(word) ?? []).filter(
        (each) => each.kind !== 'variable' && each.kind !== 'function',
      );
    if (declaredAt === undefined) return typesCalled(name);

    const declared = receiverType(group, reference);
    if (declared === undefined || (declared !== 'Object' && typesCalled(declared).length === 0))
      return [];
    // A test or a cast may promote it to any other type that its member names.
    const member = owner.members.find((each) => contains(each, reference)) ?? owner;
    const mentioned = group.references.filter(
      (each) => each.kind === 'free' && contains(member, each),
    );
    return [declared, ...mentioned.map((each) => each.name)].flatMap(typesCalled);
  }

  /** Couples a type with the supertypes that it cannot have in another library, and a State with its widget. */
  private bySupertypes(group: DeclarationGroup, declaration: Declaration): void {
    const { name, kind, superclass, mixins, interfaces } = declaration;
    // A getter and its setter are two declarations.
    for (const twin of name === '' ? [] : (this.named.get(name) ?? []))
      this.couple(group, twin, `${name} is declared twice`);
    if (kind === 'extension') return;
    const direct = (types: readonly WrittenType[]): Declaration[] =>
      types.flatMap((type) => this.ancestry.declarationOf(type) ?? []);
    const [extended, implemented] = [
      direct([...(superclass ? [superclass] : []), ...mixins]),
      direct(interfaces),
    ];
    const restrict = (types: readonly Declaration[], modifiers: readonly string[]): void => {
      for (const type of types) {
        const modifier = modifiers.find((each) => type.modifiers.includes(each));
        if (modifier)
          this.couple(group, type, `${name} is a subtype of the ${modifier} ${type.name}`);
      }
    };
    const implementedAtAnyDepth = interfaces.flatMap((type) => this.ancestry.ofWritten(type));
    restrict(extended, ['sealed', 'final', 'interface']);
    restrict(implemented, ['sealed']);
    restrict(implementedAtAnyDepth, ['final', 'base']);

    // In another library, a private member of the same name would be another member.
    const ancestors = this.ancestry.of(declaration);
    const instanceMembers = (type: Declaration): string[] =>
      type.members.flatMap((each) =>
        isPrivate(each) && each.kind !== 'constructor' && !isStatic(each) ? each.name : [],
      );
    for (const type of ancestors) {
      const shared = instanceMembers(type).find(
        (member) =>
          implementedAtAnyDepth.includes(type) ||
          ancestors.some((other) => other !== type && instanceMembers(other).includes(member)),
      );
      if (shared !== undefined)
        this.couple(group, type, `${name} shares the private ${type.name}.${shared}`);
    }

    const state = superclass?.syntax;
    const widget =
      state?.kind === 'named' && state.name.endsWith('State') ? state.arguments[0] : undefined;
    for (const type of widget?.kind === 'named' ? (this.named.get(widget.name) ?? []) : []) {
      const isWidget =
        type.members.some((each) => each.name === 'createState') ||
        /Widget$/.test(
          type.superclass
            ? group.file.source.text.slice(type.superclass.start, type.superclass.end)
            : '',
        );
      if (isWidget) this.couple(group, type, `${name} is the State of the widget ${type.name}`);
    }
  }

  private byPrivateExtensions(): void {
    const extensions = this.groups.filter(
      ({ main }) => main.kind === 'extension' && isPrivate(main),
    );
    for (const group of extensions.length > 0 ? this.groups : []) {
      const usage = usageOf([group]);
      for (const other of extensions.filter(({ main }) => usage.mayApply(main)))
        this.couple(
          group,
          other,
          `${nameOf(group)} may use ${other.main.name === '' ? '' : 'the private '}${nameOf(other)}`,
        );
    }
  }

  /** Outside its library, the analyzer warns of a use of what is `@visibleForTesting` or `@protected`. */
  private byVisibilityAnnotations(): void {
    for (const [declaration, home] of this.groupOf) {
      for (const each of [declaration, ...declaration.members]) {
        const annotation = each.annotations.find(({ name }) => limitsVisibility.test(name));
        if (!annotation) continue;
        const name = each.name === 'new' ? declaration.name : each.name;
        const isMember = name !== declaration.name;
        const spelled = isMember ? `${declaration.name}.${name}` : name;
        for (const group of this.groups.filter((other) => other !== home)) {
          const inherits = this.ancestry.of(group.main).includes(declaration);
          if (inherits && annotation.name.endsWith('protected')) continue;
          const isUsed = group.references.some(
            ({ kind, name: used }) =>
              used === name &&
              (kind === 'free' ? !isMember || inherits : kind === 'selector' && isMember),
          );
          if (isUsed)
            this.couple(
              group,
              home,
              `${nameOf(group)} may use ${spelled}, which is @${annotation.name}`,
            );
        }
      }
    }
  }

  /** Couples all users of a deferred import, since `loadLibrary` loads it for one importing library only. */
  private byDeferredImports(view: View, { path }: ParsedLibrary): void {
    for (const { prefix } of view.imports(path).filter(({ deferred }) => deferred)) {
      const [first, ...others] = this.groups.filter(({ references }) =>
        references.some((each) => each.kind === 'free' && each.prefix === prefix),
      );
      for (const other of others)
        if (first)
          this.couple(
            other,
            first,
            `${nameOf(other)} and ${nameOf(first)} share the deferred import ${prefix ?? ''}`,
          );
    }
  }
}
