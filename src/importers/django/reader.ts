/** `dartgen import django`: the JSON that a ModelSerializer with all fields sends. */
import { basename } from 'node:path';
import { problemAt, problemWithFile, warningAt } from '../../diagnostics/diagnostic.js';
import { maximumDepth } from '../../schema/documents.js';
import {
  anything,
  isScalar,
  listOf,
  mapOf,
  named,
  orNull,
  nonNull,
  scalar,
  type Definition,
  type EnumDefinition,
  type EnumValue,
  type SchemaField,
  type Type,
} from '../../schema/model.js';
import { snake } from '../../schema/names.js';
import { nameOfPath, type ReadContext, type ReadResult } from '../reader.js';
import { choicesOf, type Choices } from './choices.js';
import { appOf, compositeKey, Models, type DjangoField } from './models.js';
import { Modules } from './modules.js';
import type { PythonClass } from './python.js';

const typesByKinds: readonly (readonly [string, Type])[] = [
  [
    'Auto BigAuto SmallAuto Integer BigInteger SmallInteger PositiveInteger PositiveBigInteger PositiveSmallInteger',
    scalar('int'),
  ],
  [
    'Char Text Slug Email URL UUID GenericIPAddress IPAddress FilePath CIChar CIText CIEmail Decimal Time Duration',
    scalar('string'),
  ],
  // A file field without a file is sent as null, whatever its `null` option says.
  ['File Image', scalar('string', true)],
  ['Boolean', scalar('bool')],
  ['NullBoolean', scalar('bool', true)],
  ['Float', scalar('double')],
  ['DateTime', scalar('dateTime')],
  ['Date', scalar('date')],
  ['Binary', scalar('bytes')],
  ['JSON', anything],
  ['HStore', mapOf(scalar('string', true))],
];
const types = new Map(
  typesByKinds.flatMap(([kinds, type]) => kinds.split(' ').map((kind) => [`${kind}Field`, type])),
);

export function readDjango(context: ReadContext): ReadResult {
  const { request } = context;
  const reader = new DjangoReader(context);
  const [first] = reader.concrete;
  if (!first)
    throw problemWithFile(
      'invalid-source',
      context.inputs[0] ?? '',
      'has no Django model that is not abstract',
      "Name an app's models.py, or a folder of apps.",
    );
  const definitions = [
    ...reader.concrete.map((model) => reader.definitionOf(model)),
    ...reader.enums.values(),
  ];
  const isOneApp =
    reader.concrete.every((model) => reader.appOf(model) === reader.appOf(first)) &&
    /^models(?:\.py)?$/.test(basename(request.source));
  return {
    label:
      snake(
        request.name ??
          (isOneApp
            ? reader.appOf(first)
            : basename(nameOfPath(context.root, request.source) ?? '', '.py')),
      ) || 'django',
    definitions,
  };
}

class DjangoReader {
  readonly concrete: readonly PythonClass[];
  readonly enums = new Map<Choices['origin'], EnumDefinition & { values: EnumValue[] }>();
  private readonly modules: Modules;
  private readonly models: Models;

  constructor(private readonly context: ReadContext) {
    this.modules = new Modules(context);
    this.models = new Models(this.modules, context.warn);
    this.concrete = context.inputs
      .flatMap((path) => [...this.modules.at(path).classes.values()])
      .filter((found) => this.models.isModel(found) && !this.models.isAbstract(found));
  }

  appOf(found: PythonClass): string {
    return appOf(found, this.context.root);
  }

  private idOf(model: PythonClass): string {
    const first = this.concrete.find(({ name }) => name === model.name) ?? model;
    return first === model ? model.name : `${this.appOf(model)}.${model.name}`;
  }

  definitionOf(model: PythonClass): Definition {
    const fields = this.models.fieldsOf(model);
    return {
      kind: 'object',
      id: this.idOf(model),
      names: [`${model.name}Model`, `${this.appOf(model)} ${model.name} Model`],
      description: model.doc,
      fields: fields.map((field) => this.fieldOf(field, model)),
    };
  }

  private fieldOf(field: DjangoField, model: PythonClass): SchemaField {
    const { name, call, owner } = field;
    // Django REST Framework sends a composite key as JSON text in a string, and never reads it. A
    // serializer of the project's own may send a list, so any JSON is taken.
    if (field.kind === compositeKey) return { key: name, type: anything, only: 'read' };
    const [description, given] = ['help_text', 'default'].map((option) =>
      this.modules.valueOf(call.keywords.get(option), owner),
    );
    const { allOptional } = this.context.request;
    return {
      key: name,
      type: this.typeOf(field, model, []),
      optional: allOptional,
      default: allOptional ? undefined : given,
      description: typeof description === 'string' ? description : undefined,
    };
  }

  private warn({ owner, call }: DjangoField, message: string, hint: string): void {
    this.context.warn(warningAt('invalid-source', owner.source, call.callee, message, hint));
  }

