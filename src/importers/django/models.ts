/** Which classes are Django models, and which fields each has, with those of its bases. */
import { basename, dirname } from 'node:path';
import { warningAt, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { nameOfPath } from '../reader.js';
import type { Modules } from './modules.js';
import type { PythonCall, PythonExpression, PythonClass } from './python.js';

export interface DjangoField {
  readonly name: string;
  /** The name of Django's class that it is, or derives from. */
  readonly kind: string;
  readonly call: PythonCall & PythonExpression;
  /** The class that declares it. */
  readonly owner: PythonClass;
}

/** The name of a model's Django app, which is that of its folder. */
export function appOf({ source }: PythonClass, root: string): string {
  const folder = dirname(source.path);
  return nameOfPath(root, basename(folder) === 'models' ? dirname(folder) : folder) ?? 'app';
}

/** What models commonly hold besides fields. */
const otherMembers =
  /(?:Manager|QuerySet|Records|Tracker|Relation|GenericForeignKey|Choices|Validator)$/;

export const compositeKey = 'CompositePrimaryKey';

export class Models {
  private readonly known = new Map<PythonClass, DjangoField[]>();

  constructor(
    private readonly modules: Modules,
    private readonly warn: (warning: Diagnostic) => void,
  ) {}

  isModel(found: PythonClass): boolean {
    const bases = this.modules.foreignBases(found);
    if (bases.includes('Model')) return true;
    const isOther = bases.some((name) =>
      /(?:Form|Serializer|Choices|Field|FilterSet|Manager|^object)$/.test(name),
    );
    // Pydantic's classes have a `Field` too.
    return (
      bases.length > 0 && !isOther && this.ownFields(found).some(({ kind }) => kind !== 'Field')
    );
  }

  isAbstract(found: PythonClass): boolean {
    const meta = found.classes.get('Meta');
    return (
      meta !== undefined && this.modules.valueOf(meta.assignments.get('abstract'), meta) === true
    );
  }

  basesOf(found: PythonClass): PythonClass[] {
    return found.bases.flatMap((base) => {
      const meaning = this.modules.meaningOf(base, found.outer);
      return meaning.kind === 'class' && meaning.found !== found && this.isModel(meaning.found)
        ? meaning.found
        : [];
    });
  }

  /** The field that the assignment `name = value` in the class `owner` declares, if it declares one. */
  fieldIn(
    name: string,
    value: PythonExpression | undefined,
    owner: PythonClass,
  ): DjangoField | undefined {
    if (value?.kind !== 'call') return undefined;
    const meaning = this.modules.meaningOf(value.callee, owner);
    const names =
      meaning.kind === 'class'
        ? this.modules.foreignBases(meaning.found)
        : meaning.kind === 'foreign'
          ? meaning.path.slice(-1)
          : [];
    const kind = names.find((each) => /(?:Field|Key)$/.test(each) && each !== 'GenericForeignKey');
    return kind === undefined ? undefined : { name, kind, call: value, owner };
  }

  private ownFields(found: PythonClass): DjangoField[] {
    return [...found.assignments].flatMap(
      ([name, value]) => this.fieldIn(name, value, found) ?? [],
    );
  }

  /** Whether the field has `option=True`. */
  isSet({ call, owner }: DjangoField, option: string): boolean {
    return this.modules.valueOf(call.keywords.get(option), owner) === true;
  }

  private isKey(field: DjangoField): boolean {
    return field.kind === compositeKey || this.isSet(field, 'primary_key');
  }

  /** The fields that a serializer sends, the primary key first. A model that declares no key has `id`. */
  fieldsOf(found: PythonClass): DjangoField[] {
    const known = this.known.get(found);
    if (known) return known;
    this.known.set(found, []);
    this.warnOfBases(found);
    this.warnOfOtherCalls(found);
    const own = this.ownFields(found);
    const ownKey = own.find((field) => this.isKey(field));
    const all = new Map<string, DjangoField>();
    for (const base of this.basesOf(found)) {
      // A child with a key of its own does not send its parent's key, but the link to its parent.
      const isLinked = ownKey !== undefined && !this.isAbstract(base);
      const inherited = this.fieldsOf(base).slice(isLinked ? 1 : 0);
      const needsLink = isLinked && !own.some((field) => this.isSet(field, 'parent_link'));
      for (const field of [...inherited, ...(needsLink ? [parentLink(found, base)] : [])])
        if (!all.has(field.name) && !found.assignments.has(field.name)) all.set(field.name, field);
    }
    for (const field of own) {
      const isHidden =
        (this.isSet(field, 'parent_link') && !ownKey) ||
        this.modules.valueOf(field.call.keywords.get('serialize'), found) === false;
      if (!isHidden || field === ownKey) all.set(field.name, field);
    }
    const key =
      ownKey ??
      [...all.values()].find((field) => this.isKey(field)) ??
      (this.isAbstract(found)
        ? undefined
        : implicitField(found, 'id', 'AutoField', 'primary_key', true));
    const fields = [
      ...(key ? [key] : []),
      ...[...all.values()].filter(({ name }) => name !== key?.name),
    ];
    this.known.set(found, fields);
    return fields;
  }

  /** Warns of calls that may be fields, since a field's class need not be named like one. */
  private warnOfOtherCalls(found: PythonClass): void {
    for (const [name, value] of found.assignments) {
      if (value.kind !== 'call' || !/^(?!.*objects$)[a-z]/.test(name)) continue;
      const meaning = this.modules.meaningOf(value.callee, found);
      const kind = (meaning.kind === 'foreign' && meaning.path.at(-1)) || '';
      if (!/^[A-Z]/.test(kind) || otherMembers.test(kind) || this.fieldIn(name, value, found))
        continue;
      const message = `dartgen does not know ${kind}, so ${name} is left out`;
      const hint = 'If it is a field, add it to the Dart class. A later import keeps that.';
      this.warn(warningAt('invalid-source', found.source, value.callee, message, hint));
    }
  }

  private warnOfBases(found: PythonClass): void {
    for (const base of found.bases) {
      const meaning = this.modules.meaningOf(base, found.outer);
      const name = meaning.kind === 'foreign' ? meaning.path.at(-1) : undefined;
      if (name === undefined || ['Model', 'object', 'Generic'].includes(name)) continue;
      const message = `${name} is not in the sources, so any fields that it gives ${found.name} are missing`;
      this.warn(
        warningAt(
          'invalid-source',
          found.source,
          base,
          message,
          'Add them to the Dart class. A later import keeps them.',
        ),
      );
    }
  }
}

function parentLink(child: PythonClass, parent: PythonClass): DjangoField {
  return implicitField(
    child,
    `${parent.name.toLowerCase()}_ptr`,
    'OneToOneField',
    'to',
    parent.name,
  );
}

/** A field that Django adds by itself, as if `owner` had `name = kind(option=value)`. */
function implicitField(
  owner: PythonClass,
  name: string,
  kind: string,
  option: string,
  value: string | boolean,
): DjangoField {
  const { nameSpan } = owner;
  const keywords = new Map<string, PythonExpression>([
    [option, { ...nameSpan, kind: 'literal', value }],
  ]);
  const callee = { ...nameSpan, kind: 'other' } as const;
  return { name, kind, owner, call: { ...nameSpan, kind: 'call', callee, values: [], keywords } };
}
