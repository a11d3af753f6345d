/** The TypeScript types of what `toJson` writes, for a class and all that it reaches. */
import { resolve } from 'node:path';
import { readClass, type ClassModel } from '../../classes/class-model.js';
import { withoutWarnings } from '../../classes/context.js';
import { enumValues } from '../../classes/enum-values.js';
import { membersBelow } from '../../classes/family.js';
import { presenceWrapper, type DataField } from '../../classes/state.js';
import { NoJsonForm, type CodecContext, type JsonForm } from '../../codecs/codec.js';
import { codecFor } from '../../codecs/table.js';
import type { Declared } from '../../dart/outline/outline.js';
import { problemAt } from '../../diagnostics/diagnostic.js';
import { handWritten } from '../../interop/dartgenerate/members.js';
import { isWithin } from '../../project/files/paths.js';
import {
  admitsNull,
  dynamicType,
  isCore,
  ownType,
  withNullability,
  type DartType,
} from '../../project/types/types.js';
import { classConverters, fieldConverters, type ClassConverters } from '../data/converters.js';
import type { ClassContext, Contribution, SharedPart } from '../generator.js';

/** What the option 'typescript' of the class asks for. */
export function typescriptContributions(
  context: ClassContext,
  option: string | undefined,
): Contribution[] {
  if (option === undefined) return [];
  const { root, declared, marker } = context;
  const path = resolve(root, option);
  if (path.endsWith('.d.ts') && isWithin(root, path))
    return [{ path, writer: 'typescript', parts: declarationsFor(context) }];
  const hint = "Give a path below the config's folder that ends with '.d.ts'.";
  throw problemAt(
    'invalid-option',
    declared.source,
    marker.options ?? marker.span,
    `'typescript' cannot be ${option}`,
    hint,
  );
}

function declarationsFor(outer: ClassContext): SharedPart[] {
  const context = withoutWarnings(outer);
  const reached = new Map([[context.declared.declaration, context.declared]]);

  const typeOf = (type: DartType, field?: FieldContext): string => {
    const bare = isCore(type, 'Never') ? 'never' : spell(formOf(outer, type, field), field);
    return type.nullable && bare !== 'unknown' ? `${bare} | null` : bare;
  };

  const spell = (form: JsonForm, field?: FieldContext): string => {
    switch (form.kind) {
      case 'list': {
        const item = typeOf(form.inner, field);
        return item.includes(' ') ? `(${item})[]` : `${item}[]`;
      }
      case 'dictionary':
        return `{ [key: string]: ${typeOf(form.inner, field)} }`;
      case 'alias':
        return typeOf(form.inner, field);
      case 'record':
        return `{ ${form.fields.map(([key, type]) => `${key}: ${typeOf(type, field)}`).join('; ')} }`;
      case 'declared': {
        const { declaration } = form.declared;
        reached.set(declaration, form.declared);
        const parameters = declaration.kind === 'enum' ? [] : declaration.typeParameters;
        return (
          declaration.name +
          generics(
            parameters.map((_, position) => typeOf(form.arguments[position] ?? dynamicType, field)),
          )
        );
      }
      case 'parameter':
        return form.name;
      default:
        return form.kind;
    }
  };

  const property = (field: DataField, hints: FieldContext): string => {
    if (field.rest) return '  [key: string]: unknown;\n';
    const inner = presenceWrapper(field)?.type;
    const isOmitted = field.omitNull && admitsNull(field.type);
    const type = field.toJson
      ? 'unknown'
      : typeOf(inner ?? (isOmitted ? withNullability(field.type, false) : field.type), hints);
    return `  ${keyOf(field.key)}${inner || isOmitted || !field.writesDefault ? '?' : ''}: ${type};\n`;
  };

  const declare = (declared: Declared): string => {
    const { name, kind, modifiers, typeParameters } = declared.declaration;
    if (kind === 'enum') {
      if (handWritten(declared.declaration).some((member) => member.name === 'toJson'))
        return `export type ${name} = unknown;`;
      const values = enumValues(declared, context.defaultsIn(declared.source.path, 'constant'));
      return `export type ${name} = ${values.map(({ value }) => JSON.stringify(value)).join(' | ')};`;
    }
    const head = name + generics(typeParameters.map((parameter) => parameter.name));
    if (modifiers.includes('sealed')) {
      const members = membersBelow(context, declared).map(({ self, passed }) => {
        const types = self.declared.declaration.typeParameters.map((own) => {
          const position = passed.findIndex(
            (part) => part.kind === 'parameter' && part.name === own.name,
          );
          return ownType(declared).arguments[position] ?? dynamicType;
        });
        return spell({ kind: 'declared', declared: self.declared, arguments: types });
      });
      return `export type ${head} = ${members.join(' | ') || 'never'};`;
    }
    const model = readClass(context, declared);
    const { family, options, fields } = model;
    const converters = classConverters(context.view, model);
    const tag = family ? `  ${keyOf(family.discriminator)}: ${JSON.stringify(options.tag)};\n` : '';
    const properties = fields
      .filter(({ isWritten }) => isWritten)
      .map((field) => property(field, contextFor(outer, model, converters, field)));
    return `export interface ${head} {\n${tag}${properties.join('')}}`;
  };

  // A map's iterator also meets what is added on the way.
  const parts: SharedPart[] = [];
  for (const declared of reached.values())
    parts.push({
      name: declared.declaration.name,
      origin: declared.source.path,
      text: declare(declared),
    });
  return parts;
}

/** What a field's options and converters mean for the codecs of its type. */
type FieldContext = Pick<CodecContext, 'field' | 'converterFor'>;

function contextFor(
  context: ClassContext,
  model: ClassModel,
  converters: ClassConverters,
  field: DataField,
): FieldContext {
  return {
    field: {
      date: () => field.date ?? model.options.date,
      asNumber: () => field.asNumber,
      skipUnknown: () => false,
      unknownOf: () => undefined,
    },
    converterFor: fieldConverters(context, model, converters, field),
  };
}

/** A type without a JSON form is an error in its own class, and is reported there. */
function formOf(
  { view, names }: ClassContext,
  type: DartType,
  field: FieldContext | undefined,
): JsonForm {
  try {
    return codecFor(type, { view, spelling: names, dialect: 'data', ...field }).form;
  } catch (error) {
    if (error instanceof NoJsonForm) return { kind: 'unknown' };
    throw error;
  }
}

function generics(types: readonly string[]): string {
  return types.length > 0 ? `<${types.join(', ')}>` : '';
}

function keyOf(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
}
