/** The markers and their options, as completion and hover describe them. A test compares this list with the generators. */
import { dateForms, extras, omissible } from '../../classes/options.js';
import { keyCases } from '../../code/key-case.js';

/** What a pragma stands on. */
export type Place = 'class' | 'enum' | 'member' | 'enumValue';

export interface OptionHelp {
  readonly help: string;
  /** The strings that it takes, alone or in a list, or `flag` for true and false. */
  readonly values?: readonly string[] | 'flag';
}

export interface MarkerHelp {
  readonly name: string;
  readonly place: Place;
  readonly help: string;
  /** What may follow a colon in the marker, as `key` does in `json:key`. */
  readonly detail?: string;
  readonly options: Readonly<Record<string, OptionHelp>>;
  /** The options are one string of names between commas, and not a map. */
  readonly takesFlags?: true;
}

const flag = (help: string): OptionHelp => ({ help, values: 'flag' });

const keys = {
  case: { help: 'The style of the JSON keys, such as `snake` for `full_name`.', values: keyCases },
  omitNull: flag('Leaves null fields out of `toJson`.'),
  strict: flag('Makes `fromJson` refuse unknown keys.'),
  date: { help: 'The format of the dates in all fields.', values: dateForms },
  converters: { help: "A list of converters, such as `[Hex()]`, which win over the package's." },
};

const matching = {
  caseSensitive: flag('Matches names exactly, and not in any letter case.'),
  uses: { help: 'A list of mappers that convert nested values.' },
};

const omits = { help: "The names of the domain's optional values that have no field here." };

const unknownValue = {
  help: "What an enum value without a match becomes: a value of the target's enum, or `null`.",
};

