/**
 * Converts a value through `toDomain`, `fromDomain`, `toEntity` and the like, whether those are
 * generated or hand-written.
 */
import { domainOf, entityOf } from '../../classes/counterparts.js';
import { construction, method } from '../../code/expressions.js';
import { accepts, isStatic, type Declared, type Member } from '../../dart/outline/outline.js';
import { handWritten } from '../../interop/dartgenerate/members.js';
import { asAncestor, type Ancestor } from '../../project/types/hierarchy.js';
import { isSubtype, nonNull, withSupertypes } from '../../project/types/subtypes.js';
import {
  dynamicType,
  resolveType,
  scopeOf,
  withNullability,
  type DartType,
  type NamedType,
} from '../../project/types/types.js';
import { isInRegion } from '../../regions/find.js';
import { applied, member, type Mapping, type Value } from './mapping.js';

/** The constructors and static methods that make a class from another. */
const makers = ['fromDomain', 'fromEntity'];
/** The methods that turn their object into one of another class. */
const givers = ['toDomain', 'toEntity', 'toModel', 'toDto'];

/** The extension that holds `toEntity` or `toModel` for the class of that name. */
export function mapperExtension(className: string): string {
  return `${className}Mapper`;
}

export function convertByConvention(
  mapping: Mapping,
  value: Value,
  target: DartType,
): Value | undefined {
  const [from, to] = [nonNull(value.type), nonNull(target)];
  if (from.kind !== 'named' || to.kind !== 'named') return undefined;
  return throughWritten(mapping, value, from, to) ?? throughGenerated(mapping, value, from, to);
}

function throughGenerated(
  mapping: Mapping,
  value: Value,
  from: NamedType,
  to: NamedType,
): Value | undefined {
  const { view, names } = mapping.context;
  const extension = (model: NamedType, on: NamedType): void => {
    if (model.declared) names.companion(model.declared, mapperExtension(on.name));
  };
  const domain = domainOf(view, from)?.type;
  if (domain && isSubtype(view, domain, to)) return member(value, 'toDomain', domain, []);
  const entity = entityOf(view, from)?.type;
  if (entity && isSubtype(view, entity, to)) {
    extension(from, from);
    return member(value, 'toEntity', entity, []);
  }
  const source = domainOf(view, to)?.type;
  if (source && isSubtype(view, from, source)) {
    const call = (code: Value['code']): Value['code'] =>
      method(names.name(to), 'fromDomain', [code]);
    return applied(mapping, value, { from: source, to, call });
  }
  const original = entityOf(view, to)?.type;
  if (!original || !isSubtype(view, from, original)) return undefined;
  extension(to, original);
  return member(value, 'toModel', to, []);
}

function throughWritten(
  mapping: Mapping,
  value: Value,
  from: NamedType,
  to: NamedType,
): Value | undefined {
  const { view, names } = mapping.context;
  const giver = (owner: Ancestor): { name: string; type: DartType } | undefined => {
    for (const each of handWritten(owner.declared.declaration)) {
      if (!givers.includes(each.name) || !isPlainMethod(each, 0) || isStatic(each)) continue;
      const type = each.type ? resolveType(view, owner.scope, each.type) : dynamicType;
      if (isSubtype(view, type, withNullability(to, true))) return { name: each.name, type };
    }
    return undefined;
  };
  for (const owner of withSupertypes(view, from).flatMap((each) => asAncestor(each) ?? [])) {
    const found = giver(owner);
    if (found) return member(value, found.name, found.type, []);
  }
  for (const declared of extensionsOn(mapping, from, to)) {
    const found = giver({ declared, scope: scopeOf(declared, []) });
    if (!found) continue;
    names.companion(declared, declared.declaration.name);
    return member(value, found.name, found.type, []);
  }
  const self = asAncestor(to);
  for (const each of self ? handWritten(self.declared.declaration) : []) {
    const isMaker = each.kind === 'constructor' || (isStatic(each) && isPlainMethod(each, 1));
    const taken = each.parameters[0]?.type;
    if (!self || !makers.includes(each.name) || !isMaker || !accepts(each, 1) || !taken) continue;
    const parameter = resolveType(view, self.scope, taken);
    if (!isSubtype(view, from, parameter)) continue;
    return applied(mapping, value, {
      from: parameter,
      to: withNullability(to, each.type?.syntax.nullable ?? false),
      call: (code) => construction(names.name(to), '', each.name, [code]),
    });
  }
  return undefined;
}

function isPlainMethod(each: Member, count: number): boolean {
  return each.kind === 'method' && each.typeParameters.length === 0 && accepts(each, count);
}

/** The hand-written extensions on `from` in the file of either class. */
function extensionsOn({ context: { view } }: Mapping, from: NamedType, to: NamedType): Declared[] {
  return [from, to].flatMap(({ declared: owner }) => {
    const outline = owner && view.dartFile(owner.source.path)?.outline;
    if (!owner || !outline) return [];
    return outline.declarations.flatMap((declaration) => {
      const { kind, type, typeParameters, name } = declaration;
      const isGenerated = isInRegion(outline.regions, declaration);
      if (kind !== 'extension' || !type || typeParameters.length > 0 || isGenerated) return [];
      const declared = { ...owner, declaration };
      const isNamed = /^[A-Za-z]/.test(name);
      return isNamed && isSubtype(view, from, resolveType(view, scopeOf(declared, []), type))
        ? [declared]
        : [];
    });
  });
}
