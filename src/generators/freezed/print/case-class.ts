/** Prints the class that holds the fields of one case. */
import { stringLiteral } from '../../../code/literals.js';
import { findAnnotation } from '../../../dart/outline/pragmas.js';
import type { ClassPlan } from '../class-plan.js';
import { isVersion2 } from '../model.js';
import type { CasePlan, CaseProperty } from '../properties.js';
import { textOf } from '../source-text.js';
import { copyWithGetter, type Copier } from './copy-with.js';
import { fromJsonFactory, serializableArguments, toJsonMethod } from './json.js';
import { objectMembers } from './object-members.js';
import {
  angled,
  block,
  clause,
  generic,
  inline,
  linesBefore,
  parameterList,
  type PrintedParameter,
} from './syntax.js';

export function caseClass(
  plan: ClassPlan,
  unionCase: CasePlan,
  copier: Copier | undefined,
  moreMembers: readonly string[] = [],
): string {
  const { implementation, name, properties } = unionCase;
  const head = `class ${implementation}${angled(plan.typeParameters)}${supertypes(plan, unionCase)}`;
  const typeField = `  @JsonKey(name: ${stringLiteral(plan.options.unionKey)})\n  final String $type;`;
  return block(['/// @nodoc', ...classAnnotations(plan, unionCase), head].join('\n'), [
    constructor(plan, unionCase),
    fromJsonFactory(plan, unionCase),
    ...properties.filter(({ field }) => !field.isInherited).map((each) => fieldOf(plan, each)),
    unionCase.hasTypeField ? typeField : '',
    copyWithGetter(plan, copier, 'this'),
    toJsonMethod(plan, unionCase),
    ...objectMembers(plan, implementation, name, properties),
    ...moreMembers,
  ]);
}

/** The annotations of the case's class. Other builders, such as Hive's, read them there. */
function classAnnotations(plan: ClassPlan, unionCase: CasePlan): string[] {
  const own = unionCase.annotations.map((each) => textOf(plan.declared.source, each));
  const values = serializableArguments(plan);
  if (!values || findAnnotation(unionCase, 'JsonSerializable')) return own;
  return [`@JsonSerializable(${values.map((pair) => pair.join(': ')).join(', ')})`, ...own];
}

function supertypes(plan: ClassPlan, { target, mixins, interfaces }: CasePlan): string {
  const parent = generic(plan, isVersion2(plan) ? target : plan.name);
  const added = isVersion2(plan) ? [] : interfaces;
  return (
    clause('extends', plan.baseConstructor ? [parent] : []) +
    clause('with', plan.hasDiagnostics ? ['DiagnosticableTreeMixin', ...mixins] : mixins) +
    clause('implements', plan.baseConstructor ? added : [parent, ...added])
  );
}

export function constKeyword({ member }: CasePlan): string {
  return member.modifiers.includes('const') ? 'const ' : '';
}

/** `declaration` is the parameter's type and name, with any default. */
export function parameterOf(property: CaseProperty, declaration: string): PrintedParameter {
  const { named, required } = property.field.parameter;
  const keyword = named && required ? 'required ' : '';
  return { named, required, text: inline(property.annotations) + keyword + declaration };
}

function constructor(plan: ClassPlan, unionCase: CasePlan): string {
  const { properties, implementation } = unionCase;
  const parameters = properties.map((property) => {
    const { name, type, isWrapped, field } = property;
    const declaration = isWrapped || field.isInherited ? `${type.text} ${name}` : `this.${name}`;
    const value = field.parameter.required ? undefined : field.defaultValue;
    return parameterOf(property, value ? `${declaration} = ${value.text}` : declaration);
  });
  const initializers = [
    ...unionCase.assertions,
    ...properties.filter(({ isWrapped }) => isWrapped).map(({ name }) => `_${name} = ${name}`),
  ];
  if (unionCase.hasTypeField) {
    const named = parameters.every((each) => each.named || each.required);
    parameters.push({ text: 'String? $type', named, required: false });
    initializers.push(`$type = $type ?? ${stringLiteral(unionCase.unionValue)}`);
  }
  if (plan.baseConstructor) {
    const { name: base, parameters: wanted } = plan.baseConstructor;
    const values = wanted
      .filter(({ name }) => properties.some((property) => property.name === name))
      .map(({ name, named }) => (named ? `${name}: ${name}` : name));
    initializers.push(`super${base === 'new' ? '' : `.${base}`}(${values.join(', ')})`);
  }
  const list = initializers.length > 0 ? ` : ${initializers.join(',\n       ')}` : '';
  return `  ${constKeyword(unionCase)}${implementation}${parameterList(parameters)}${list};`;
}

function fieldOf(plan: ClassPlan, property: CaseProperty): string {
  const { name, type, field } = property;
  const overrides = isVersion2(plan) || plan.getters.some((getter) => getter.name === name);
  const before = linesBefore([
    ...property.documentation,
    ...(overrides && !property.annotations.includes('@override') ? ['@override'] : []),
    ...(field.defaultValue && !findAnnotation(field, 'JsonKey') ? ['@JsonKey()'] : []),
    ...property.annotations,
  ]);
  const declared = `${property.isFinal ? 'final ' : ''}${type.text}`;
  if (!property.isWrapped) return `${before}  ${declared} ${name};`;
  const view = `EqualUnmodifiable${type.collection}View`;
  return `  ${declared} _${name};
${before}  ${type.text} get ${name} {
    final value = _${name};${type.mayBeNull ? '\n    if (value == null) return null;' : ''}
    if (_${name} is ${view}) return value;
    return ${view}(value);
  }`;
}
