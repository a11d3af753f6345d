/** The state of a `data` class: its fields and the getters that it must implement, each with its key and options. */
import { bareName } from '../code/identifiers.js';
import { inCase } from '../code/key-case.js';
import { assigns, mentions } from '../dart/outline/bodies.js';
import { Options } from '../dart/outline/options.js';
import {
  type Declared,
  type Expression,
  isConcrete,
  type Member,
} from '../dart/outline/outline.js';
import { findAnnotation, findPragma } from '../dart/outline/pragmas.js';
import { mapAll, problemAt } from '../diagnostics/diagnostic.js';
import { freezedDefault } from '../interop/freezed/annotations.js';
import {
  converterAnnotations,
  offerJsonKey,
  refuseUnreadAnnotations,
} from '../interop/json_serializable/annotations.js';
import { scoped, type ScopedExpression } from '../project/constants/references.js';
import {
  isInstanceMember,
  ancestorsOf,
  supertypesOf,
  type Ancestor,
  type MemberOf,
} from '../project/types/hierarchy.js';
import {
  admitsNull,
  dynamicType,
  getterOf,
  isCore,
  resolveType,
  type DartType,
  type NamedType,
} from '../project/types/types.js';
import type { View } from '../project/view.js';
import { writtenConstructors } from './constructors.js';
import type { ReadingContext } from './context.js';
import { instanceFields, requireType, type Field } from './fields.js';
import { equalityGetter } from './inheritance.js';
import { isData } from './markers.js';
import { dateForms, type ClassOptions, type DateForm } from './options.js';

/** One value of a `data` class's state. */
export interface DataField extends Field {
  readonly key: string;
  /** A supertype declares it without implementing it, so the class gets it as a generated field. */
  readonly isPromised: boolean;
  readonly settable: boolean;
  readonly isRead: boolean;
  readonly isWritten: boolean;
  readonly required: boolean;
  readonly omitNull: boolean;
  readonly secret: boolean;
  /** Whether the field counts in `==`, `hashCode` and `toString`. */
  readonly isCompared: boolean;
  /** Its type is a nullable record of one field, and null means that the key is not there. */
  readonly absent: boolean;
  readonly skipUnknown: boolean;
  readonly asNumber: boolean;
  /** Whether the field is a map that takes all the keys that no other field has. */
  readonly rest: boolean;
  readonly date?: DateForm;
  readonly default?: ScopedExpression;
  /**
   * Whether an explicit null in the JSON gives the default too, as json_serializable's
   * `defaultValue` does.
   */
  readonly defaultsNull: boolean;
  /** Whether a missing key gives the default. If not, that serves only the constructor. */
  readonly readsDefault: boolean;
  /** Whether `toJson` writes the default even if nobody has set the field. */
  readonly writesDefault: boolean;
  readonly unknown?: ScopedExpression;
  readonly fromJson?: ScopedExpression;
  readonly toJson?: ScopedExpression;
  /** The field's own converters, from its option and its annotations. */
  readonly converter?: { readonly origin: Declared; readonly expressions: readonly Expression[] };
}

const known = [
  ...['default', 'required', 'ignore', 'read', 'write', 'omitNull', 'fromJson', 'toJson'],
  ...['secret', 'unknown', 'skipUnknown', 'date', 'absent', 'asNumber', 'rest', 'compare'],
  ...['converter', 'readDefault', 'writeDefault', 'nullAsMissing'],
] as const;

export function dataFields(
  context: ReadingContext,
  self: Ancestor,
  options: ClassOptions,
): DataField[] {
  const { view } = context;
  const declared = instanceFields(context, self).filter(
    ({ member }) => !member.modifiers.includes('abstract'),
  );
  const supertypes = supertypesOf(view, self);
  const promised = supertypes.length === 0 ? [] : promisedFields(view, self, supertypes);
  for (const owner of ancestorsOf(view, self))
    refuseUnreadAnnotations(owner.declared, isData(owner));
  const fields = mapAll([...promised, ...declared], (field) => {
    const annotated = [
      field,
      ...supertypes.toReversed().flatMap((owner) => namesakes(owner, field.name)),
    ].find(
      ({ member, owner }) =>
        member.annotations.length > 0 &&
        (findPragma(member, 'json') ??
          findAnnotation(member, 'JsonKey') ??
          freezedDefault(member) ??
          converterAnnotations(owner.declared, member)[0]),
    );
    return withOptions(field, annotated, options, promised.includes(field));
  }).filter((field) => !isOutsideState(field));
  mapAll(fields, requireType);
  return fields;
}

/**
 * Whether a field is something like a cache: ignored in JSON, and either `late` or private with a
 * value of its own.
 */
function isOutsideState({ isRead, isWritten, name, member, settable, type }: DataField): boolean {
  if (isRead || isWritten) return false;
  const setsItself = member.initializer !== undefined || (settable && admitsNull(type));
  return member.modifiers.includes('late') || (name.startsWith('_') && setsItself);
}

function namesakes(owner: Ancestor, name: string): MemberOf[] {
  return owner.declared.declaration.members
    .filter((member) => member.name === name)
    .map((member) => ({ owner, member }));
}

function isProperty(member: Member): boolean {
  return (member.kind === 'field' || member.kind === 'getter') && isInstanceMember(member);
}

