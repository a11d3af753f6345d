/** The settings of a class: those of its `@JsonSerializable`, over those of build.yaml. */
import { itemsOf, Options } from '../../dart/outline/options.js';
import type { Annotation, Declared, Expression } from '../../dart/outline/outline.js';
import { problemAt, type Problem } from '../../diagnostics/diagnostic.js';
import { suggest } from '../../diagnostics/suggest.js';
import {
  fieldRenames,
  renamed,
  type FieldRename,
} from '../../interop/json_serializable/field-rename.js';
import type { BuilderOptions } from '../parts/part-generator.js';
import { readFieldRename } from './annotations.js';

const defaultFlags = {
  anyMap: false,
  checked: false,
  createFactory: true,
  createFieldMap: false,
  createJsonKeys: false,
  createJsonSchema: false,
  createPerFieldToJson: false,
  createToJson: true,
  dateTimeUtc: false,
  disallowUnrecognizedKeys: false,
  explicitToJson: false,
  genericArgumentFactories: false,
  ignoreUnannotated: false,
  includeIfNull: true,
};

type Flag = keyof typeof defaultFlags;

export interface Settings extends Readonly<Record<Flag, boolean>> {
  /** `new` for the unnamed one. */
  readonly constructorName: string;
  readonly fieldRename: FieldRename;
  readonly converters: readonly Expression[];
}

export const defaultSettings: Settings = {
  ...defaultFlags,
  constructorName: 'new',
  fieldRename: 'none',
  converters: [],
};

const flags = Object.keys(defaultFlags) as Flag[];
const argumentNames = [...flags, 'constructor', 'fieldRename', 'converters', 'nullable'] as const;
const flagsByOption = new Map(flags.map((flag) => [renamed(flag, 'snake'), flag]));
const optionNames = [...flagsByOption.keys(), 'constructor', 'field_rename'];

/** Checks the builder's options, and reads them. */
export function builderSettings({ options, placeOfOption }: BuilderOptions): Settings {
  let settings = defaultSettings;
  for (const [name, value] of Object.entries(options)) {
    const wrong = (message: string, hint: string): Problem =>
      problemAt('invalid-config', ...placeOfOption([name]), message, hint);
    const subject = `json_serializable's option '${name}'`;
    // This one tells build_runner when to run the builder, and changes no output.
    if (name === 'run_only_if_triggered') continue;
    if (!optionNames.includes(name))
      throw wrong(`json_serializable has no option '${name}'`, suggest(name, optionNames));
    if (value === null) continue;
    const flag = flagsByOption.get(name);
    if (flag) {
      if (typeof value !== 'boolean')
        throw wrong(`${subject} must be true or false`, 'Write one of those, without quotes.');
      settings = { ...settings, [flag]: value };
    } else if (name === 'constructor') {
      if (typeof value !== 'string')
        throw wrong(`${subject} must be a string`, "Write the constructor's name.");
      settings = { ...settings, constructorName: value || 'new' };
    } else {
      const fieldRename = fieldRenames.find((each) => each === value);
      if (!fieldRename)
        throw wrong(
          `${subject} must be one of ${fieldRenames.join(', ')}`,
          suggest(JSON.stringify(value).replaceAll('"', ''), fieldRenames),
        );
      settings = { ...settings, fieldRename };
    }
  }
  return settings;
}

export function classSettings(
  declared: Declared,
  annotation: Annotation | undefined,
  defaults: Settings,
): Settings {
  if (!annotation || annotation.arguments.length === 0) return defaults;
  const given = Options.ofAnnotation(declared.source, annotation, argumentNames);
  const constructorName = given.text('constructor') ?? defaults.constructorName;
  const converters = given.expression('converters');
  const settings = {
    ...defaults,
    constructorName: constructorName || 'new',
    fieldRename: readFieldRename(declared, given.expression('fieldRename')) ?? defaults.fieldRename,
    converters: converters ? itemsOf(converters) : [],
  };
  for (const flag of flags) settings[flag] = given.flag(flag) ?? defaults[flag];
  return settings;
}
