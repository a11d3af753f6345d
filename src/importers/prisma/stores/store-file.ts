/** The library that holds all the stores: how it spells names, and the declarations so far. */
import { adjacent, type Code } from '../../../code/code.js';
import { typeArguments } from '../../../code/expressions.js';
import { unusedName } from '../../../code/identifiers.js';
import { libraryText } from '../../../code/library.js';
import { docLines } from '../../../code/literals.js';
import { listOf, nonNull, type Nameable } from '../../../schema/model.js';
import { distinctNames, memberName } from '../../../schema/names.js';
import { namedFields } from '../../print/fields.js';
import type { Printer } from '../../print/printer.js';
import type { Scope } from '../../print/scope.js';
import type { ClassKind, StoreField, StorePlan } from './plan.js';

export class StoreFile {
  readonly scope: Scope;
  private readonly declarations: Code[][] = [];
  private readonly fieldNames = new Map<StorePlan, ReadonlyMap<string, string>>();
  private readonly prefix: string;

  /** `library` is the path of the shared library, and `plans` are by the model's name. */
  constructor(
    printer: Printer,
    path: string,
    private readonly library: string,
    readonly plans: ReadonlyMap<string, StorePlan>,
  ) {
    this.scope = printer.newScope(path);
    for (const plan of plans.values()) this.fieldNames.set(plan, fieldNamesOf(printer, plan));
    // A member of the prefix's name would hide it.
    const taken = new Set([
      ...[...this.fieldNames.values()].flatMap((names) => [...names.values()]),
      ...[...plans.values()].flatMap(({ route, keys }) =>
        [route, ...keys.map(({ name }) => name)].map((text) => memberName(text, '')),
      ),
    ]);
    this.prefix = unusedName('orm', (name) => taken.has(name));
  }

  /** Spells a type of the shared library. */
  shared(name: string, ...types: Code[]): Code {
    const spelled = this.scope.fromFile(this.library, name, this.prefix);
    return types.length === 0 ? spelled : adjacent([spelled, typeArguments(types)]);
  }

  /** The name of a class that this library declares. */
  own(nameable: Nameable): string {
    return this.scope.settings.namer.nameOf(nameable);
  }

  classOf(plan: StorePlan, kind: ClassKind): string {
    return this.own(plan.classes[kind]);
  }

  /** The class of the model's rows. */
  row(plan: StorePlan): string {
    return this.scope.name(plan.definition);
  }

  /** The Dart name of the field that the schema calls `name`. */
  fieldName(plan: StorePlan, name: string): string {
    return this.fieldNames.get(plan)?.get(name) ?? name;
  }

  /** The type of a field's value, without a `?`. */
  valueType({ isList, item }: StoreField): Code {
    return this.scope.type(isList ? listOf(item) : nonNull(item));
  }

  declare(description: string, declaration: Code): void {
    this.declarations.push([...docLines(description), declaration]);
  }

  get text(): string {
    const { imports, settings, path } = this.scope;
    return libraryText(imports.header, this.declarations, settings.view.page(path));
  }
}

/** A field is called as in the model's class. A hidden one is not there, and gets a name beside those. */
function fieldNamesOf(printer: Printer, { definition, values }: StorePlan): Map<string, string> {
  const shown = namedFields(printer.scopeOf(definition), definition);
  const hidden = distinctNames(
    values.filter(({ isHidden }) => isHidden).map(({ name }) => name),
    (text) => ({ name: memberName(text, 'field'), isExact: false }),
    shown.map(({ name }) => name),
  );
  return new Map([...shown.map(({ field, name }) => [field.key, name] as const), ...hidden]);
}
