/** The instance fields of a class, with those that it inherits and mixes in. */
import type { Expression, Member, WrittenType } from '../dart/outline.js';
import { findPragma, pragmasOf, type Pragma } from '../dart/pragmas.js';
import { parseType } from '../dart/type-syntax.js';
import { mapAll, problemAt } from '../diagnostics/diagnostic.js';
import { nearest } from '../diagnostics/suggest.js';
import {
  findInstanceMember,
  isInstanceMember,
  lineage,
  type Ancestor,
  type MemberOf,
} from '../project/hierarchy.js';
import { dynamicType, resolveType, type DartType } from '../project/types.js';
import type { View } from '../project/view.js';

export interface Field extends MemberOf {
  readonly name: string;
  readonly type: DartType;
  readonly inherited: boolean;
  /** Its own `@pragma('json...')`, or that of the field that it overrides. */
  readonly json?: Pragma;
}

/** In the order of declaration, a superclass's first. */
export function instanceFields(view: View, self: Ancestor): Field[] {
  const found = new Map<string, MemberOf & { json?: Pragma }>();
  for (const owner of lineage(view, self)) {
    for (const member of owner.declared.declaration.members) {
      const json = jsonPragma(owner, member);
      if (member.kind !== 'field' || !isInstanceMember(member)) continue;
      if (member.name.startsWith('_') && owner.declared.library !== self.declared.library) {
        if (!json) continue;
        const message = `${self.declared.declaration.name} cannot reach ${member.name}, which is private to another library`;
        throw problemAt(owner.declared.source, member.nameSpan, message, 'Make the field public.');
      }
      found.set(member.name, { owner, member, json: json ?? found.get(member.name)?.json });
    }
  }
  return mapAll([...found.values()], ({ owner, member, json }) => ({
    owner,
    member,
    json,
    name: member.name,
    type: typeOf(view, { owner, member }),
    inherited: owner !== self,
  }));
}

function jsonPragma({ declared }: Ancestor, member: Member): Pragma | undefined {
  if (member.annotations.length === 0) return undefined;
  const json = findPragma(member, 'json');
  const slip = json ? undefined : pragmasOf(member).find(({ name }) => nearest(name, ['json']));
  if (slip) {
    const meant = slip.detail === undefined ? 'json' : `json:${slip.detail}`;
    throw problemAt(
      declared.source,
      slip.span,
      `unknown marker '${slip.name}'`,
      `Did you mean '${meant}'?`,
    );
  }
  return json;
}

function typeOf(view: View, { owner, member }: MemberOf): DartType {
  if (member.type) return resolveType(view, owner.scope, member.type);
  const above = findInstanceMember(lineage(view, owner, true).slice(0, -1), member.name);
  if (above) return typeOf(view, above);
  if (!member.initializer) return dynamicType;
  const written = evidentType(view, owner, member.initializer);
  if (written) return resolveType(view, owner.scope, written);
  const message = `dartgen cannot tell the type of ${member.name}`;
  throw problemAt(owner.declared.source, member.nameSpan, message, "Write the field's type.");
}

/** The type of an initializer, where it can be seen without inference. */
function evidentType(
  view: View,
  { declared }: Ancestor,
  value: Expression,
): WrittenType | undefined {
  const type = (text: string): WrittenType => ({
    start: value.start,
    end: value.end,
    syntax: parseType(text),
  });
  const { text } = value;
  switch (value.kind) {
    case 'string':
      return type('String');
    case 'literal':
      if (text === 'null') return type('dynamic');
      if (text === 'true' || text === 'false') return type('bool');
      return type(/^-?(?:0x[\da-f_]+|[\d_]+)$/i.test(text) ? 'int' : 'double');
    case 'list':
    case 'setOrMap': {
      if (value.typeArguments === '' && value.elements.length > 0) return undefined;
      const list = type(`List${value.typeArguments}`);
      if (value.kind === 'list') return list;
      const isSet = list.syntax.kind === 'named' && list.syntax.arguments.length === 1;
      return type((isSet ? 'Set' : 'Map') + value.typeArguments);
    }
    case 'call': {
      const name = value.callee.text.replace(/^(?:const|new) /, '');
      const [origin] = /^[\w$]+$/.test(name) ? view.lookup(declared.library, name).origins : [];
      const target = origin && view.declared(origin, name)?.declaration;
      const isComplete =
        target?.kind === 'class' &&
        (target.typeParameters.length === 0 || value.typeArguments !== '');
      return isComplete ? type(name + value.typeArguments) : undefined;
    }
    default:
      return undefined;
  }
}
