/** Offers the methods of mapper classes as converters for nested values. */
import type { Code } from '../../code/code.js';
import { method } from '../../code/expressions.js';
import { optionIn } from '../../dart/outline/options.js';
import { accepts, isStatic, type Declaration, type Member } from '../../dart/outline/outline.js';
import { findPragma, pragmasOf, type Pragma } from '../../dart/outline/pragmas.js';
import {
  isIgnoredBySmartstruct,
  smartstructMarker,
} from '../../interop/smartstruct/annotations.js';
import { ancestorsOf, type Ancestor, type MemberOf } from '../../project/types/hierarchy.js';
import { ownType, resolveType } from '../../project/types/types.js';
import type { View } from '../../project/view.js';
import type { ClassContext } from '../generator.js';
import type { Names } from '../shared/names.js';
import type { Converter } from './mapping.js';

export function isMapper(declaration: Declaration): boolean {
  return (findPragma(declaration, 'mapper') ?? smartstructMarker(declaration)) !== undefined;
}

/** `@pragma('map', {...})`, which is about a whole method. */
export function methodPragma(member: Member): Pragma | undefined {
  return pragmasOf(member).find(({ name, detail }) => name === 'map' && detail === undefined);
}

export function isIgnored(member: Member): boolean {
  return (
    isIgnoredBySmartstruct(member) ||
    optionIn(methodPragma(member)?.options, 'ignore')?.text === 'true'
  );
}

/**
 * The members that the mapper has or inherits, one for each name. An implemented one wins over an
 * interface's.
 */
export function membersOf(view: View, self: Ancestor): MemberOf[] {
  const inherited = ancestorsOf(view, self);
  const found = new Map<string, MemberOf>();
  for (const owner of ancestorsOf(view, self, true)) {
    const isInterface = !inherited.some(
      ({ declared }) => declared.declaration === owner.declared.declaration,
    );
    for (const member of owner.declared.declaration.members) {
      if (member.kind === 'constructor' || member.kind === 'setter') continue;
      if (owner !== self && isStatic(member)) continue;
      if (!isInterface) found.set(member.name, { owner, member });
      else if (found.get(member.name)?.member.isAbstract ?? true)
        found.set(member.name, { owner, member: { ...member, isAbstract: true } });
    }
  }
  return [...found.values()];
}

/**
 * The mapper's methods that take one value. `instance` builds the call of an instance method, and
 * without it only static methods count.
 */
export function convertersOf(
  { view, declared }: ClassContext,
  mapper: Ancestor,
  instance?: (name: string, value: Code, names: Names) => Code,
): Converter[] {
  const { name: className } = mapper.declared.declaration;
  return membersOf(view, mapper).flatMap(({ owner, member }): Converter[] => {
    const { name, kind, type, parameters, typeParameters, isAbstract } = member;
    const taken = parameters[0]?.type;
    const isHidden = name.startsWith('_') && owner.declared.library !== declared.library;
    if (kind !== 'method' || !type || !taken || !accepts(member, 1) || isHidden) return [];
    if (typeParameters.length > 0 || isIgnored(member) || !/^[\w$]+$/.test(name)) return [];
    const invoke: Converter['call'] | undefined = isStatic(member)
      ? (value, names) => method(names.name(ownType(mapper.declared)), name, [value])
      : instance && ((value, names) => instance(name, value, names));
    if (!invoke) return [];
    const [from, to] = [
      resolveType(view, owner.scope, taken),
      resolveType(view, owner.scope, type),
    ];
    return [{ label: `${className}.${name}`, from, to, isGenerated: isAbstract, call: invoke }];
  });
}