  /** The JSON type of a field. `passed` are the keys of other models that have led here. */
  private typeOf(field: DjangoField, model: PythonClass, passed: readonly DjangoField[]): Type {
    const { kind, call, owner, name } = field;
    const nullable = this.models.isSet(field, 'null');
    if (/(?:ForeignKey|OneToOneField|ManyToManyField)$/.test(kind)) {
      const key = this.keyType(field, model, passed);
      return kind.endsWith('ManyToManyField') ? listOf(key) : orNull(key, nullable);
    }
    const written =
      call.keywords.get('base_field') ?? call.keywords.get('output_field') ?? call.values[0];
    const inner =
      /^(?:Array|Generated)Field$/.test(kind) && this.models.fieldIn(name, written, owner);
    const innerType = inner && this.typeOf(inner, model, passed);
    const type = innerType
      ? kind === 'ArrayField'
        ? listOf(innerType)
        : innerType
      : types.get(kind);
    if (type) return orNull(this.choicesType(field, type) ?? type, nullable);
    this.warn(
      field,
      `dartgen does not know ${kind}, so ${name} takes any JSON`,
      'Write its type in the Dart class. A later import keeps that.',
    );
    return anything;
  }

  /** The type of the key by which a relation refers to its target. */
  private keyType(field: DjangoField, model: PythonClass, passed: readonly DjangoField[]): Type {
    if (passed.length > maximumDepth) {
      const message = `this key is reached through more than ${maximumDepth} other keys`;
      throw problemAt(
        'over-limit',
        field.owner.source,
        field.call.callee,
        message,
        'Shorten the chain.',
      );
    }
    const target = this.targetOf(field, model);
    const wanted = this.modules.valueOf(field.call.keywords.get('to_field'), field.owner);
    const fields = typeof target === 'object' ? this.models.fieldsOf(target) : [];
    const key = wanted === undefined ? fields[0] : fields.find(({ name }) => name === wanted);
    if (key && typeof target === 'object' && !passed.includes(key))
      return nonNull(this.typeOf(key, target, [...passed, key]));
    if (target !== 'django')
      this.warn(
        field,
        `the model of ${field.name} is not in the sources, so its key is taken to be an int`,
        'Import the folder that holds all the apps.',
      );
    return scalar('int');
  }

  /** The model that a relation points to. 'django' stands for its own models, whose keys are integers. */
  private targetOf(
    { call, owner }: DjangoField,
    model: PythonClass,
  ): PythonClass | 'django' | undefined {
    const written = call.keywords.get('to') ?? call.values[0];
    const meaning = written && this.modules.meaningOf(written, owner);
    if (!meaning || meaning.kind === 'class') return meaning?.found;
    const isUser = (found: PythonClass, depth = 0): boolean =>
      found.outer === this.modules.auth ||
      (depth < 10 && this.models.basesOf(found).some((base) => isUser(base, depth + 1)));
    const callee =
      meaning.kind === 'value' && meaning.expression.kind === 'call'
        ? meaning.expression.callee
        : undefined;
    const path =
      meaning.kind === 'foreign' ? meaning.path : callee?.kind === 'name' ? callee.path : [];
    if (/^(?:AUTH_USER_MODEL|get_user_model)$/.test(path.at(-1) ?? ''))
      return this.concrete.find((each) => isUser(each)) ?? 'django';
    if (path[0] === 'django') return 'django';
    const text = this.modules.valueOf(written, owner) ?? path.at(-1);
    const [name = '', app = this.appOf(model)] =
      typeof text === 'string' ? text.toLowerCase().split('.').reverse() : [];
    if (name === 'self') return model;
    const called = this.concrete.filter((each) => each.name.toLowerCase() === name);
    const isDjangos = ['auth', 'contenttypes', 'sites'].includes(app);
    return (
      called.find((each) => this.appOf(each).toLowerCase() === app) ??
      (isDjangos ? 'django' : called[0])
    );
  }

  /** The enum of a field with `choices`, whose values have `type`. Fields with the same choices share it. */
  private choicesType(field: DjangoField, type: Type): Type | undefined {
    const { call, owner, name, kind } = field;
    const written = call.keywords.get('choices');
    if (
      !written ||
      !isScalar(type, 'string', 'int') ||
      /^(?:Decimal|Time|Duration|UUID)/.test(kind)
    )
      return undefined;
    const choices = choicesOf(this.modules, written, owner);
    if (
      !choices?.values.every(
        ({ value }) => (typeof value === 'string') === isScalar(type, 'string'),
      )
    ) {
      this.warn(
        field,
        `the choices of ${name} cannot be read without running Python, so it is no enum`,
        'List them as constants, or in a TextChoices class.',
      );
      return undefined;
    }
    const { origin, values } = choices;
    const words =
      'bases' in origin
        ? [...('name' in origin.outer ? [String(origin.outer.name)] : []), origin.name]
        : [owner.name, name];
    const id = `${this.appOf('bases' in origin ? origin : owner)}.${words.join('.')}`;
    const definition = this.enums.get(origin) ?? {
      kind: 'enum',
      id,
      names: [
        words.at(-1)?.startsWith(words[0] ?? '') ? (words.at(-1) ?? '') : words.join(' '),
        id,
      ],
      values,
    };
    this.enums.set(origin, definition);
    // A text field that may be blank holds the empty string.
    const needsBlank = isScalar(type, 'string') && this.models.isSet(field, 'blank');
    // Django does not check a default against the choices.
    const given = this.modules.valueOf(call.keywords.get('default'), owner);
    for (const value of [given, needsBlank ? '' : undefined]) {
      if (typeof value !== 'string' && typeof value !== 'number') continue;
      const fits = typeof value === typeof values[0]?.value;
      if (fits && !definition.values.some((each) => each.value === value))
        definition.values.push({ value, hint: value === '' ? 'blank' : 'initial' });
    }
    return named(definition);
  }
}
