/** Prints `<Model>Key`, `<Model>Create` and `<Model>Update`. Each constructor only hands a map to the shared library. */
import { flat, type Code } from '../../../code/code.js';
import { call, entry, setOrMapLiteral } from '../../../code/expressions.js';
import { classWithGroups } from '../../../code/library.js';
import { stringLiteral } from '../../../code/literals.js';
import { constructorDeclaration } from '../../../code/members.js';
import { dart } from '../../../code/template.js';
import { distinctNames, memberName } from '../../../schema/names.js';
import type { StoreField, StorePlan } from './plan.js';
import type { StoreFile } from './store-file.js';

/** A parameter, and the expression that the map holds for it. */
interface Input {
  readonly key: string;
  readonly parameter: string;
  readonly value: string;
}

function mapOf(inputs: readonly Input[]): Code {
  return setOrMapLiteral(inputs.map(({ key, value }) => entry(stringLiteral(key), value)));
}

export function printKey(file: StoreFile, plan: StorePlan): void {
  if (plan.keys.length === 0) return;
  const owner = file.classOf(plan, 'Key');
  const names = distinctNames(plan.keys, ({ name, fields }) =>
    fields.length === 1
      ? { name: file.fieldName(plan, name), isExact: true }
      : { name: memberName(name, 'key'), isExact: false },
  );
  const constructors = plan.keys.map((key) => {
    const isCompound = key.fields.length > 1;
    const inputs = key.fields
      .flatMap((part) => plan.values.filter(({ name }) => name === part))
      .map((field): Input => {
        const value = file.fieldName(plan, field.name);
        const parameter = `${isCompound ? 'required ' : ''}${flat(file.valueType(field))} ${value}`;
        return { key: field.name, parameter, value };
      });
    return constructorDeclaration(`${owner}.${names.get(key)}`, {
      [isCompound ? 'named' : 'positional']: inputs.map(({ parameter }) => parameter),
      initializers: [call('super', [stringLiteral(key.name), mapOf(inputs)])],
    });
  });
  file.declare(
    `Names one [${file.row(plan)}] by a unique key.`,
    classWithGroups(
      `final class ${owner}`,
      dart`extends ${file.shared('RowKey', file.row(plan))}`,
      constructors,
    ),
  );
}

export function printCreate(file: StoreFile, plan: StorePlan): void {
  const inputs = plan.values.map((field) => {
    const { isRequired, isList, hasDefaultValue, isUpdatedAt } = field;
    const isFilledIn = hasDefaultValue === true || isUpdatedAt === true;
    // Without a default, a field that is left out is null, so there is nothing to tell apart.
    const form = isFilledIn ? formOfChange(field) : isRequired && !isList ? 'required' : 'optional';
    return valueInput(file, plan, field, form);
  });
  const description = `A new [${file.row(plan)}].`;
  printData(file, plan, 'Create', description, [...inputs, ...linkInputs(file, plan, 'Connect')]);
}

export function printUpdate(file: StoreFile, plan: StorePlan): void {
  const inputs = plan.values.map((field) => valueInput(file, plan, field, formOfChange(field)));
  const description = `A change to a [${file.row(plan)}]. Give \`(null,)\` to clear a field.`;
  printData(file, plan, 'Update', description, [...inputs, ...linkInputs(file, plan, 'Relink')]);
}

/** A `wrapped` parameter is a nullable record, which tells "left out" from null. */
type Form = 'required' | 'optional' | 'wrapped';

function canBeNull({ isRequired, isList, item }: StoreField): boolean {
  return !isList && (!isRequired || item.nullable);
}

function formOfChange(field: StoreField): Form {
  return canBeNull(field) ? 'wrapped' : 'optional';
}

function valueInput(file: StoreFile, plan: StorePlan, field: StoreField, form: Form): Input {
  const name = file.fieldName(plan, field.name);
  const type = flat(file.valueType(field));
  // A required Json can be JSON's null, which the record keeps from being left out.
  const isJson = form === 'required' && canBeNull(field);
  const parameters = {
    required: `required ${type}${isJson ? '?' : ''}`,
    optional: `${type}?`,
    wrapped: `(${type}?,)?`,
  };
  return {
    key: field.name,
    parameter: `${parameters[form]} ${name}`,
    value: isJson ? `(${name},)` : name,
  };
}

/** A list relation is written by linking rows. Any other is written through its foreign key. */
function linkInputs(file: StoreFile, plan: StorePlan, kind: 'Connect' | 'Relink'): Input[] {
  return plan.relations
    .filter(({ isList, type }) => isList && file.plans.get(type)?.keys.length)
    .map(({ name: key, item }) => {
      const value = file.fieldName(plan, key);
      return {
        key,
        parameter: `${flat(file.shared(kind, file.scope.type(item)))}? ${value}`,
        value,
      };
    });
}

function printData(
  file: StoreFile,
  plan: StorePlan,
  kind: 'Create' | 'Update',
  description: string,
  inputs: readonly Input[],
): void {
  const name = file.classOf(plan, kind);
  const constructor = constructorDeclaration(name, {
    named: inputs.map(({ parameter }) => parameter),
    initializers: [call('super', [mapOf(inputs)])],
  });
  const base = file.shared(`Row${kind}`, file.row(plan));
  file.declare(
    description,
    classWithGroups(`final class ${name}`, dart`extends ${base}`, [constructor]),
  );
}
