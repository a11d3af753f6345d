/** What the type of a property means for its equality, its copies and its getter. */
import type { Parameter, WrittenType } from '../../dart/outline/outline.js';
import type { Span } from '../../diagnostics/diagnostic.js';
import { memoized } from '../../project/memoized.js';
import { selfOf } from '../../project/types/hierarchy.js';
import { withSupertypes } from '../../project/types/subtypes.js';
import {
  dynamicType,
  isCore,
  resolveType,
  scopeOf,
  withNullability,
  type DartType,
  type NamedType,
  type TypeResolver,
  type TypeScope,
} from '../../project/types/types.js';
import { knownSupertype, unfetchedLibrariesOf } from '../parts/known-supertypes.js';
import type { PartContext } from '../parts/part-generator.js';
import { refuse } from './checks.js';
import type { FreezedClass } from './model.js';
import { readOptions } from './options.js';
import { textOf, typeArgumentsIn } from './source-text.js';
import { isGeneratedType, isOpaque, missingPackageOf } from './type-resolver.js';
import { spellType, typeKey } from './type-spelling.js';
import { upperBound } from './upper-bound.js';

export interface PropertyType {
  /** As the library spells it. */
  readonly text: string;
  readonly resolved: DartType;
  /** Null is a value of it, so `copyWith` needs another way to tell that an argument is missing. */
  readonly mayBeNull: boolean;
  /** Set if it is exactly one of the collections that a getter makes unmodifiable. */
  readonly collection: 'List' | 'Set' | 'Map' | undefined;
  readonly comparesDeeply: boolean;
  /** Set if it is a freezed class with `copyWith`, so that a copy can reach into it. */
  readonly copyable: CopyableClass | undefined;
}

export interface CopyableClass {
  /** An import prefix with its dot, or nothing. */
  readonly prefix: string;
  readonly name: string;
  readonly typeArguments: readonly string[];
}

const collections = ['List', 'Set', 'Map'] as const;

/** Resolves and describes the types that are written in one freezed class. */
export class PropertyTypes {
  private readonly known = new Map<string, PropertyType>();
  private readonly scope: TypeScope;

  constructor(
    private readonly context: PartContext,
    private readonly resolver: TypeResolver,
    private readonly owner: FreezedClass,
  ) {
    this.scope = selfOf(owner.declared).scope;
  }

  of(written: WrittenType | undefined): PropertyType {
    if (!written) return this.describe(dynamicType, 'dynamic');
    const text = textOf(this.scope.source, written);
    return memoized(this.known, text, () => {
      const type = resolveType(this.resolver, this.scope, written);
      const missing = type.kind === 'named' && missingPackageOf(this.context, type);
      if (missing) {
        const message = `${text} cannot be read, and the code for ${this.owner.name} depends on what it is`;
        const hint = `Run 'dart pub get', so that dartgen can read ${missing}.`;
        refuse(this.owner, written, message, hint, 'unreadable-package');
      }
      const described = this.describe(type, text);
      return {
        ...described,
        comparesDeeply: described.comparesDeeply || this.namesOtherPackage(written),
        copyable: type.kind === 'named' ? this.copyableClass(type, written) : undefined,
      };
    });
  }

  /** A parameter `this.name` or `super.name` without a type has that of the field. */
  ofParameter(parameter: Parameter): PropertyType {
    const { name, type, initializes } = parameter;
    if (type) return this.of(type);
    const { members } = this.owner.declared.declaration;
    const field =
      initializes && members.find((each) => each.kind === 'field' && each.name === name);
    if (field?.type) return this.of(field.type);
    if (initializes ?? !textOf(this.scope.source, parameter).endsWith(name)) {
      const message = `the type of '${name}' is not written before its name`;
      const hint = `Write it there. For a function, that is as in 'void Function() ${name}'.`;
      refuse(this.owner, parameter, message, hint, 'unwritten-type');
    }
    return this.of(undefined);
  }

  /** The type of a getter that stands for properties of all these types. */
  sharedBy(types: readonly PropertyType[], name: string, place: Span): PropertyType {
    const bound = types.reduce<DartType | undefined>(
      (left, { resolved }) =>
        left && upperBound(this.resolver, (parameter) => this.boundOf(parameter), left, resolved),
      types[0]?.resolved,
    );
    const same = bound && types.find(({ resolved }) => typeKey(resolved) === typeKey(bound));
    if (same) return same;
    const text = bound && this.spell(bound, types);
    if (bound && text !== undefined) return this.describe(bound, text);
    const all = [...new Set(types.map((type) => type.text))].join(' and ');
    const message = `dartgen cannot name the type that ${all} have in common, which the getter '${name}' needs`;
    const isUnfetched = (type: DartType): boolean =>
      type.kind === 'named' &&
      withSupertypes(this.resolver, type).some((each) => unfetchedLibrariesOf(each).length > 0);
    const hint =
      !bound && types.some(({ resolved }) => isUnfetched(resolved))
        ? "Run 'dart pub get'."
        : 'Give the parameters the same type, or different names.';
    return refuse(this.owner, place, message, hint, 'unknown-type');
  }

