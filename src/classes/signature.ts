/** How a class is built: its constructors, and for a `data` class the one that `fromJson` and `copyWith` call. */
import { bareName, publicName } from '../code/identifiers.js';
import type { Member } from '../dart/outline/outline.js';
import { contains, problemAt, type Problem } from '../diagnostics/diagnostic.js';
import { isConstant, isFunction } from '../project/constants/constness.js';
import { scoped, type ScopedExpression } from '../project/constants/references.js';
import {
  isInstanceMember,
  ancestorsOf,
  superclassOf,
  type Ancestor,
} from '../project/types/hierarchy.js';
import { admitsNull, resolveType, type DartType } from '../project/types/types.js';
import type { View } from '../project/view.js';
import {
  delegationOf,
  readConstructor,
  writtenConstructors,
  type Constructor,
  type Input,
} from './constructors.js';
import { withoutWarnings, type ReadingContext } from './context.js';
import { inputFor, overridingInput, takesValue } from './generated-inputs.js';
import { mixinWithField } from './inheritance.js';
import { isData, isModel } from './markers.js';
import { classOptions, type ClassOptions } from './options.js';
import { dataFields, isCollection, type DataField } from './state.js';

/** An input of the constructor of a `data` class. */
export interface DataInput extends Omit<Input, 'field' | 'type'> {
  readonly type: DartType;
  readonly field?: DataField;
  /** The field's default, if a generated constructor cannot make it the parameter's. Null then stands for it. */
  readonly computed?: ScopedExpression;
  /** Set if a generated constructor notes whether the field was given, for `'writeDefault': false`. */
  readonly hasSetFlag?: boolean;
  /** Set if a generated constructor makes the collection unmodifiable. */
  readonly isWrapped?: boolean;
  /** Set if it does so on the way to a superclass that does not. */
  readonly isWrappedForSuper?: boolean;
  /** How a generated constructor gets the value into the field. */
  readonly route?: 'field' | 'superNamed' | 'superPositional' | 'body';
  /** Set if the field overrides one that the superclass's constructor sets, so the value goes to both. */
  readonly alsoToSuper?: 'named' | 'positional';
}

export interface Signature {
  readonly name: string;
  readonly isConst: boolean;
  readonly inputs: readonly DataInput[];
  /** Set if the constructor is hand-written. */
  readonly member?: Member;
  /** Set if the constructor is generated: the name of the one that it calls in the superclass. */
  readonly superName?: string;
}

export function signatureOf(
  context: ReadingContext,
  self: Ancestor,
  fields: readonly DataField[],
  options: ClassOptions,
): Signature {
  const own = ownConstructor(self, fields, options.constructorName);
  return own
    ? ownSignature(context, self, own, fields)
    : generatedSignature(context, self, fields, options);
}

function signatureOfOther(outer: ReadingContext, other: Ancestor): Signature {
  const context = withoutWarnings(outer);
  const options = classOptions(context, other);
  return signatureOf(context, other, dataFields(context, other, options), options);
}

/**
 * All the constructors that a caller can use. A generated one is worked out from the marker, never
 * read from the region, so it does not matter which file is generated first.
 */
export function constructorsOf(context: ReadingContext, self: Ancestor | undefined): Constructor[] {
  if (!self) return [];
  const { representation, aliased, kind, body } = self.declared.declaration;
  // `class A = B with C;` has the constructors of B.
  if (kind === 'class' && !body)
    return constructorsOf(context, checkedSuperclass(context.view, self));
  const own = writtenConstructors(self).map((member) => constructorOf(context, self, member));
  const andImplied = (name: string, inputs: Input[] = []): Constructor[] => [
    ...own,
    { name, isFactory: false, isConst: false, inputs },
  ];
  if (representation && aliased) {
    const { name, constructorName } = representation;
    const type = (): DartType => resolveType(context.view, self.scope, aliased);
    return andImplied(constructorName, [
      { name: bareName(name), named: false, required: true, type, field: name },
    ]);
  }
  const signature = isData(self) ? signatureOfOther(context, self) : undefined;
  if (signature && !signature.member) {
    const inputs = signature.inputs.map((input) => ({
      ...input,
      type: () => input.type,
      field: input.field?.name,
    }));
    return andImplied(signature.name, inputs);
  }
  const hasUnnamed = isModel(self) ? !own.some(({ name }) => name === 'new') : own.length === 0;
  return kind === 'class' && hasUnnamed ? andImplied('new') : own;
}

