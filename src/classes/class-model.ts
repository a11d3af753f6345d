/** A `data` class or a DTO as a whole: its state, how it is built, what it inherits, and its options. */
import type { Declared } from '../dart/outline/outline.js';
import { problemAt } from '../diagnostics/diagnostic.js';
import { selfOf, supertypesOf, type Ancestor } from '../project/types/hierarchy.js';
import { ownType, type NamedType } from '../project/types/types.js';
import type { ReadingContext } from './context.js';
import { familyRoot } from './family.js';
import { warnOfLostValues } from './lost-values.js';
import { classOptions, writtenOptions, type ClassOptions } from './options.js';
import { signatureOf, type Signature } from './signature.js';
import { dataFields, type DataField } from './state.js';

export interface ClassModel {
  readonly self: Ancestor;
  readonly type: NamedType;
  /** All that it extends, mixes in or implements, the most distant first. */
  readonly supertypes: readonly Ancestor[];
  readonly options: ClassOptions;
  readonly fields: readonly DataField[];
  readonly signature: Signature;
  readonly kind: 'concrete' | 'abstract' | 'sealed';
  /** Set in a sealed family. */
  readonly family?: { readonly root: Ancestor; readonly discriminator: string };
}

export function readClass(context: ReadingContext, declared: Declared): ClassModel {
  const { view } = context;
  const self = selfOf(declared);
  const options = classOptions(context, self);
  const fields = dataFields(context, self, options);
  const root = familyRoot(view, self);
  const { modifiers } = declared.declaration;
  return {
    self,
    type: ownType(declared),
    supertypes: supertypesOf(view, self),
    options,
    fields,
    signature: signatureOf(context, self, fields, options),
    kind: (['sealed', 'abstract'] as const).find((word) => modifiers.includes(word)) ?? 'concrete',
    family: root && { root, discriminator: classOptions(context, root).discriminator },
  };
}

/** Refuses what cannot work, and warns of fields that will not come back as they were written. */
export function checkClass(context: ReadingContext, model: ClassModel): void {
  checkKeys(model);
  checkParameters(model);
  checkFamilyOptions(model);
  warnOfLostValues(context, model.self, model.fields, model.signature);
}

/** The fields that the constructor does not take, and that are assigned after it. */
export function assignedLater({ fields, signature }: ClassModel): DataField[] {
  return fields.filter(
    (field) => field.settable && !signature.inputs.some((input) => input.field === field),
  );
}

function checkKeys({ fields, family }: ClassModel): void {
  const seen = new Map<string, DataField>();
  for (const field of fields) {
    const { key, name, member, isRead, isWritten, owner } = field;
    if (!isRead && !isWritten) continue;
    const { source } = owner.declared;
    const hint = "Give it another key with @pragma('json:...').";
    const earlier = seen.get(key);
    if (earlier)
      throw problemAt(
        'duplicate-key',
        source,
        member.nameSpan,
        `${earlier.name} and ${name} both have the key '${key}'`,
        hint,
      );
    if (key === family?.discriminator) {
      throw problemAt(
        'duplicate-key',
        source,
        member.nameSpan,
        `the key '${key}' of ${name} is also the discriminator`,
        `${hint} Or change 'discriminator'.`,
      );
    }
    seen.set(key, field);
  }
}

/**
 * Throws if a final field has no parameter while a parameter has no field. The one may well set the
 * other, and then `fromJson` would lose the value.
 */
function checkParameters({ fields, signature, type }: ClassModel): void {
  const spare = signature.inputs.find(({ field }) => !field);
  const unset = fields.find(
    (field) =>
      field.isRead &&
      !field.settable &&
      !field.member.initializer &&
      !signature.inputs.some((input) => input.field === field),
  );
  if (!spare || !unset) return;
  const message = `the constructor of ${type.name} has no parameter named like ${unset.name}`;
  const hint = `If ${spare.name} sets it, give them one name. If it is computed, say {'read': false}.`;
  throw problemAt(
    'unusable-constructor',
    unset.owner.declared.source,
    unset.member.nameSpan,
    message,
    hint,
  );
}

function checkFamilyOptions({ family, kind, self }: ClassModel): void {
  const { declared } = self;
  const places = [
    ['discriminator', family?.root === self, 'the sealed class at the top of a family'],
    ['fallback', kind === 'sealed', 'a sealed class'],
    [
      'tag',
      family !== undefined && kind === 'concrete',
      "a class that a sealed @pragma('data') class has below it",
    ],
  ] as const;
  const written = writtenOptions(declared);
  for (const [name, fits, place] of places) {
    const value = fits ? undefined : written.expression(name);
    if (value)
      throw problemAt(
        'misplaced-marker',
        declared.source,
        value,
        `'${name}' belongs on ${place}`,
        'Move it there, or take it away.',
      );
  }
}
