/** Prints a source's definitions, each into the file that the namer gives it. */
import { join } from 'node:path';
import { newDirective } from '../../dart/edit/directive-edits.js';
import { compareText } from '../../project/files/paths.js';
import type { Definition, Nameable } from '../../schema/model.js';
import unionsLibrary from '../../support/dartgen_unions.dart?raw';
import valuesLibrary from '../../support/dartgen_values.dart?raw';
import { printEnum, printOpenEnum } from './enums.js';
import { printData, printModel } from './marked-classes.js';
import { printEquatable, printFreezed, printSerializable } from './package-classes.js';
import { Scope, type PrintSettings, type SupportLibrary } from './scope.js';
import { printAlias, printAnyOf, printOneOf, printWrapper } from './unions.js';

const objectPrinters = {
  data: printData,
  model: printModel,
  equatable: printEquatable,
  json_serializable: printSerializable,
  freezed: printFreezed,
};

const libraries = { unions: unionsLibrary, values: valuesLibrary };

export class Printer {
  readonly scopes = new Map<string, Scope>();
  /** The code of the files that are replaced whole instead of merged, by path. */
  readonly wholeFiles = new Map<string, string>();
  /** Other libraries that the barrel exports, with their names. An imported class of such a name wins. */
  readonly exported = new Map<string, readonly string[]>();
  /** The library with the extension `TimestampOffset`, which the barrel exports if timestamps keep their offsets. */
  private offsetLibrary: string | undefined;

  constructor(
    readonly settings: PrintSettings,
    readonly out: string,
  ) {}

  scopeOf(nameable: Nameable): Scope {
    const path = this.settings.namer.pathOf(nameable);
    const scope = this.scopes.get(path) ?? this.newScope(path);
    this.scopes.set(path, scope);
    return scope;
  }

  /** A scope whose file the caller writes itself. */
  newScope(path: string): Scope {
    return new Scope(path, this.settings, (...use) => this.writeLibrary(...use));
  }

  /** Adds a file that is replaced whole, and returns its path. */
  writeWhole(name: string, code: string): string {
    const path = join(this.out, name);
    this.wholeFiles.set(path, code);
    return path;
  }

  private writeLibrary(library: SupportLibrary, name: string): string {
    const path = this.writeWhole(`dartgen_${library}.dart`, libraries[library]);
    if (name === 'OffsetConverter') this.offsetLibrary = path;
    return path;
  }

  /** Writes the library that exports all the others. */
  writeBarrel(path: string): void {
    const { namer, view } = this.settings;
    const lines = [...this.scopes.keys(), ...this.exported.keys()].map((file) => {
      const hidden = this.exported.get(file)?.filter((name) => namer.all.has(name)) ?? [];
      const clause = hidden.length > 0 ? ` hide ${hidden.join(', ')}` : '';
      return `${newDirective('export', view.uriFor(path, file, false), clause).text}\n`;
    });
    if (this.offsetLibrary) {
      const uri = view.uriFor(path, this.offsetLibrary, false);
      lines.push(`${newDirective('export', uri, ' show TimestampOffset').text}\n`);
    }
    this.wholeFiles.set(path, lines.sort(compareText).join(''));
  }

  print(definition: Definition): void {
    if (definition.kind === 'foreign') return;
    const scope = this.scopeOf(definition);
    switch (definition.kind) {
      case 'object':
        return objectPrinters[this.settings.style](scope, definition);
      case 'enum':
        return (definition.isOpen ? printOpenEnum : printEnum)(scope, definition);
      case 'oneOf':
        return printOneOf(scope, definition);
      case 'anyOf':
        return printAnyOf(scope, definition);
      case 'alias':
        return printAlias(scope, definition);
      case 'wrapper':
        return printWrapper(scope, definition);
    }
  }
}
