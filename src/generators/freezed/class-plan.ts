/** All that the printers need to know about a freezed class, with its types resolved. */
import { isCore, type TypeResolver } from '../../project/types/types.js';
import type { ObjectMember } from '../parts/known-supertypes.js';
import type { PartContext } from '../parts/part-generator.js';
import { refuse } from './checks.js';
import { importsDiagnostics } from './imports.js';
import { declares, inheritedObjectMembers } from './inherited-members.js';
import {
  isPrimary,
  isVersion2,
  type CaseField,
  type FreezedClass,
  type UnionCase,
} from './model.js';
import type { CasePlan, CaseProperty, SharedProperties } from './properties.js';
import { PropertyTypes } from './property-types.js';
import { sharedProperties } from './shared-properties.js';
import { textOf } from './source-text.js';

export interface ClassPlan extends FreezedClass, SharedProperties {
  readonly cases: readonly CasePlan[];
  readonly hasEquality: boolean;
  readonly hasToString: boolean;
  readonly hasDiagnostics: boolean;
  readonly inherited: ReadonlySet<ObjectMember>;
}

export function planClass(
  context: PartContext,
  resolver: TypeResolver,
  owner: FreezedClass,
): ClassPlan {
  const { declared, options } = owner;
  const types = new PropertyTypes(context, resolver, owner);
  const cases = owner.cases.map((unionCase) => ({
    ...unionCase,
    properties: unionCase.fields.map((field) => caseProperty(owner, types, unionCase, field)),
  }));
  const needsSupertypes = options.equal !== false || options.toStringOverride === undefined;
  const inherited = needsSupertypes
    ? inheritedObjectMembers(context, resolver, owner)
    : new Set<ObjectMember>();
  const hasOwnEquality =
    declares(declared.declaration, '==') || (isVersion2(owner) && inherited.has('=='));
  const hasToString =
    options.toStringOverride ??
    !(declares(declared.declaration, 'toString') || inherited.has('toString'));
  return {
    ...owner,
    ...sharedProperties(owner, types, cases),
    cases,
    hasEquality: options.equal ?? !hasOwnEquality,
    hasToString,
    hasDiagnostics: hasToString && importsDiagnostics(context),
    inherited,
  };
}

function caseProperty(
  owner: FreezedClass,
  types: PropertyTypes,
  { member }: UnionCase,
  field: CaseField,
): CaseProperty {
  const { name, parameter, isFinal, documentation } = field;
  const type = types.ofParameter(parameter);
  const needsValue = !parameter.required && !field.defaultValue && !isPrimary(member);
  if (needsValue && !type.resolved.nullable && !isCore(type.resolved, 'dynamic')) {
    const message = `'${name}' is optional, but it has no default and cannot be null`;
    refuse(
      owner,
      parameter,
      message,
      "Add 'required' or @Default(...), or make its type nullable.",
    );
  }
  return {
    name,
    type,
    isFinal,
    documentation,
    annotations: field.annotations.map((each) => textOf(owner.declared.source, each)),
    isWrapped:
      owner.options.makeCollectionsUnmodifiable &&
      type.collection !== undefined &&
      !field.isInherited,
    field,
  };
}
