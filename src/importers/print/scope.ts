/** A file that an import prints: its declarations, how it spells types, and the imports for them. */
import { adjacent, type Code } from '../../code/code.js';
import { call, typeArguments } from '../../code/expressions.js';
import { layOut } from '../../code/layout.js';
import { docLines, stringLiteral } from '../../code/literals.js';
import {
  factoryDeclaration,
  finalField,
  methodDeclaration,
  type Body,
} from '../../code/members.js';
import { typed } from '../../code/pieces.js';
import type { Style } from '../../config/import-options.js';
import { ImportCollector } from '../../dart/edit/import-collector.js';
import { withStringStyle } from '../../lints/string-style.js';
import type { View } from '../../project/view.js';
import {
  dartTypeNames,
  unaliased,
  type Described,
  type Nameable,
  type Scalar,
  type Type,
} from '../../schema/model.js';
import type { Namer } from '../namer.js';
import type { PrintedDeclaration, PrintedItem } from './printed.js';

export interface PrintSettings {
  readonly view: View;
  readonly namer: Namer;
  readonly label: string;
  readonly style: Style;
  readonly keepAbsent: boolean;
  readonly hasDecimal: boolean;
  readonly methodSuffix?: string;
}

/** The libraries that an import writes into its folder if the printed code calls them. */
export type SupportLibrary = 'unions' | 'values';

const converters: Readonly<Partial<Record<Scalar, string>>> = {
  double: 'NumberConverter',
  instant: 'OffsetConverter',
  uri: 'UriConverter',
};

export class Scope {
  readonly imports = new ImportCollector();
  readonly declarations: PrintedDeclaration[] = [];

  constructor(
    readonly path: string,
    readonly settings: PrintSettings,
    /** Adds a library to the import for the sake of `name`, and gives its path. */
    private readonly writeLibrary: (library: SupportLibrary, name: string) => string,
  ) {}

  /** Imports `uri`, and returns how this file spells `name`. */
  from(uri: string, name: string, prefix?: string): string {
    return this.imports.use(uri, name, prefix);
  }

  fromFile(path: string, name: string, prefix?: string): string {
    return path === this.path
      ? name
      : this.from(this.settings.view.importUriFor(this.path, path, false), name, prefix);
  }

  support(library: SupportLibrary, name: string, prefix?: string): string {
    return this.fromFile(this.writeLibrary(library, name), name, prefix);
  }

  /** The converter of `dartgen_values.dart` for a scalar that keeps its form, as a call without `const`. */
  converter(type: Type): string | undefined {
    const name = type.kind === 'scalar' && type.keepsForm ? converters[type.scalar] : undefined;
    // No imported member has an underscore in its name, so none can hide this prefix.
    return name && `${this.support('values', name, 'dartgen_values')}()`;
  }

  /** Spells a name of dart:core. It gets a prefix if an imported class, such as `List`, hides it. */
  core(name: string): string {
    if (!this.settings.namer.all.has(name)) return name;
    this.from('dart:core', 'pragma');
    return this.from('dart:core', name, 'core');
  }

  name(nameable: Nameable): string {
    const { namer } = this.settings;
    const name = namer.nameOf(nameable);
    // The user's class for a format may have the name of the schema that has that format.
    const isHidden = 'json' in nameable && namer.all.has(name);
    return this.fromFile(namer.pathOf(nameable), name, isHidden ? 'format_types' : undefined);
  }

  /** The scalar to print for `name`. Styles that cannot convert a scalar hold its JSON as it is. */
  scalar(name: Scalar): Scalar {
    const { style, hasDecimal } = this.settings;
    const lacksCodec = style !== 'data' && style !== 'equatable';
    if (lacksCodec && ['bytes', 'binary', 'date', 'decimal'].includes(name)) return 'string';
    if (lacksCodec && name === 'bigNumber') return 'num';
    return name === 'decimal' && !hasDecimal ? 'string' : name;
  }

  type(type: Type): Code {
    const isImplied = type.kind === 'named' && unaliased({ ...type, nullable: false }).nullable;
    return adjacent([this.bareType(type), type.nullable && !isImplied ? '?' : '']);
  }

