/** `copyWith`, as a getter or as a method. `deep-copy.ts` has the classes behind a deep one. */
import { assignedLater } from '../../classes/class-model.js';
import {
  copierName,
  copyingSupertypes,
  copyPlanOf,
  type CopyParameter,
  type CopyPlan,
} from '../../classes/copying.js';
import { writtenOptions } from '../../classes/options.js';
import { isCollection, type DataField } from '../../classes/state.js';
import type { Code } from '../../code/code.js';
import {
  call,
  lambda,
  namedLambda,
  operation,
  parenthesized,
  property,
} from '../../code/expressions.js';
import { unusedName } from '../../code/identifiers.js';
import {
  assign,
  functionType,
  isList,
  methodDeclaration,
  returns,
  typed,
  withDefault,
  type Body,
} from '../../code/members.js';
import { parameterList } from '../../code/pieces.js';
import { supportCall } from '../../codecs/checked.js';
import { itemsOf } from '../../dart/outline/options.js';
import { isConcrete, stringOf } from '../../dart/outline/outline.js';
import { problemAt, type Problem } from '../../diagnostics/diagnostic.js';
import { findInstanceMember } from '../../project/types/hierarchy.js';
import { isSameType, isSubtype } from '../../project/types/subtypes.js';
import {
  admitsNull,
  isCore,
  resolveType,
  withNullability,
  type DartType,
} from '../../project/types/types.js';
import type { MemberGenerator } from '../shared/members.js';
import type { Names } from '../shared/names.js';
import { argumentWithoutValue } from './construction.js';
import { copierType } from './copier-names.js';
import { construct, type DataClass } from './data-class.js';
import { asStored } from './unmodifiable.js';
import { flagArguments, keptValue } from './unset-defaults.js';

export const copyWith: MemberGenerator<DataClass> = {
  name: 'copyWith',
  kind: 'instance',
  wanted: (data) =>
    data.kind === 'concrete'
      ? !data.options.without.includes('copyWith')
      : copyPlanOf(data.context, data.self, data) !== undefined,
  build: (data) => {
    const { context, supertypes } = data;
    const plan = copyPlanOf(context, data.self, data) ?? { style: 'getter', parameters: [] };
    const overridden = copyingSupertypes(context, data);
    requireValidOverride(data, plan, overridden);
    const isOverride =
      plan.style === 'method' ||
      overridden.length > 0 ||
      findInstanceMember(supertypes, 'copyWith');
    const annotation = isOverride ? context.names.core('override') : undefined;
    return { getter: asGetter, deep: asDeepGetter, method: asMethod }[plan.style](
      data,
      plan,
      annotation,
    );
  },
};

/** A parameter that can tell "null" from "not given". */
export function keepingParameter(names: Names, { name }: CopyParameter): Code {
  return typed(
    `${names.core('Object')}?`,
    withDefault(name, property(names.supportPrefix(), 'keep')),
  );
}

/**
 * Builds the copy. `valueOf` chooses between a parameter and the `current` value of its field. `finish`
 * gets the code for the finished object. `owner` is the original, where that is not `this`.
 */
export function copyBody(
  data: DataClass,
  { parameters }: CopyPlan,
  valueOf: (parameter: CopyParameter, current: Code) => Code,
  finish = (copy: Code): Code => copy,
  owner?: string,
): Code | Code[] {
  const valueFor = (field: DataField): Code => {
    const parameter = parameters.find(({ member }) => member.name === field.name);
    if (!parameter) return field.name;
    const current = owner ? property(owner, field.name) : currentValue(parameter);
    return valueOf(parameter, keptValue(data, field, current, owner));
  };
  const later = assignedLater(data);
  const built = construct(
    data,
    (input) => (input.field ? valueFor(input.field) : argumentWithoutValue(data, input)),
    later.length > 0,
    flagArguments(data, ({ name }) => (owner ? property(owner, name) : name)),
  );
  if (later.length === 0) return finish(built);
  const copy = unusedName('copy', (name) => parameters.some((each) => each.name === name));
  const statements = later.map((field) =>
    assign(`${copy}.${field.name}`, asStored(data, field.type, valueFor(field))),
  );
  return [assign(`final ${copy}`, built), ...statements, returns(finish(copy))];
}

function currentValue({ name, member }: CopyParameter): string {
  return name === member.name ? `this.${name}` : member.name;
}

/**
 * The getter returns a function. The function's type has the fields' real types, so callers cannot
 * pass a wrong null. Its body takes `Object?`, so it can tell "null" from "not given".
 */
function asGetter(data: DataClass, plan: CopyPlan, annotation: string | undefined): Code {
  const { names } = data.context;
  const { parameters } = plan;
  const body = (): Body => {
    const named = parameters.map((each) => keepingParameter(names, each));
    const copy = copyBody(data, plan, (each, current) =>
      supportCall(data.codecs, 'pick', each.name, current),
    );
    if (named.length === 0 || !names.lints.has('avoid_types_on_closure_parameters'))
      return namedLambda(named, copy);
    // The fix for that lint would remove the types, without which the closure does not compile.
    const name = unusedName(names.local('build'), (each) =>
      data.fields.some((field) => field.name === each),
    );
    const parts = {
      returns: names.type(data.type),
      parameters: parameterList([], named),
      body: copy,
    };
    return [methodDeclaration(name, parts), ...(isList(copy) ? [''] : []), returns(name)];
  };
  return methodDeclaration('get copyWith', {
    annotation,
    returns: functionType(
      names.type(data.type),
      [],
      parameters.map(({ name, type }) => typed(names.type(type), name)),
    ),
    body: data.kind === 'sealed' ? undefined : body(),
  });
}

