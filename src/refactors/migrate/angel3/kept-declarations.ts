/**
 * Stand-ins for the builder's other declarations, such as `BookSerializer`, for the code that uses them.
 * They call the data class, and become the user's own code.
 */
import type { Code } from '../../../code/code.js';
import { call, entry, listLiteral, method, setOrMapLiteral } from '../../../code/expressions.js';
import { classWithGroups, type LineGroup } from '../../../code/library.js';
import { stringLiteral } from '../../../code/literals.js';
import { assign, guard, methodDeclaration, returns, statement } from '../../../code/members.js';
import { generatedNamesOf } from '../../../interop/angel3_serialize/names.js';
import type { ClassPlan } from './class-plan.js';

const anyMap = 'Map<dynamic, dynamic>';

export function keptDeclarations(plan: ClassPlan): Code[] {
  const { model, kept } = plan;
  const { name } = model;
  const names = generatedNamesOf(name);
  const serializer =
    kept.serializer === 'codec'
      ? codec(plan)
      : [classWithGroups(`abstract final class ${names.serializer}`, undefined, functions(plan))];
  return [
    ...(kept.oldName ? [`typedef ${model.declared.declaration.name} = ${name};`] : []),
    ...(kept.serializer ? serializer : []),
    ...(kept.fields === 'written' ? [fieldsClass(plan)] : []),
  ];
}

/** The names by which the report calls those declarations. */
export function keptNames({ model, kept }: ClassPlan): string[] {
  const { serializer, fields } = generatedNamesOf(model.name);
  return [
    ...(kept.serializer ? [serializer] : []),
    ...(kept.fields === 'written' ? [fields] : []),
    ...(kept.oldName ? [model.declared.declaration.name] : []),
  ];
}

function functions({ model, fields, forwarded, hasOtherToJson }: ClassPlan): LineGroup[] {
  const { name } = model;
  // `fromJson` takes a forwarded value from the map, and `toJson` leaves it out.
  const json =
    forwarded.length === 0
      ? 'map.cast()'
      : setOrMapLiteral([
          '...map.cast()',
          ...forwarded.map((each) => entry(stringLiteral(each.key), each.name)),
        ]);
  const copy = call(
    name,
    fields.map(({ field }) => entry(field.name, `model.${field.name}`)),
  );
  return [
    methodDeclaration('fromMap', {
      static: true,
      returns: name,
      parameters: [`${anyMap} map`, ...forwarded.map((each) => `${each.type} ${each.name}`)],
      body: method(name, 'fromJson', [json]),
    }),
    [
      ...(hasOtherToJson ? [`/// Of a subclass, it writes only the fields of [${name}].`] : []),
      methodDeclaration('toMap', {
        static: true,
        returns: 'Map<String, dynamic>',
        parameters: [`${name}? model`],
        body: [
          guard('model == null', statement("throw const FormatException('model is null')")),
          returns(method(hasOtherToJson ? copy : 'model', 'toJson')),
        ],
      }),
    ],
  ];
}

function codec(plan: ClassPlan): Code[] {
  const { name } = plan.model;
  const { serializer, instance, encoder, decoder } = generatedNamesOf(name);
  const getter = (type: string, getterName: string): Code =>
    methodDeclaration(`get ${getterName}`, {
      annotation: 'override',
      returns: type,
      body: `const ${type}()`,
    });
  const converter = (own: string, from: string, to: string, staticMethod: string): Code =>
    classWithGroups(`class ${own}`, `extends Converter<${from}, ${to}>`, [
      `const ${own}();`,
      methodDeclaration('convert', {
        annotation: 'override',
        returns: to,
        parameters: [`${from} input`],
        body: method(serializer, staticMethod, ['input']),
      }),
    ]);
  return [
    assign(`const ${instance}`, call(serializer)),
    classWithGroups(`class ${serializer}`, `extends Codec<${name}, ${anyMap}>`, [
      `const ${serializer}();`,
      getter(encoder, 'encoder'),
      getter(decoder, 'decoder'),
      ...functions(plan),
    ]),
    converter(encoder, name, anyMap, 'toMap'),
    converter(decoder, anyMap, name, 'fromMap'),
  ];
}

/** Unlike the class that the option `fields` generates, it has `allFields` and the excluded fields. */
function fieldsClass({ model: { name, fields } }: ClassPlan): Code {
  const all = listLiteral(
    fields.map((field) => field.name),
    '<String>',
  );
  return classWithGroups(`abstract final class ${generatedNamesOf(name).fields}`, undefined, [
    assign('static const allFields', all),
    fields.map((field) => assign(`static const ${field.name}`, stringLiteral(field.key))),
  ]);
}