export const markers: readonly MarkerHelp[] = [
  {
    name: 'data',
    place: 'class',
    help: 'Writes the constructor, `fromJson`, `toJson`, `copyWith`, `==`, `hashCode` and `toString`.',
    options: {
      ...keys,
      without: { help: 'A list of members to leave out.', values: omissible },
      with: { help: 'A list of extra members to write.', values: extras },
      methodSuffix: {
        help: 'Adds a second pair of names for `fromJson` and `toJson`: `Dto` gives `fromDto` and `toDto`.',
      },
      typescript: {
        help: "A `.d.ts` file, relative to the config, that gets the type of this class's JSON.",
      },
      discriminator: {
        help: 'On a sealed class: the key that tells its subclasses apart. It is `type` by default.',
      },
      tag: {
        help: "In a sealed family: this class's value for the discriminator. It is the class's name by default.",
      },
      fallback: { help: 'On a sealed class: the subclass that an unknown tag gives.' },
    },
  },
  {
    name: 'model',
    place: 'class',
    help: "Writes the members of a mutable model. Only fields with `@pragma('json:key')` are in its JSON.",
    takesFlags: true,
    options: {
      clone: { help: 'Adds `static clone(from)`, which makes a shallow copy.' },
      patchWith: { help: 'Adds `patchWith(other)`, which copies every field.' },
      serialize: { help: 'Has no effect, because every model gets `serialize()`.' },
    },
  },
  {
    name: 'dto',
    place: 'class',
    help: "Writes JSON, `toDomain` and `fromDomain`. Name the domain class next, as in `@pragma('dto', User)`.",
    options: {
      domain: { help: 'The domain class, one of its constructors, or `null`.' },
      public: flag('Makes the constructor public.'),
      ...keys,
      ...matching,
      omits,
    },
  },
  {
    name: 'entity',
    place: 'class',
    help: "Writes `toEntity`, `toModel` and their forms for lists. Name the entity next, as in `@pragma('entity', UserEntity)`.",
    options: {
      entity: { help: 'The class that this one is the model of.' },
      lists: flag('If `false`, leaves out `toEntities` and `toModels`.'),
      ...matching,
      omits,
    },
  },
  {
    name: 'mapper',
    place: 'class',
    help: "Writes a class that implements this one's abstract methods by copying values of the same name.",
    options: {
      ...matching,
      staticProxy: flag('Adds a class that has each method as a static one.'),
      injectable: flag('Marks the implementation with `@LazySingleton`.'),
    },
  },
  {
    name: 'converter',
    place: 'class',
    help: 'Applies this const class, with its `T fromJson(S)` and `S toJson(T)`, to every `T` in the data classes and DTOs of the package.',
    options: {},
  },
  {
    name: 'enum',
    place: 'class',
    help: 'Makes a class of constants, which works like an enum of strings and keeps unknown values.',
    options: {},
  },
  {
    name: 'enum',
    place: 'enum',
    help: 'Writes `toJson`, `fromJson` and `tryFromJson` for this enum.',
    options: {
      case: {
        help: "The style of the values' JSON, such as `snake` for `apple_pay`.",
        values: keyCases,
      },
      unknown: { help: 'The value that `fromJson` gives for unknown JSON.' },
      fromString: flag('Adds `fromString`, which finds a value by its name in any letter case.'),
      converter: flag('Adds a `JsonConverter` for json_annotation.'),
      nullableConverter: flag('Adds a `JsonConverter` that gives null for null and unknown JSON.'),
    },
  },
  {
    name: 'json',
    place: 'member',
    detail: 'key',
    help: "Sets this field's JSON key, as in `json:user_id`, or its options.",
    options: {
      default: {
        help: 'A constant for a missing key, which is also the default in the constructor.',
      },
      readDefault: flag(
        'With false, the default serves only the constructor, and not a missing key.',
      ),
      nullAsMissing: flag('A null gives the default, or with `required` an error.'),
      writeDefault: flag('With false, `toJson` leaves out a default that nobody has set.'),
      required: flag('Demands the key, even for a nullable field.'),
      omitNull: flag('Leaves the key out when the field is null.'),
      absent: flag(
        'Tells a missing key from null. The type must be a nullable record, such as `(String?,)?`.',
      ),
      ignore: flag('Keeps the field out of the JSON.'),
      read: flag('If `false`, `fromJson` does not read the field.'),
      write: flag('If `false`, `toJson` does not write the field.'),
      secret: flag('Keeps the value out of `toString` and of error messages.'),
      compare: flag('If `false`, keeps the field out of `==`, `hashCode` and `toString`.'),
      fromJson: { help: 'A top-level or static function that reads the value.' },
      toJson: { help: 'A top-level or static function that writes the value.' },
      converter: {
        help: "A converter, such as `Hex()`, which wins over the class's and the package's.",
      },
      date: { help: 'The format of dates, at any depth.', values: dateForms },
      unknown: { help: 'The enum value that stands for unknown ones, at any depth.' },
      skipUnknown: flag('Drops unknown enum values from lists and sets.'),
      asNumber: flag('Writes a `BigInt` as a number, and not as text.'),
      rest: flag('Makes this map collect the keys that no other field has.'),
    },
  },
  {
    name: 'json',
    place: 'enumValue',
    detail: 'text',
    help: "Sets this value's JSON, as in `json:CASH`.",
    options: { value: { help: 'The JSON of this value, such as a number.' } },
  },
  {
    name: 'domain',
    place: 'member',
    detail: 'name',
    help: 'Says which value of the domain class this field is, as in `domain:firstName`, or how to convert it.',
    options: {
      toDomain: { help: 'A function or constructor that converts the value for the domain class.' },
      fromDomain: { help: "A function or constructor that converts the domain class's value." },
      default: { help: 'A constant for a null that the other side cannot take.' },
      unknown: unknownValue,
      ignore: flag('The domain class has no such value.'),
    },
  },
  {
    name: 'map',
    place: 'member',
    help: "Sets the options of a mapper's method.",
    options: {
      constructor: { help: 'The name of the constructor to call.' },
      unknown: unknownValue,
      ignore: flag('Keeps dartgen from using this method for nested values.'),
    },
  },
  {
    name: 'map:',
    place: 'member',
    detail: 'target',
    help: "Says where one value of a mapper's result comes from, as in `@pragma('map:name', 'dogName')`.",
    options: {
      source: { help: "A path such as `'address.zip'`, or a function." },
      convert: { help: "A function or constructor to apply to the source's value." },
      default: {
        help: 'A constant for a missing source, or for a null that the target cannot take.',
      },
      unknown: unknownValue,
      ignore: flag('Leaves the target out, or passes null if it is required and nullable.'),
    },
  },
];

/** The markers that may stand in a place. A constant that holds a pragma has no place yet. */
export function markersFor(place: Place | undefined): MarkerHelp[] {
  return markers.filter((marker) => marker.place === (place ?? marker.place));
}

/** The marker that a pragma's first argument names. */
export function markerNamed(label: string, place: Place | undefined): MarkerHelp | undefined {
  const [name = label] = label.split(':');
  const candidates = markersFor(place);
  return (
    candidates.find((marker) => label.includes(':') && marker.name === `${name}:`) ??
    candidates.find((marker) => marker.name === name)
  );
}

export function optionOf({ options }: MarkerHelp, name: string): OptionHelp | undefined {
  return Object.hasOwn(options, name) ? options[name] : undefined;
}