function asDeepGetter(
  { context: { names }, type, kind }: DataClass,
  _: CopyPlan,
  annotation: string | undefined,
): Code {
  const name = copierName(type.name);
  return methodDeclaration('get copyWith', {
    annotation,
    returns: copierType(names, name, type.arguments, names.type(type)),
    body: kind === 'sealed' ? undefined : call(`_${name}`, ['this', lambda(['copy'], 'copy')]),
  });
}

/**
 * A method has only one signature. Where a field cannot be null, null means "not given". Where it
 * can, the default must be a constant that no caller has. A collection has one of its own type. Any
 * other parameter must be `Object?`, and the value's type is checked when the method runs.
 */
function asMethod(data: DataClass, plan: CopyPlan, annotation: string | undefined): Code {
  const { names } = data.context;
  const mayBeNull = ({ type }: CopyParameter): boolean =>
    admitsNull(type) || type.kind === 'parameter';
  const parameters = plan.parameters.map((each) =>
    mayBeNull(each)
      ? (keepingCollection(data, each) ?? keepingParameter(names, each))
      : typed(names.type(withNullability(each.type, true)), each.name),
  );
  return methodDeclaration('copyWith', {
    annotation,
    returns: names.type(data.type),
    parameters: parameterList([], parameters),
    body: copyBody(data, plan, (each, current) =>
      mayBeNull(each)
        ? supportCall(data.codecs, pickerFor(each.type), each.name, current)
        : operation(
            '??',
            each.name,
            typeof current === 'string' ? current : parenthesized(current),
          ),
    ),
  });
}

/**
 * A parameter with the collection's own type, and a default that means "not given". Undefined for any
 * other field, and where the inherited `copyWith` may take a wider type, which an override must too.
 */
function keepingCollection(
  { context: { view, names }, supertypes }: DataClass,
  { name, member, type }: CopyParameter,
): Code | undefined {
  if (!isCollection(type)) return undefined;
  const mayTakeMore = supertypes.some(({ declared: { declaration }, scope }) =>
    declaration.members.some((each) => {
      if (each.name === member.name) {
        const syntax = each.type?.syntax;
        return syntax?.kind === 'named' && scope.bindings.has(syntax.name);
      }
      const above = each.name === 'copyWith' && each.parameters.find((one) => one.name === name);
      return above && !(above.type && isSubtype(view, resolveType(view, scope, above.type), type));
    }),
  );
  const keep = `keep${type.name === 'Iterable' ? 'List' : type.name}`;
  return mayTakeMore
    ? undefined
    : typed(names.type(type), withDefault(name, property(names.supportPrefix(), keep)));
}

/** The parameter's type is `Object?`, so a caller's `1` arrives as an int and must become a double. */
function pickerFor(type: DartType): string {
  return isCore(type, 'double') ? 'pickDouble' : 'pick';
}

/** Throws if the generated `copyWith` could not override those that the class inherits. */
function requireValidOverride(
  data: DataClass,
  plan: CopyPlan,
  overridden: ReturnType<typeof copyingSupertypes>,
): void {
  const { context, supertypes } = data;
  const { view } = context;
  const { source, declaration } = context.declared;
  const conflict = (message: string, hint: string): Problem =>
    problemAt('member-conflict', source, declaration.nameSpan, message, hint);
  const written = findInstanceMember(supertypes, 'copyWith');
  const writer = written?.owner.declared.declaration.name ?? 'ThemeExtension';
  const extras = writtenOptions(context.declared).expression('with');
  const asksForDeep = extras && itemsOf(extras).some((item) => stringOf(item) === 'deepCopy');
  if ((plan.style === 'method' && asksForDeep) || (plan.style === 'deep' && written))
    throw conflict(
      `a deep copyWith cannot override the copyWith of ${writer}`,
      "Take 'deepCopy' away.",
    );
  const misfit =
    written && plan.style === 'method' ? unmatchedParameter(data, plan, written) : undefined;
  if (misfit !== undefined)
    throw conflict(
      `the copyWith of ${writer} has ${misfit}, so the generated one cannot override it`,
      "Write copyWith yourself, or say 'without': ['copyWith'].",
    );
  for (const { owner, plan: theirs } of overridden) {
    const { name, members } = owner.declared.declaration;
    if (theirs.style !== plan.style)
      throw conflict(
        `the copyWith of ${name} is of another kind, so this one could not override it`,
        `Give ${name} 'deepCopy' too if this class has it, or say 'without': ['copyWith'] on ${name}.`,
      );
    for (const { member, type } of isConcrete(owner.declared.declaration) ? data.fields : []) {
      const other = members.find((each) => each !== member && each.name === member.name)?.type;
      if (!other || isSameType(view, resolveType(view, owner.scope, other), type)) continue;
      throw conflict(
        `${member.name} has another type in ${name}, so this copyWith could not override that one`,
        `Give both one type, or say 'without': ['copyWith'] on ${name}.`,
      );
    }
  }
}

/** Describes a part of the inherited method's signature that the generated one would lack. */
function unmatchedParameter(
  { context }: DataClass,
  { parameters }: CopyPlan,
  inherited: NonNullable<ReturnType<typeof findInstanceMember>>,
): string | undefined {
  const { member, owner } = inherited;
  if (member.typeParameters.length > 0) return 'type parameters';
  const misfit = member.parameters.find(({ name, named, type: written }) => {
    const own = parameters.find((each) => each.name === name);
    if (!named || !own) return true;
    if (admitsNull(own.type) || own.type.kind === 'parameter') return false;
    return (
      !written ||
      !isSubtype(
        context.view,
        resolveType(context.view, owner.scope, written),
        withNullability(own.type, true),
      )
    );
  });
  return misfit && `a parameter ${misfit.name} that fits no field`;
}
