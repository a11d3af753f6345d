/** Prints the models of one file, as `data` classes or for freezed. The generators add the rest. */
import { basename } from 'node:path';
import { flat, type Code } from '../code/code.js';
import { pragmaAnnotation } from '../code/expressions.js';
import type { KeyCase } from '../code/key-case.js';
import { UsageError } from '../config/config.js';
import type { Declared } from '../dart/outline/outline.js';
import type { ClassContext } from '../generators/generator.js';
import { copyIntoClass } from '../generators/shared/copied-names.js';
import { Names, type NeededImport } from '../generators/shared/names.js';
import { typeParameterList } from '../generators/shared/scopes.js';
import { freezedClass, freezedUri } from '../interop/freezed/print-class.js';
import {
  delegatingFromJson,
  jsonKeyAnnotation,
  serializableAnnotation,
} from '../interop/json_serializable/print-members.js';
import type { ProposedFile } from '../project/proposal.js';
import { selfOf } from '../project/types/hierarchy.js';
import { admitsNull, ownType, type DartType } from '../project/types/types.js';
import type { View } from '../project/view.js';
import { contextWithoutMarker, modelName, type EntityField } from './entities.js';
import type { FromJsonFunction } from './from-json-functions.js';
import { Library } from './library.js';

const fieldRenames: Readonly<Record<string, string>> = {
  none: 'none',
  snake: 'snake',
  kebab: 'kebab',
  pascal: 'pascal',
  screaming: 'screamingSnake',
};

export interface ModelOptions {
  readonly style: 'data' | 'freezed';
  readonly fieldRename: KeyCase;
  readonly listMappers: boolean;
  readonly explicitToJson: boolean;
}

/** A field with its type, its default and its `fromJson` function as the model's file spells them. */
interface SpelledField extends EntityField {
  readonly typeText: string;
  readonly value?: Code;
  readonly fromJson?: string;
}

export class ModelFile {
  readonly context: ClassContext;
  private readonly imports: NeededImport[] = [];
  private readonly library: Library;

  constructor(
    private readonly view: View,
    private readonly path: string,
    private readonly first: Declared,
    private readonly request: ModelOptions,
  ) {
    this.library = new Library(view, path);
    const declaration = { ...first.declaration, members: [] };
    // A library that does not exist has nothing in scope but dart:core, whatever is at `path` now.
    const declared = { library: `${path}.new`, source: first.source, declaration };
    this.context = contextWithoutMarker(
      view,
      declared,
      new Names(view, declared, this.imports, () => ''),
    );
  }

  get file(): ProposedFile {
    const { view, path, library } = this;
    const isAbsolute = view.usesPackageUris(this.first.library);
    if (this.request.style === 'freezed') {
      library.uses(freezedUri);
      for (const kind of ['freezed', 'g'])
        library.imports.addPart(`${basename(path, '.dart')}.${kind}.dart`);
    }
    for (const { uri, prefix } of this.imports) {
      const target = isAbsolute ? view.resolveUri(path, uri) : undefined;
      library.imports.add(target === undefined ? uri : view.importUriFor(path, target, true), {
        prefix,
      });
    }
    return library.file;
  }

  add(
    entity: Declared,
    fields: readonly EntityField[],
    functions: ReadonlyMap<string, FromJsonFunction>,
  ): void {
    const { names } = this.context;
    const name = modelName(entity.declaration.name);
    const { typeParameters } = entity.declaration;
    const generics = flat(typeParameterList(this.context, selfOf(entity).scope, typeParameters));
    const own = names.name(ownType(entity));
    const option = this.request.listMappers ? own : `{'entity': ${own}, 'lists': false}`;
    const spelled = fields.map((field) => {
      const reader = functions.get(field.name);
      return {
        ...field,
        typeText: flat(this.spell(field.type)),
        value: field.default && copyIntoClass(this.context, field.default),
        fromJson:
          reader &&
          names.name(reader.owner) + (reader.member === undefined ? '' : `.${reader.member}`),
      };
    });
    const marker = `@pragma('entity', ${option})`;
    if (this.request.style === 'data') this.addData(marker, name + generics, spelled);
    else if (generics === '') this.addFreezed(marker, name, spelled);
    else
      throw new UsageError(
        `${entity.declaration.name} is generic, which --style freezed does not cover`,
      );
  }

  /** Spells a type. The models of this file are not written yet, and need no import. */
  private spell(type: DartType): Code {
    if (type.kind !== 'named') return this.context.names.type(type);
    const name = type.library === this.path ? type.name : this.context.names.name(type);
    const inner = type.arguments.map((each) => flat(this.spell(each))).join(', ');
    return `${name}${inner === '' ? '' : `<${inner}>`}${type.nullable ? '?' : ''}`;
  }

  private addData(marker: string, head: string, fields: readonly SpelledField[]): void {
    const lines = fields.flatMap(({ typeText, name, value, fromJson, key }) => {
      const options = { default: value && withoutConst(value), fromJson };
      const pragma = pragmaAnnotation(key === undefined ? 'json' : `json:${key}`, options);
      const isPlain = (key ?? value ?? fromJson) === undefined;
      return [...(isPlain ? [] : [pragma]), `final ${typeText} ${name};`];
    });
    const data = `@pragma('data', {'case': '${this.request.fieldRename}'})`;
    this.library.addClass([marker, data], `class ${head}`, undefined, [lines]);
  }

  private addFreezed(marker: string, name: string, fields: readonly SpelledField[]): void {
    const { fieldRename, explicitToJson } = this.request;
    const rename = fieldRenames[fieldRename];
    if (rename === undefined)
      throw new UsageError(`json_serializable has no field rename '${fieldRename}'`);
    const serializable = serializableAnnotation({
      explicitToJson: explicitToJson && 'true',
      fieldRename: `FieldRename.${rename}`,
    });
    const parameters = fields.map(({ typeText, name, type, value, fromJson, key }) => {
      const jsonKey = (key ?? fromJson) === undefined ? [] : [jsonKeyAnnotation(key, { fromJson })];
      return {
        annotations: [...jsonKey.map(flat), ...this.converterOf(type)],
        defaultValue: value && flat(value),
        type: typeText,
        name,
        isRequired: value === undefined && !admitsNull(type),
      };
    });
    const { head, privateConstructor, factory } = freezedClass(name, parameters, 'beside');
    this.library.addClass([marker, '@freezed'], head, undefined, [
      privateConstructor,
      [serializable, factory],
      delegatingFromJson(name, 'Map<String, dynamic>'),
    ]);
  }

  private converterOf(type: DartType): string[] {
    if (type.kind !== 'named') return [];
    const { declared } = type;
    if (declared?.declaration.kind !== 'enum')
      return type.arguments.flatMap((each) => this.converterOf(each));
    const name = `${type.name}Converter`;
    const [origin] = this.view.lookup(declared.library, name).origins;
    return origin
      ? [`@${this.context.names.name({ name, library: origin.library, unreadable: [] })}()`]
      : [];
  }
}

/** In an annotation, `const` is implied. */
function withoutConst(value: Code): Code {
  return flat(value).startsWith('const ') ? flat(value).slice('const '.length) : value;
}
