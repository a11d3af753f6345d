/** The fields that the builder gives a model: its own, and those of all that it extends or implements. */
import { isStatic, type Member, type Parameter } from '../../../dart/outline/outline.js';
import { hasSetter } from '../../../dart/outline/setters.js';
import { problemAt } from '../../../diagnostics/diagnostic.js';
import {
  classSettings,
  fieldSettings,
  type ClassSettings,
  type FieldSettings,
} from '../../../interop/angel3_serialize/annotations.js';
import { snakeCaseKey } from '../../../interop/angel3_serialize/names.js';
import {
  ancestorsOf,
  asAncestor,
  selfOf,
  type Ancestor,
  type MemberOf,
} from '../../../project/types/hierarchy.js';
import { dynamicType, resolveType, type DartType } from '../../../project/types/types.js';
import type { View } from '../../../project/view.js';
import { isAngelBaseClass, resolverWithModels, type Model } from './models.js';

export interface ModelField extends MemberOf, FieldSettings {
  readonly name: string;
  readonly key: string;
  readonly type: DartType;
}

export interface ReadModel extends Model, ClassSettings {
  readonly self: Ancestor;
  readonly fields: readonly ModelField[];
  /**
   * Whether the generated constructor stores unmodifiable copies of lists and maps, and an empty one
   * for null. It does unless the annotated class has only abstract getters and is no `Model`.
   */
  readonly copiesCollections: boolean;
}

export function readModel(view: View, models: readonly Model[], model: Model): ReadModel {
  const { declared, annotation } = model;
  const settings = classSettings(declared.source, annotation);
  const self = selfOf(declared);
  const resolver = resolverWithModels(view, models);
  const fields = properties(view, self)
    .filter(({ member }) => isSerialized(member))
    .map(({ owner, member }): ModelField => {
      const { name } = member;
      const { source } = owner.declared;
      if (!member.type && member.initializer) {
        const message = `the type of ${name} is not written`;
        throw problemAt('unwritten-type', source, member.nameSpan, message, 'Write it.');
      }
      const own = fieldSettings(source, member);
      const key = own.alias ?? (settings.isSnakeCase ? snakeCaseKey(name) : name);
      const type = member.type ? resolveType(resolver, owner.scope, member.type) : dynamicType;
      return { ...own, owner, member, name, key, type };
    });
  const copiesCollections =
    extendsModel(view, self) ||
    declared.declaration.members.some((member) => isProperty(member) && !isAbstract(member));
  return { ...model, ...settings, self, fields, copiesCollections };
}

export function extendsModel(view: View, self: Ancestor): boolean {
  return ancestorsOf(view, self, true).some(({ declared }) => isAngelBaseClass(view, declared));
}

function isProperty({ kind }: Member): boolean {
  return kind === 'field' || kind === 'getter';
}

function isAbstract(member: Member): boolean {
  return member.isAbstract === true || member.modifiers.includes('abstract');
}

/** The builder takes a public property if it is abstract or can be assigned. */
export function isSerialized(member: Member): boolean {
  return !member.name.startsWith('_') && (isAbstract(member) || hasSetter(member));
}

/**
 * Each property that the builder sees: `id`, and then the most distant first. Of several with one name it
 * takes the class's own, then an interface's, and then the superclass's. It does not look into mixins.
 */
function properties(view: View, self: Ancestor): MemberOf[] {
  // This throws for a cycle, which would keep the walk below from ending.
  ancestorsOf(view, self, true);
  const found: MemberOf[] = [];
  const visit = (owner: Ancestor): void => {
    const { source, declaration } = owner.declared;
    const added = declaration.members
      .filter((member) => isProperty(member) && !isStatic(member))
      .filter(({ name }) => !found.some(({ member }) => member.name === name));
    found.unshift(...added.map((member) => ({ owner, member })));
    for (const written of [declaration.interfaces, declaration.superclass ?? []].flat()) {
      const type = resolveType(view, owner.scope, written);
      if (type.kind !== 'named' || type.library?.startsWith('dart:')) continue;
      const supertype = asAncestor(type);
      if (!supertype) {
        const message = `the fields of ${type.name} cannot be read`;
        throw problemAt('unreadable-package', source, written, message, "Run 'dart pub get'.");
      }
      visit(supertype);
    }
  };
  visit(self);
  const isId = ({ member }: MemberOf): number => Number(member.name === 'id');
  return found.toSorted((first, second) => isId(second) - isId(first));
}

/** The name of the field in which a constructor stores its parameter. */
export function fieldStoring(constructor: Member, parameter: Parameter): string | undefined {
  if (parameter.initializes === 'this') return parameter.name;
  return constructor.initializers?.find(
    (each) => each.kind === 'field' && each.value.text === parameter.name,
  )?.name;
}
