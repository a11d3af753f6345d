/** Reads the constructors that a person wrote: what each takes, and which field each input ends up in. */
import { bareName } from '../code/identifiers.js';
import {
  pairArguments,
  type Expression,
  type Initializer,
  type Member,
} from '../dart/outline/outline.js';
import { handWritten } from '../interop/dartgenerate/members.js';
import { freezedDefault } from '../interop/freezed/annotations.js';
import { scoped, type ScopedExpression } from '../project/constants/references.js';
import type { Ancestor } from '../project/types/hierarchy.js';
import { coreType, dynamicType, resolveType, type DartType } from '../project/types/types.js';
import type { View } from '../project/view.js';
import { typeOf } from './fields.js';

/** A parameter of a constructor, as its caller sees it. */
export interface Input {
  /** The name as a caller spells it, which is `count` for `this._count`. */
  readonly name: string;
  readonly named: boolean;
  readonly required: boolean;
  /** A function, so that a type which nobody needs is never resolved and cannot cause an error. */
  readonly type: () => DartType;
  /** The name of the field that it is known to set. */
  readonly field?: string;
  readonly default?: ScopedExpression;
}

export interface Constructor {
  /** `new` for the unnamed one. */
  readonly name: string;
  readonly isFactory: boolean;
  readonly isConst: boolean;
  readonly inputs: readonly Input[];
}

/** Gives a constructor of the superclass by its name. It may be a generated one. */
export type SuperConstructors = (name: string) => Constructor | undefined;

export function writtenConstructors({ declared }: Pick<Ancestor, 'declared'>): Member[] {
  return handWritten(declared.declaration).filter(({ kind }) => kind === 'constructor');
}

/** The call of another constructor that ends the initializer list. `super()` if there is none. */
export function delegationOf({ initializers }: Member): Initializer & { kind: 'super' | 'this' } {
  return (
    initializers?.find((each) => each.kind !== 'field') ?? {
      kind: 'super',
      name: 'new',
      arguments: [],
    }
  );
}

export function readConstructor(
  view: View,
  self: Ancestor,
  member: Member,
  above: SuperConstructors,
): Constructor {
  const { declared, scope } = self;
  const delegation = delegationOf(member);
  const forwarded = member.parameters.filter(({ initializes }) => initializes === 'super');
  const next =
    forwarded.length + delegation.arguments.length > 0
      ? delegateOf(view, self, member, above)
      : undefined;
  const passed = pairArguments(next?.inputs ?? [], delegation.arguments);
  const inputs = member.parameters.map((parameter): Input => {
    const { name, named, required, initializes } = parameter;
    const inherited =
      initializes !== 'super'
        ? undefined
        : named
          ? next?.inputs.find((input) => input.named && input.name === name)
          : next?.inputs[forwarded.indexOf(parameter)];
    const own =
      initializes === 'this'
        ? declared.declaration.members.find((each) => each.name === name && each.kind === 'field')
        : undefined;
    const type = (): DartType => {
      if (parameter.type) return resolveType(view, scope, parameter.type);
      if (own) return typeOf(view, { owner: self, member: own }) ?? coreType('Never');
      return inherited?.type() ?? dynamicType;
    };
    const isPassed = (value: Expression | undefined): boolean =>
      value?.kind === 'name' && value.text === name;
    const assigned = member.initializers?.find(
      (each) => each.kind === 'field' && isPassed(each.value),
    );
    const field =
      own?.name ??
      inherited?.field ??
      assigned?.name ??
      passed.find(([, value]) => isPassed(value))?.[0].field;
    const value = parameter.defaultValue ?? freezedDefault(parameter);
    return {
      name: bareName(name),
      named,
      required,
      type,
      field,
      default: value ? scoped(value, declared) : inherited?.default,
    };
  });
  const { name, modifiers } = member;
  return {
    name,
    isFactory: modifiers.includes('factory'),
    isConst: modifiers.includes('const'),
    inputs,
  };
}

/** The constructor that `member` calls. Redirections are followed one step, so a loop of them ends. */
function delegateOf(
  view: View,
  self: Ancestor,
  member: Member,
  above: SuperConstructors,
): Constructor | undefined {
  const { kind, name } = delegationOf(member);
  if (kind === 'super') return above(name);
  const target = writtenConstructors(self).find(
    (each) => each.name === name && delegationOf(each).kind === 'super',
  );
  return target && readConstructor(view, self, target, above);
}
