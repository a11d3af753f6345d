/** Prints `<Model>Store`, `<Model>Endpoints`, and the class that has all the stores. */
import { adjacent, flat, type Code } from '../../../code/code.js';
import {
  call,
  entry,
  listLiteral,
  namedArguments,
  setOrMapLiteral,
} from '../../../code/expressions.js';
import { capitalized } from '../../../code/key-case.js';
import { classWithGroups } from '../../../code/library.js';
import { stringLiteral } from '../../../code/literals.js';
import { assign, constructorDeclaration, methodDeclaration } from '../../../code/members.js';
import { dart } from '../../../code/template.js';
import type { Nameable } from '../../../schema/model.js';
import { distinctNames, memberName } from '../../../schema/names.js';
import type { HttpSupport } from '../../../support/http.js';
import { operationsOf } from '../../../support/prisma/core/options.js';
import { hasInList, isSortable } from './fields.js';
import type { StorePlan } from './plan.js';
import type { StoreFile } from './store-file.js';

/** The members of the shared `StoreGroup`, and the prefix of the transport's library. */
const groupMembers = [
  ...['baseUrl', 'transport', 'timeout', 'relationDepth', 'headers', 'stores', 'changes'],
  ...['refresh', 'clear', 'send', 'instance', 'wire'],
];

export interface Group {
  readonly nameable: Nameable;
  /** The name of the member that holds each store. */
  readonly members: ReadonlyMap<StorePlan, string>;
}

export function groupOf(nameable: Nameable, plans: Iterable<StorePlan>): Group {
  const members = distinctNames([...plans], ({ route }) => {
    const name = memberName(route, 'model', groupMembers);
    return { name, isExact: name === route };
  });
  return { nameable, members };
}

export function printGroup(
  file: StoreFile,
  { nameable, members }: Group,
  { adapter }: HttpSupport,
  relationDepth: number,
): void {
  const { scope } = file;
  const name = file.own(nameable);
  const named = [
    'required super.baseUrl',
    `super.transport = const ${scope.fromFile(adapter.path, adapter.name, 'wire')}()`,
    'super.headers',
    'super.timeout',
    `super.relationDepth = ${relationDepth}`,
  ];
  const stores = methodDeclaration('get stores', {
    annotation: 'override',
    returns: scope.generic('List', file.shared('ViewStore', scope.core('Object'))),
    body: listLiteral([...members.values()]),
  });
  file.declare(
    'The stores of the schema, for one server.',
    classWithGroups(`final class ${name}`, dart`extends ${file.shared('StoreGroup')}`, [
      constructorDeclaration(name, { named }),
      [
        '/// The stores that each `instance` gives. Set it before you use one.',
        `static late ${name} instance;`,
      ],
      [...members].map(([plan, member]) =>
        assign(`late final ${member}`, call(`${file.classOf(plan, 'Store')}._`, ['this'])),
      ),
      stores,
    ]),
  );
}

export function printStore(file: StoreFile, plan: StorePlan, group: Group): void {
  const { isView } = plan.model;
  const [name, row] = [file.classOf(plan, 'Store'), file.row(plan)];
  const instance = methodDeclaration('get instance', {
    static: true,
    returns: name,
    body: `${file.own(group.nameable)}.instance.${group.members.get(plan)}`,
  });
  const table = methodDeclaration('get table', {
    annotation: 'override',
    returns: file.shared('ModelTable', row),
    body: tableOf(file, plan),
  });
  file.declare(
    `${isView ? 'Reads' : 'Reads and writes'} the rows of [${row}].`,
    classWithGroups(
      `final class ${name}`,
      dart`extends ${file.shared(isView ? 'ViewStore' : 'ModelStore', row)}`,
      [`${name}._(super.group);`, instance, table, lookups(file, plan)],
    ),
  );
}

function tableOf(file: StoreFile, plan: StorePlan): Code {
  const { route, identity, values, referenced, relations } = plan;
  const list = (names: readonly string[]): Code | false =>
    names.length > 0 && listLiteral(names.map(stringLiteral));
  const targets = relations.map(({ name, item }) =>
    entry(stringLiteral(name), file.scope.type(item)),
  );
  return call(`const ${flat(file.shared('ModelTable'))}`, [
    stringLiteral(route),
    `${file.row(plan)}.${file.scope.settings.style === 'model' ? 'fromMap' : 'fromJson'}`,
    ...namedArguments({
      identity: list(identity?.fields ?? []),
      sortedBy: !identity && list(values.filter(isSortable).map(({ name }) => name)),
      referenced: list(referenced),
      relations: targets.length > 0 && setOrMapLiteral(targets),
    }),
  ]);
}

/** `getBy<Field>$` for each field, which is another name of `getManyBy<Field>$` unless the field is unique. */
function lookups(file: StoreFile, plan: StorePlan): Code[] {
  const constant = (owner: StorePlan, name: string): string =>
    `${file.classOf(owner, 'Fields')}.${file.fieldName(owner, name)}`;
  const byValue = plan.values.filter(isSortable).map(({ name }) => {
    const isUnique = plan.keys.some(({ fields }) => fields.length === 1 && fields[0] === name);
    const value = call(isUnique ? 'lookUpOne' : 'lookUpMany', [constant(plan, name)]);
    return { word: file.fieldName(plan, name), isUnique, value };
  });
  const byRelation = plan.relations.flatMap(({ name, type, isList }) => {
    const target = file.plans.get(type);
    const [id, second] = target?.identity?.fields ?? [];
    const field = target?.values.find((each) => each.name === id);
    if (!isList || !target || !field || second !== undefined || !hasInList(field)) return [];
    const value = call('lookUpRelated', [constant(plan, name), constant(target, field.name)]);
    return { word: `${file.fieldName(plan, name)}Ids`, isUnique: false, value };
  });
  const all = [...byValue, ...byRelation];
  const words = distinctNames(all, ({ word }) => ({ name: capitalized(word), isExact: true }));
  return all.flatMap((each) => {
    const [one, many] = [`getBy${words.get(each)}$`, `getManyBy${words.get(each)}$`];
    return each.isUnique
      ? [assign(`late final ${one}`, each.value)]
      : [assign(`late final ${many}`, each.value), assign(`late final ${one}`, many)];
  });
}

export function printEndpoints(file: StoreFile, plan: StorePlan): void {
  const model = methodDeclaration('get model', {
    annotation: 'override',
    returns: file.scope.core('String'),
    body: stringLiteral(plan.route),
  });
  file.declare(
    `The routes of [${file.row(plan)}].`,
    classWithGroups(
      `enum ${file.classOf(plan, 'Endpoints')}`,
      dart`with ${file.shared('ModelEndpoint')}`,
      [enumValues(operationsOf(plan.model)), model],
    ),
  );
}

/** The values of an enum that has members after them. */
export function enumValues(values: readonly Code[]): Code[] {
  return values.map((value, index) => adjacent([value, index < values.length - 1 ? ',' : ';']));
}