function constructorOf(context: ReadingContext, self: Ancestor, member: Member): Constructor {
  return readConstructor(context.view, self, member, (name) =>
    constructorsOf(context, checkedSuperclass(context.view, self)).find(
      (each) => each.name === name,
    ),
  );
}

/** The superclass. `ancestorsOf` throws for a class that inherits from itself, on which callers would loop. */
function checkedSuperclass(view: View, self: Ancestor): Ancestor | undefined {
  const parent = superclassOf(view, self);
  if (parent?.declared.declaration.superclass) ancestorsOf(view, self);
  return parent;
}

/**
 * Finds the hand-written constructor that takes the place of the one named `generated`. A named one
 * counts if it is primary or takes every field that needs a value. One that was typed in the region
 * stands beside the generated constructor, and does not take its place.
 */
function ownConstructor(
  self: Ancestor,
  fields: readonly DataField[],
  generated = 'new',
): Member | undefined {
  const constructors = writtenConstructors(self);
  const needed = fields.filter(
    ({ member, settable, type }) => !member.initializer && !(settable && admitsNull(type)),
  );
  const { region } = self.declared.declaration;
  const takesAll = ({ parameters, modifiers, nameSpan }: Member): boolean =>
    !(region && contains(region, nameSpan)) &&
    !modifiers.includes('factory') &&
    parameters.length > 0 &&
    parameters.every((parameter) => !parameter.required || fieldFor(parameter.name, fields)) &&
    needed.every((field) => parameters.some(({ name }) => fieldFor(name, fields) === field));
  return (
    constructors.find(
      ({ name, modifiers }) => name === generated || modifiers.includes('primary'),
    ) ??
    constructors.find(({ name, modifiers }) => name === 'new' && !modifiers.includes('factory')) ??
    constructors.find(takesAll)
  );
}

function fieldFor(parameter: string, fields: readonly DataField[]): DataField | undefined {
  return (
    fields.find(({ name }) => name === parameter) ??
    fields.find(({ name }) => name === `_${parameter}`)
  );
}

function ownSignature(
  context: ReadingContext,
  self: Ancestor,
  member: Member,
  fields: readonly DataField[],
): Signature {
  const { name, isConst, inputs } = constructorOf(context, self, member);
  const linked = inputs.map((input, position): DataInput => {
    // A parameter with a field's name sets that field, unless another one is known to.
    const namesake = fieldFor(member.parameters[position]?.name ?? '', fields);
    const isFree = !inputs.some((other) => other.field === namesake?.name);
    const field =
      fields.find((each) => each.name === input.field) ?? (isFree ? namesake : undefined);
    const isUntyped = !member.parameters[position]?.type && input.field === undefined;
    return { ...input, field, type: (isUntyped ? field?.type : undefined) ?? input.type() };
  });
  return { name, isConst, inputs: linked, member };
}

/**
 * The superclass's constructor that a generated one calls. Its inputs refer to the subclass's
 * `fields`.
 */
function parentSignature(
  context: ReadingContext,
  self: Ancestor,
  fields: readonly DataField[],
): Signature {
  const parent = superclassOf(context.view, self);
  if (!parent) return { name: 'new', isConst: !self.declared.declaration.superclass, inputs: [] };
  const { body, members } = parent.declared.declaration;
  if (!body) return { ...parentSignature(context, parent, fields), isConst: false };
  if (!isData(parent)) {
    const own = ownConstructor(
      parent,
      fields.filter(({ inherited }) => inherited),
    );
    if (!own && members.some(({ kind }) => kind === 'constructor'))
      throw cannotCall(context, parent);
    return own
      ? ownSignature(context, parent, own, fields)
      : { name: 'new', isConst: false, inputs: [] };
  }
  const signature = signatureOfOther(context, parent);
  if (signature.name.startsWith('_') && parent.declared.library !== self.declared.library) {
    const { source, declaration } = self.declared;
    const message = `the constructor of ${parent.declared.declaration.name} is private to another library`;
    const hint = `Give it a public one. For a DTO, say {'public': true}.`;
    throw problemAt(
      'unusable-constructor',
      source,
      declaration.superclass ?? declaration.nameSpan,
      message,
      hint,
    );
  }
  return {
    ...signature,
    inputs: signature.inputs.map((input) => ({
      ...input,
      field: input.field && fieldFor(input.field.name, fields),
    })),
  };
}