  private spell(type: DartType, similar: readonly PropertyType[] = []): string | undefined {
    const key = typeKey(withNullability(type, false));
    const written = similar.find(({ resolved }) => typeKey(resolved) === key);
    if (written) return written.text + (type.nullable ? '?' : '');
    return spellType(this.context, type);
  }

  private describe(type: DartType, text: string): PropertyType {
    return {
      text,
      resolved: type,
      mayBeNull: this.mayBeNull(type),
      collection: collections.find((name) => isCore(type, name)),
      comparesDeeply: this.mayBeCollection(type),
      copyable: undefined,
    };
  }

  /** The bound of a type parameter. One that is another type parameter is followed to its own bound. */
  private boundOf(name: string): DartType | undefined {
    const { typeParameters } = this.owner.declared.declaration;
    let type: DartType = { kind: 'parameter', name, nullable: false };
    // Counting the steps ends a cycle of bounds, which is not valid Dart.
    for (let steps = typeParameters.length; steps > 0 && type.kind === 'parameter'; steps--) {
      const current: string = type.name;
      const nullable: boolean = type.nullable;
      const bound = typeParameters.find((parameter) => parameter.name === current)?.bound;
      if (!bound) return undefined;
      type = resolveType(this.resolver, this.scope, bound);
      if (nullable) type = withNullability(type, true);
    }
    return type.kind === 'parameter' ? undefined : type;
  }

  private mayBeNull(type: DartType): boolean {
    if (type.nullable || isCore(type, 'dynamic', 'Null')) return true;
    if (type.kind === 'named') return isGeneratedType(type);
    return type.kind === 'parameter' && this.mayBeNull(this.boundOf(type.name) ?? dynamicType);
  }

  /**
   * A deep comparison is `==` for all but collections, so it is also right for an opaque type. A type of
   * another package may be opaque before `pub get`. Treating it alike afterwards keeps the output unchanged.
   */
  private mayBeCollection(type: DartType): boolean {
    if (type.kind !== 'named') return type.kind === 'parameter';
    if (isCore(type, 'dynamic', 'Object') || this.mayBeOpaque(type)) return true;
    return withSupertypes(this.resolver, type).some((each) =>
      this.mayBeOpaque(each)
        ? isGeneratedType(each) || !knownSupertype(each.name)?.isPlain
        : isCore(each, 'Iterable', 'Map', 'Runes'),
    );
  }

  private mayBeOpaque(type: NamedType): boolean {
    return isOpaque(type) || this.isInOtherPackage(type.declared?.source.path);
  }

  /** This also holds for a typedef such as Flutter's `ValueChanged`, of which the resolved type has no trace. */
  private namesOtherPackage({ syntax }: WrittenType): boolean {
    if (syntax.kind !== 'named' || this.scope.bindings.has(syntax.name)) return false;
    const name = syntax.prefix === undefined ? syntax.name : `${syntax.prefix}.${syntax.name}`;
    const [origin] = this.resolver.lookup(this.scope.library, name).origins;
    return this.isInOtherPackage(origin?.file);
  }

  private isInOtherPackage(path: string | undefined): boolean {
    const { view, library } = this.context;
    return path !== undefined && view.packageRoot(path) !== view.packageRoot(library);
  }

  private copyableClass(type: NamedType, written: WrittenType): CopyableClass | undefined {
    const { declared, name } = type;
    const options = declared && readOptions(this.context, declared);
    if (!declared || !options || options.copyWith === false) return undefined;
    const spelled = this.spell({ ...type, arguments: [], nullable: false });
    const typeArguments = this.typeArgumentsOf(type, written);
    if (spelled === undefined || !typeArguments) {
      const message = `copyWith reaches into ${name}, which this library cannot name in full`;
      const hint = `Import the libraries that declare ${name} and its type arguments.`;
      refuse(this.owner, written, message, hint, 'unknown-type');
    }
    return { prefix: spelled.slice(0, -name.length), name, typeArguments };
  }

  private typeArgumentsOf(type: NamedType, written: WrittenType): string[] | undefined {
    const { syntax } = written;
    const isDirect = syntax.kind === 'named' && syntax.name === type.name;
    const asWritten = isDirect ? typeArgumentsIn(textOf(this.scope.source, written)) : undefined;
    if (asWritten !== undefined) return [asWritten];
    const spelled = this.argumentsOrBounds(type).map((each) => this.spell(each));
    return spelled.every((each) => each !== undefined) ? spelled : undefined;
  }

  /** A generic class that is written without type arguments has its bounds for them. */
  private argumentsOrBounds({ declared, arguments: given }: NamedType): readonly DartType[] {
    if (!declared || given.length > 0) return given;
    const scope = scopeOf(declared, []);
    return declared.declaration.typeParameters.map(({ bound }) =>
      bound ? resolveType(this.resolver, scope, bound) : dynamicType,
    );
  }
}
