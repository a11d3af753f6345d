/** Finds the functions that a `@JsonKey` names, such as its `fromJson`. */
import { evaluated, type Declared, type Expression } from '../../dart/outline/outline.js';
import { problemAt, type Problem } from '../../diagnostics/diagnostic.js';
import {
  findDeclared,
  referentOf,
  scoped,
  splitReference,
  type ScopedExpression,
} from '../../project/constants/references.js';
import { selfOf } from '../../project/types/hierarchy.js';
import {
  dynamicType,
  ownType,
  resolveType,
  scopeOf,
  withTypeParameters,
  type DartType,
} from '../../project/types/types.js';
import type { View } from '../../project/view.js';
import { findSdkFunction } from '../shared/sdk-functions.js';
import { findConstructor } from './inheritance.js';
import type { PartNames } from './part-names.js';
import { normalized } from './types.js';

export interface NamedFunction {
  /** What stands before the parentheses of a call. */
  readonly spell: (names: PartNames) => string;
  readonly isConstConstructor: boolean;
  readonly parameters: readonly {
    readonly named: boolean;
    readonly required: boolean;
    readonly type: () => DartType;
  }[];
  readonly returns: () => DartType;
}

/** Undefined if `value`, which is written in `owner`, is not known to be a function. */
export function findFunction(
  view: View,
  owner: Declared,
  value: Expression,
): NamedFunction | undefined {
  const expression = evaluated(value);
  // json_serializable drops the type arguments of `parse<int>`.
  const written = scoped({ ...expression, text: expression.text.replace(/<.*>/, '') }, owner);
  const referent = referentOf(view, written);
  if (referent?.target.kind === 'function' || referent?.target.kind === 'method') {
    const { declared, target } = referent;
    const scope = withTypeParameters(scopeOf(declared, []), target.typeParameters);
    const resolve = (type = target.type): DartType =>
      type ? normalized(view, resolveType(view, scope, type)) : dynamicType;
    return {
      spell: (names) =>
        names.declarationName(declared) + (target.kind === 'method' ? `.${target.name}` : ''),
      isConstConstructor: false,
      parameters: (target.parameters ?? []).map(({ named, required, type }) => ({
        named,
        required,
        type: () => (type ? resolve(type) : dynamicType),
      })),
      returns: resolve,
    };
  }
  return constructorNamed(view, written) ?? sdkFunction(view, written);
}

function constructorNamed(view: View, written: ScopedExpression): NamedFunction | undefined {
  const { owner, member } = splitReference(view, written) ?? {};
  if (owner === undefined || member === undefined) return undefined;
  const declared = findDeclared(view, written.origin.library, owner);
  const found = declared && findConstructor(view, selfOf(declared), member);
  if (!found) return undefined;
  return {
    spell: (names) => names.declarationName(declared) + (member === 'new' ? '' : `.${member}`),
    isConstConstructor: found.isConst,
    parameters: found.inputs.map((input) => ({
      ...input,
      type: () => normalized(view, input.type()),
    })),
    returns: () => ownType(declared),
  };
}

function sdkFunction(view: View, written: ScopedExpression): NamedFunction | undefined {
  const found = findSdkFunction(view, written);
  if (!found) return undefined;
  const { library, name, member, returns, parameter } = found;
  return {
    spell: (names) => names.sdk(library, name) + (member && member !== 'new' ? `.${member}` : ''),
    isConstConstructor: false,
    parameters: parameter
      ? [{ named: false, required: true, type: () => normalized(view, parameter) }]
      : [],
    returns: () => normalized(view, returns),
  };
}

export function unknownFunction(owner: Declared, value: Expression): Problem {
  const message = `dartgen cannot read the function ${value.text}`;
  const hint = `If it is in a package, run 'dart pub get'. Otherwise call it from a top-level function of your own, and name that here.`;
  return problemAt('unknown-constant', owner.source, value, message, hint);
}
