/**
 * The constructor and the `copyWith` of the builder, for a class that cannot do with the generated
 * ones. They become the user's own code.
 */
import { adjacent, type Code } from '../../../code/code.js';
import { call, entry, operation } from '../../../code/expressions.js';
import { layOut, type Page } from '../../../code/layout.js';
import { methodDeclaration } from '../../../code/members.js';
import { parameterList } from '../../../code/pieces.js';
import { admitsNull, describeType, isCore, withNullability } from '../../../project/types/types.js';
import type { ClassPlan, PlannedField } from './class-plan.js';
import { emptyValueOf } from './defaults.js';
import { isListOrMap } from './value-conversions.js';

export function isRequiredParameter({ field, defaultValue }: PlannedField): boolean {
  return defaultValue === undefined && (field.isRequired || !admitsNull(field.type));
}

/** `ending` is what followed the parameters of the annotated class's constructor, or `;`. */
export function keptConstructor(plan: ClassPlan, page: Page, ending: string): string {
  const { model, fields, forwarded } = plan;
  const copied = fields.filter(
    ({ field, place }) =>
      place !== 'inherited' && model.copiesCollections && isListOrMap(field.type),
  );
  const named = fields.map((planned) => {
    const { field, place, defaultValue } = planned;
    const required = isRequiredParameter(planned) ? 'required ' : '';
    if (place === 'inherited') return `${required}super.${field.name}`;
    const declared = copied.includes(planned) ? `${describeType(field.type)} ` : 'this.';
    const value = defaultValue === undefined ? '' : ` = ${asConstant(defaultValue)}`;
    return `${required}${declared}${field.name}${value}`;
  });
  const copies = copied.map(({ field: { name, type }, defaultValue = emptyValueOf(type) }) => {
    const value = type.nullable ? `${name} ?? ${asConstant(defaultValue)}` : name;
    return `${name} = ${isCore(type, 'List') ? 'List' : 'Map'}.unmodifiable(${value})`;
  });
  const passedOn = fields
    .filter(({ isPassedToSuper }) => isPassedToSuper)
    .map(({ field: { name } }) => `${name}: ${name}`);
  const parameters = parameterList(
    forwarded.map(({ written }) => written),
    named,
  );
  const head = layOut(adjacent([model.name, parameters]), 2, page);
  const added = [...copies, ...(passedOn.length > 0 ? [`super(${passedOn.join(', ')})`] : [])];
  if (added.length === 0) return head + ending;
  const [colon, comma] = head.includes('\n') ? [' : ', ',\n       '] : ['\n    : ', ',\n      '];
  return head + colon + added.join(comma) + ending.replace(/^\s*:\s*/, comma);
}

function asConstant(value: string): string {
  return /^[[{<]/.test(value) ? `const ${value}` : value;
}

/** A `copyWith` in which null means "keep", and which takes the forwarded parameters first. */
export function keptCopyWith({ model, fields, forwarded, hasModelAbove }: ClassPlan): Code[] {
  const named = fields.map(
    ({ field }) => `${describeType(withNullability(field.type, true))} ${field.name}`,
  );
  const values = fields.map(({ field: { name } }) =>
    entry(name, operation('??', name, `this.${name}`)),
  );
  return [
    '/// A null keeps the old value. Add each new field here too.',
    methodDeclaration('copyWith', {
      annotation: hasModelAbove ? 'override' : undefined,
      returns: model.name,
      parameters: parameterList(
        forwarded.map(({ type, name }) => adjacent([type, ' ', name])),
        named,
      ),
      body: call(model.name, [...forwarded.map(({ name }) => name), ...values]),
    }),
  ];
}
