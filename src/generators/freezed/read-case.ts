/** Reads one redirecting factory: its parameters, and freezed's annotations on it. */
import { codeTokenAt, tokensOf } from '../../dart/lexical/scanner.js';
import { stringValue } from '../../dart/lexical/strings.js';
import type { Expression, Member } from '../../dart/outline/outline.js';
import { findAnnotation, isCalled } from '../../dart/outline/pragmas.js';
import { freezedDefault } from '../../interop/freezed/annotations.js';
import { renamed } from '../../interop/json_serializable/field-rename.js';
import { hasPrefix } from '../../project/constants/references.js';
import type { PartContext } from '../parts/part-generator.js';
import { addedTypes, assertionsOf, stringArgument } from './factory-annotations.js';
import {
  isPrimary,
  isVersion2,
  withoutUnderscore,
  type CaseField,
  type FreezedClass,
  type UnionCase,
} from './model.js';
import { documentationIn, tokensBeforeParameter } from './source-text.js';

type Owner = Omit<FreezedClass, 'cases'>;

const freezedAnnotation =
  /(?:^|\.)(?:Assert|FreezedUnionValue|(?:With|Implements)(?:\.fromString)?|(?:un)?freezed)$/;

export function readCase(
  context: PartContext,
  owner: Owner,
  member: Member,
  isUnion: boolean,
): UnionCase {
  const { declared, options } = owner;
  const { source } = declared;
  const name = member.name === 'new' ? '' : member.name;
  const target = targetOf(context, owner, member);
  const fields = readFields(owner, member);
  const givenValue = findAnnotation(member, 'FreezedUnionValue');
  return {
    member,
    name,
    target,
    implementation: implementationName(owner, target),
    isHandWritten: context.declarations.some(
      ({ declaration }) => declaration.name === target && declaration.kind === 'class',
    ),
    fields,
    unionValue: givenValue
      ? unescaped(stringArgument(source, givenValue))
      : renamed(name || 'default', options.unionValueCase),
    isFallback: (name || 'default') === options.fallbackUnion,
    hasTypeField:
      isUnion &&
      (owner.hasFromJson || owner.hasToJson) &&
      fields.every((field) => field.name !== options.unionKey),
    mixins: addedTypes(context, declared, member, 'With'),
    interfaces: addedTypes(context, declared, member, 'Implements'),
    assertions: assertionsOf(source, member),
    annotations: member.annotations.filter((each) => !freezedAnnotation.test(each.name)),
  };
}

function targetOf({ view }: PartContext, { declared, name }: Owner, { redirect }: Member): string {
  if (!redirect) return `_${name}`;
  const [first, dot, second] = tokensOf(redirect.text).map(({ text }) => text);
  return (dot === '.' && hasPrefix(view, declared, first) ? second : first) ?? '';
}

function implementationName(owner: Owner, target: string): string {
  if (!isVersion2(owner)) return target;
  return owner.version[1] < 4 ? `_$${target}` : `_$${withoutUnderscore(target)}Impl`;
}

export function readFields(owner: Owner, member: Member): CaseField[] {
  const { source } = owner.declared;
  const inherited = isPrimary(member) ? [] : (owner.baseConstructor?.parameters ?? []);
  return member.parameters.map((parameter, index) => {
    const { name, annotations = [] } = parameter;
    const leading = tokensBeforeParameter(source, member, index);
    const value = freezedDefault(parameter) ?? parameter.defaultValue;
    return {
      name,
      parameter,
      isFinal: owner.options.addImplicitFinal || leading.some(({ text }) => text === 'final'),
      isInherited: inherited.some((each) => each.name === name),
      defaultValue: value && asConstant(value),
      annotations: annotations.filter(
        (each) =>
          !isCalled(each, 'required') && !findAnnotation({ annotations: [each] }, 'Default'),
      ),
      documentation: documentationIn(leading),
    };
  });
}

/** An annotation's argument is constant without `const`, but a parameter's default is not. */
function asConstant(value: Expression): Expression {
  if (codeTokenAt(value.text, 0)?.text === 'const') return value;
  const text = `const ${value.text}`;
  switch (value.kind) {
    case 'call': {
      // After `const`, the outline has `Type.named` as one name.
      const { start, end, text: name } = value.callee;
      return { ...value, text, keyword: 'const', callee: { kind: 'name', start, end, text: name } };
    }
    case 'list':
    case 'setOrMap':
      return { ...value, text, constant: true };
    case 'other':
      return !value.operator && /[)\]}]$/.test(text) ? { ...value, text } : value;
    default:
      return value;
  }
}

/** freezed pastes a union value between quotes, so Dart reads its backslashes as escapes once more. */
function unescaped(value: string): string {
  return value.includes('\\') ? (stringValue([`'${value}'`]) ?? value) : value;
}