function cannotCall({ declared }: ReadingContext, parent: Ancestor): Problem {
  const { name, superclass, nameSpan } = declared.declaration;
  const message = `dartgen cannot tell how to call the constructor of ${parent.declared.declaration.name}`;
  return problemAt(
    'unusable-constructor',
    declared.source,
    superclass ?? nameSpan,
    message,
    `Write the constructor of ${name} yourself.`,
  );
}

function generatedSignature(
  context: ReadingContext,
  self: Ancestor,
  fields: readonly DataField[],
  { constructorName, with: extras }: ClassOptions,
): Signature {
  const { view } = context;
  const parent = parentSignature(context, self, fields);
  const unmet = parent.inputs.some(({ field, required, named }) => !field && (required || !named));
  const above = parent.inputs.length > 0 ? superclassOf(view, self) : undefined;
  if (above && unmet) throw cannotCall(context, above);
  const ancestors = above ? ancestorsOf(view, above) : [];
  // The superclass cannot set a field that the class itself or one of its own mixins declares.
  const isOverriding = ({ owner }: DataField): boolean =>
    !ancestors.some(({ declared }) => declared.declaration === owner.declared.declaration);
  const wraps = extras.includes('unmodifiable');
  // Another constructor would not initialize the flags.
  const mayHaveFlags = writtenConstructors(self).every(
    (each) => each.modifiers.includes('factory') || delegationOf(each).kind === 'this',
  );
  const forwarded = parent.inputs.flatMap((input): DataInput | [] => {
    if (!input.field) return [];
    if (above && takesValue(input.field) && isOverriding(input.field)) {
      const own = inputFor(context, input.field, input.name, wraps, mayHaveFlags);
      const overriding = overridingInput(view, own, input);
      if (!overriding) throw cannotCall(context, above);
      return overriding;
    }
    const isWrappedForSuper = wraps && isCollection(input.type) && !input.isWrapped;
    return {
      ...input,
      named: true,
      computed: undefined,
      hasSetFlag: false,
      alsoToSuper: undefined,
      isWrapped: isWrappedForSuper || input.isWrapped,
      isWrappedForSuper,
      route: input.named ? 'superNamed' : 'superPositional',
    };
  });
  const taken = new Set(fields.map(({ name }) => name));
  const own = fields
    .filter((field) => !forwarded.some((input) => input.field === field) && takesValue(field))
    .map((field) =>
      inputFor(
        context,
        field,
        field.name.startsWith('_') ? publicName(field.name, (name) => taken.has(name)) : field.name,
        wraps,
        mayHaveFlags,
      ),
    );
  const isFixed = ({ settable, member, owner, isPromised, type }: DataField): boolean =>
    !settable &&
    !member.modifiers.includes('late') &&
    (isPromised ||
      !member.initializer ||
      isConstant(view, scoped(member.initializer, owner.declared), type));
  const hasIgnoredField = self.declared.declaration.members.some(
    (member) =>
      member.kind === 'field' &&
      isInstanceMember(member) &&
      !member.modifiers.includes('abstract') &&
      !fields.some((field) => field.member === member),
  );
  const isConst =
    parent.isConst &&
    !mixinWithField(view, self) &&
    fields.every(isFixed) &&
    !hasIgnoredField &&
    [...forwarded, ...own].every(
      ({ computed, hasSetFlag, isWrapped }) =>
        !isWrapped && (!computed || (hasSetFlag && !isFunction(view, computed))),
    );
  return { name: constructorName, isConst, inputs: [...forwarded, ...own], superName: parent.name };
}