  generic(name: string, ...types: Code[]): Code {
    return adjacent([this.core(name), typeArguments(types)]);
  }

  get jsonMap(): Code {
    return this.generic('Map', this.core('String'), 'dynamic');
  }

  get deprecation(): string {
    return `@${this.core('Deprecated')}('The source says so.')`;
  }

  get anyJson(): string {
    return `${this.core('Object')}?`;
  }

  private bareType(type: Type): Code {
    if (type.kind === 'named') return this.name(type.definition);
    if (type.kind !== 'scalar')
      return type.kind === 'list'
        ? this.generic('List', this.type(type.item))
        : this.generic('Map', this.core('String'), this.type(type.item));
    const name = this.scalar(type.scalar);
    if (name === 'decimal') return this.from('package:decimal/decimal.dart', dartTypeNames[name]);
    if (name === 'bytes' || name === 'binary')
      return this.from('dart:typed_data', dartTypeNames[name]);
    return this.core(dartTypeNames[name]);
  }

  member(
    name: string,
    code: Code,
    annotations: readonly Code[] = [],
    about: Described = {},
  ): PrintedItem {
    return this.item(2, name, code, annotations, about);
  }

  field(name: string, type: Code, about?: Described, annotations?: readonly Code[]): PrintedItem {
    return this.member(name, finalField(type, name), annotations, about);
  }

  getter(name: string, returns: Code, body: Code, annotations?: readonly Code[]): PrintedItem {
    return this.member(name, methodDeclaration(`get ${name}`, { returns, body }), annotations);
  }

  /** A method without parameters. It is abstract if it has no body. */
  method(name: string, returns: Code, body?: Code, annotations?: readonly Code[]): PrintedItem {
    return this.member(
      name,
      methodDeclaration(name, { returns, parameters: [], body }),
      annotations,
    );
  }

  fromJson(owner: string, jsonType: Code, body: Body): PrintedItem {
    const parameters = [typed(jsonType, 'json')];
    return this.member('fromJson', factoryDeclaration(`${owner}.fromJson`, parameters, body));
  }

  /** The constructor and the field of a class that wraps one value. */
  wrapperMembers(owner: string, name: string, type: Code): PrintedItem[] {
    return [this.member('new', `const ${owner}(this.${name});`), this.field(name, type)];
  }

  declareSealed(nameable: Nameable, members: readonly PrintedItem[] = []): void {
    const name = this.name(nameable);
    this.declare(nameable, `sealed class ${name}`, [], {
      members: [this.member('new', `const ${name}();`), ...members],
    });
  }

  /** Adds a declaration to the file, with the mark that later imports find it by. `head` ends before the `{`. */
  declare(
    nameable: Nameable & Described,
    head: Code,
    annotations: readonly Code[],
    body: Pick<PrintedDeclaration, 'members' | 'values' | 'names'>,
  ): void {
    const { label, namer } = this.settings;
    const mark = call('@pragma', [`import:${label}`, nameable.id].map(stringLiteral));
    // The brace is not part of the item's code, but takes room on its last line.
    const brace = body.members && (body.members.length > 0 || body.values ? ' {' : ' {}');
    const line = adjacent([head, brace ?? '']);
    const item = this.item(0, namer.nameOf(nameable), line, [mark, ...annotations], nameable);
    this.declarations.push({
      ...item,
      code: brace ? item.code.slice(0, -brace.length) : item.code,
      ...body,
      id: nameable.id,
      isPart: nameable.beside && true,
      places: nameable.places,
    });
  }

  private item(
    indent: number,
    name: string,
    code: Code,
    annotations: readonly Code[],
    { description = '', deprecated }: Described,
  ): PrintedItem {
    const page = this.settings.view.page(this.path);
    const all = [...(deprecated ? [this.deprecation] : []), ...annotations];
    const printed = (each: Code): string => withStringStyle(layOut(each, indent, page), page.lints);
    return {
      id: name,
      name,
      doc: docLines(description),
      annotations: all.map(printed),
      code: printed(code),
    };
  }
}