/** The getters and fields that a supertype declares and nothing implements. They become generated fields. */
function promisedFields(view: View, self: Ancestor, supertypes: readonly Ancestor[]): Field[] {
  const fields = new Map<string, Field>();
  const owners = ancestorsOf(view, self);
  const members = owners.flatMap(({ declared }) => declared.declaration.members);
  const isImplemented = (name: string): boolean =>
    name === 'hashCode' ||
    name === 'runtimeType' ||
    name === equalityGetter(supertypes)?.member.name ||
    fields.has(name) ||
    members.some(
      (member) =>
        member.name === name &&
        isProperty(member) &&
        !member.isAbstract &&
        !member.modifiers.includes('abstract'),
    );
  for (const holder of owners) {
    if (!isData(holder) || !isConcrete(holder.declared.declaration)) continue;
    for (const owner of ancestorsOf(view, holder, true)) {
      for (const member of owner.declared.declaration.members) {
        const { name } = member;
        const isHidden = name.startsWith('_') && owner.declared.library !== holder.declared.library;
        if (!isProperty(member) || isHidden || isImplemented(name)) continue;
        const type = member.type ? resolveType(view, owner.scope, member.type) : dynamicType;
        fields.set(name, {
          name,
          type,
          owner,
          member,
          isTypeKnown: true,
          inherited: holder !== self,
        });
      }
    }
  }
  return [...fields.values()];
}

/** Whether a constructor gives a `late` field its value: itself, or through a method that it calls. */
function isSetByConstructor({ owner, name }: Field): boolean {
  const { source, declaration } = owner.declared;
  const setters = declaration.members.filter(
    (member) => member.body && assigns(source, member, name),
  );
  return writtenConstructors(owner).some(
    (constructor) =>
      constructor.initializers?.some((each) => each.kind === 'field' && each.name === name) ===
        true ||
      setters.some(
        (setter) =>
          setter === constructor ||
          (setter.kind === 'method' && mentions(source, constructor, setter.name)),
      ),
  );
}

function withOptions(
  field: Field,
  annotated: MemberOf | undefined,
  classOptions: ClassOptions,
  isPromised: boolean,
): DataField {
  const { name, type, owner, member, inherited } = field;
  const origin = (annotated ?? field).owner.declared;
  const json = annotated && findPragma(annotated.member, 'json');
  const options = new Options<string>(origin.source, json?.options, known);
  const fromFreezed = annotated && freezedDefault(annotated.member);
  if (fromFreezed) options.offer('default', fromFreezed);
  const hasOwnDefault = options.expression('default') !== undefined;
  if (annotated) offerJsonKey(options, annotated.member);
  const written = (option: string): ScopedExpression | undefined => {
    const expression = options.expression(option);
    return expression && scoped(expression, origin);
  };
  const converters = [
    options.expression('converter') ?? [],
    annotated ? converterAnnotations(origin, annotated.member) : [],
  ].flat();
  const isIgnored = options.flag('ignore') ?? false;
  const includesNull = options.flag('includeIfNull');
  const absent = options.flag('absent') ?? false;
  if (absent && !(type.kind === 'record' && type.nullable && type.fields.length === 1)) {
    throw problemAt(
      'invalid-option',
      owner.declared.source,
      member.type ?? member.nameSpan,
      "'absent' needs a nullable record of one field",
      'Write the type as (String?,)? for example.',
    );
  }
  const rest = options.flag('rest') ?? false;
  if (rest && (!isCore(type, 'Map') || type.nullable)) {
    const place = member.type ?? member.nameSpan;
    throw problemAt(
      'invalid-option',
      owner.declared.source,
      place,
      "'rest' needs a map that is not nullable",
      'Write the type as Map<String, Object?> for example.',
    );
  }
  const writesDefault = options.flag('writeDefault') ?? true;
  if (!writesDefault && !options.expression('default'))
    throw problemAt(
      'unused-option',
      owner.declared.source,
      member.nameSpan,
      `'writeDefault' does nothing for ${name}`,
      "It needs the option 'default'.",
    );
  const isFinal = member.modifiers.includes('final') || member.kind === 'getter';
  const canBeSetOnce =
    member.modifiers.includes('late') && !member.initializer && !isSetByConstructor(field);
  return {
    name,
    type,
    owner,
    member,
    inherited,
    isTypeKnown: field.isTypeKnown,
    isPromised,
    absent,
    key: json?.detail ?? options.text('name') ?? inCase(bareName(name), classOptions.case),
    settable: !isFinal || canBeSetOnce,
    isRead: !isIgnored && (options.flag('read') ?? true),
    isWritten: !isIgnored && (options.flag('write') ?? true),
    required: options.flag('required') ?? false,
    omitNull:
      options.flag('omitNull') ??
      (includesNull === undefined ? classOptions.omitNull : !includesNull),
    isCompared: options.flag('compare') ?? true,
    secret: options.flag('secret') ?? false,
    skipUnknown: options.flag('skipUnknown') ?? false,
    asNumber: options.flag('asNumber') ?? false,
    rest,
    date: options.choice('date', dateForms),
    default: written('default'),
    defaultsNull:
      options.flag('nullAsMissing') ??
      (!hasOwnDefault && options.expression('default') !== undefined),
    readsDefault: options.flag('readDefault') ?? true,
    writesDefault,
    unknown: written('unknown'),
    fromJson: written('fromJson'),
    toJson: written('toJson'),
    converter: converters.length > 0 ? { origin, expressions: converters } : undefined,
  };
}

export function isCollection(type: DartType): type is NamedType {
  return isCore(type, 'List', 'Set', 'Map') || isCore(type, 'Iterable');
}

/** With the option `absent`: the one field of the record that tells a missing key from null. */
export function presenceWrapper({
  absent,
  type,
}: DataField): { type: DartType; name?: string; getter: string } | undefined {
  const [slot] = absent && type.kind === 'record' ? type.fields : [];
  return slot && { type: slot.type, name: slot.name, getter: getterOf(slot, 0) };
}
