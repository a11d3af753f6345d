/** Refuses the classes that freezed refuses, and those for which its code would not compile. */
import { isConcrete, isStatic, type Member } from '../../dart/outline/outline.js';
import { hasSetter } from '../../dart/outline/setters.js';
import type { DiagnosticCode } from '../../diagnostics/codes.js';
import { problemAt, type Span } from '../../diagnostics/diagnostic.js';
import { freezedFields, isFreezed } from '../../interop/freezed/annotations.js';
import {
  constructorsOf,
  isFactory,
  isPrimary,
  isPrivateConstructor,
  isVersion2,
  withoutUnderscore,
  type FreezedClass,
  type UnionCase,
} from './model.js';

export function refuse(
  { declared }: FreezedClass,
  span: Span,
  message: string,
  hint: string,
  code: DiagnosticCode = 'invalid-declaration',
): never {
  throw problemAt(code, declared.source, span, message, hint);
}

export function checkClass(owner: FreezedClass): void {
  checkHeader(owner);
  if (owner.cases.length > 0) {
    checkIsAbstract(owner);
    for (const member of constructorsOf(owner.declared)) checkConstructor(owner, member);
    for (const member of owner.declared.declaration.members) checkProperty(owner, member);
    for (const unionCase of owner.cases) checkCase(owner, unionCase);
  }
  const { fallbackUnion } = owner.options;
  if (fallbackUnion !== undefined && !owner.cases.some(({ isFallback }) => isFallback)) {
    const message = `${owner.name} has no factory '${fallbackUnion}' to fall back on`;
    const hint = "Give 'fallbackUnion' the name of a factory, or 'default' for the unnamed one.";
    refuse(owner, owner.declared.declaration.nameSpan, message, hint, 'invalid-option');
  }
}

function checkHeader(owner: FreezedClass): void {
  const { name, cases, version, baseConstructor } = owner;
  const { declaration } = owner.declared;
  const { nameSpan, superclass, mixins } = declaration;
  const [major] = version;
  if (major < 2 || major > 4) {
    const message = `dartgen cannot stand in for freezed ${version.join('.')}`;
    refuse(owner, nameSpan, message, 'It knows versions 2, 3 and 4.', 'invalid-config');
  }
  if (declaration.kind !== 'class') {
    const message = `${name} is not a class, so freezed cannot generate for it`;
    refuse(owner, nameSpan, message, 'Remove the annotation.', 'misplaced-marker');
  }
  if (isVersion2(owner)) {
    const hint = `Add one, such as 'factory ${name}() = _${name};'.`;
    if (cases.length === 0)
      refuse(owner, nameSpan, `with freezed 2, ${name} needs a redirecting factory`, hint);
    return;
  }
  if (!isFreezed(declaration)) {
    const mixin = `_$${withoutUnderscore(name)}`;
    refuse(owner, nameSpan, `${name} does not mix in ${mixin}`, `Add 'with ${mixin}'.`);
  }
  if (cases.length > 0 && !baseConstructor && (superclass ?? mixins.length > 1)) {
    const message = `the cases of ${name} cannot inherit from its superclass or mixins`;
    refuse(owner, nameSpan, message, `Add the constructor '${name}._();'.`);
  }
}

/**
 * Since version 3 the mixin's getters are abstract. A class that was written for version 2 is often
 * concrete, and would stop compiling. One with other supertypes may get its getters from those.
 */
function checkIsAbstract(owner: FreezedClass): void {
  const { name, cases, declared } = owner;
  const { declaration } = declared;
  const { members, mixins, superclass, nameSpan } = declaration;
  if (isVersion2(owner) || !isConcrete(declaration) || superclass || mixins.length > 1) return;
  const declares = (wanted: string): boolean => members.some((member) => member.name === wanted);
  const needed = [
    ...freezedFields(declaration).map((field) => field.name),
    ...(owner.hasToJson && cases.some(({ member }) => member.redirect) ? ['toJson'] : []),
  ];
  if (needed.every(declares) || declares('noSuchMethod')) return;
  const message = `since freezed 3, ${name} must be abstract or sealed`;
  const hint = `Add 'abstract'. If the code is written for freezed 2, give the generator the option "version": "2".`;
  refuse(owner, nameSpan, message, hint);
}

function checkConstructor(owner: FreezedClass, member: Member): void {
  if (isFactory(member)) return;
  const { name, cases } = owner;
  if (!isPrivateConstructor(member)) {
    if (cases.every((each) => isPrimary(each.member))) return;
    const message = `${name} has redirecting factories, so its only other constructor can be ${name}._`;
    refuse(owner, member.nameSpan, message, 'Make this one a factory.', 'unusable-constructor');
  }
  for (const parameter of member.parameters) {
    if (isVersion2(owner)) {
      const message = `with freezed 2, ${name}._ can have no parameters`;
      refuse(owner, parameter, message, 'Remove them.', 'unusable-constructor');
    }
    const lacks = ({ fields }: UnionCase): boolean =>
      fields.every((field) => field.name !== parameter.name);
    if (!parameter.named && cases.some(lacks)) {
      const message = `not every factory of ${name} has a parameter '${parameter.name}' to pass here`;
      const hint = 'Add it to each factory, or make this parameter named and optional.';
      refuse(owner, parameter, message, hint, 'unusable-constructor');
    }
  }
}

function checkProperty(owner: FreezedClass, member: Member): void {
  const { kind, name, nameSpan, initializer } = member;
  if (isStatic(member) || kind === 'constructor' || kind === 'method') return;
  if (hasSetter(member)) {
    const message = `'${name}' can be assigned, which a freezed class with factories does not allow`;
    refuse(owner, nameSpan, message, 'Make it a parameter of the factories, and use @unfreezed.');
  }
  const hasCode = kind === 'getter' ? !member.isAbstract : initializer !== undefined;
  if (hasCode && !owner.baseConstructor) {
    const message = `the cases of ${owner.name} cannot inherit '${name}'`;
    refuse(owner, nameSpan, message, `Add the constructor '${owner.name}._();'.`);
  }
}

function checkCase(owner: FreezedClass, unionCase: UnionCase): void {
  const { name, cases } = owner;
  const { member, target, fields } = unionCase;
  const place = member.redirect ?? member.nameSpan;
  const isUnion = cases.length > 1;
  if (isVersion2(owner) && isUnion && unionCase.name.startsWith('_')) {
    const message = 'with freezed 2, a case of a union cannot be private';
    refuse(owner, member.nameSpan, message, 'Remove the underscore.', 'private-name');
  }
  const isTaken = unionCase.isHandWritten
    ? isVersion2(owner)
    : cases.find((other) => other.target === target) !== unionCase;
  const hint = 'Redirect to another name.';
  if (isTaken) refuse(owner, place, `there is already a class ${target}`, hint, 'name-clash');
  if (!isVersion2(owner) && isUnion && owner.hasFromJson && sharesJsonName(owner, unionCase)) {
    const message = `${name} and ${target} would both need the function _$${withoutUnderscore(name)}FromJson`;
    refuse(owner, place, message, hint, 'name-clash');
  }
  for (const { parameter, defaultValue } of fields) {
    if (defaultValue && parameter.required && (!parameter.named || !isVersion2(owner))) {
      const message = `'${parameter.name}' is required, so it cannot have a @Default`;
      refuse(owner, parameter, message, 'Make it optional, or remove the default.');
    }
  }
}

/** Whether json_serializable gives the case's functions the names that the class's would have. */
export function sharesJsonName({ name }: FreezedClass, { implementation }: UnionCase): boolean {
  return withoutUnderscore(implementation) === withoutUnderscore(name);
}
