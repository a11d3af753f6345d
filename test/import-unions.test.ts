/** How an imported union chooses among its alternatives. */
import { expect, test } from 'vitest';
import {
  document,
  expectWorksAndIsClean,
  goesBack,
  integer,
  list,
  number,
  object,
  ref,
  text,
} from './support/openapi.js';
import { imported } from './support/round-trips.js';

const oneOf = (...names: string[]) => ({ oneOf: names.map(ref) });
const tagged = (schema, mapping?) => ({
  ...schema,
  discriminator: { propertyName: 'kind', mapping },
});
const extend = (parent: string, properties = {}) => ({
  allOf: [ref(parent), object(properties, [])],
});
const refuses = (code: string) => `expectThrows<FormatException>(() => ${code});`;

const animals = {
  Animal: tagged(object({ kind: text }), { hound: '#/components/schemas/Dog' }),
  Cat: extend('Animal', { age: integer }),
  Dog: extend('Animal', { age: integer }),
  Puppy: extend('Dog'),
  Pet: oneOf('Cat', 'Dog'),
};

test('a discriminator decides, wherever it stands', async () => {
  const app = imported(
    document({
      ...animals,
      AnyPet: { anyOf: [ref('Cat'), ref('Dog')] },
      Herd: { oneOf: [list(ref('Cat')), list(ref('Dog'))] },
      Box: object({ kind: text, size: integer }, []),
      Bag: object({ kind: text, strap: text }, []),
      Boxes: list(ref('Box')),
      Bags: list(ref('Bag')),
      Load: tagged(oneOf('Box', 'Bag', 'Boxes', 'Bags')),
      Bare: object({ size: integer }),
      Parcel: tagged(oneOf('Bare', 'Bag'), { small: 'Bare', tiny: 'Bare' }),
      Wrapped: tagged({ oneOf: [{ allOf: [ref('Box')] }, { allOf: [ref('Bag')] }] }),
      Tool: tagged(object({ kind: text }, [])),
      Saw: extend('Tool', { kind: { const: 'saw', default: 'saw' } }),
      Axe: extend('Tool', { kind: { const: 'axe', default: 'axe' } }),
      Kit: oneOf('Saw', 'Axe'),
      Thing: tagged(oneOf('Pet', 'Box')),
      Signal: tagged({
        oneOf: [object({ kind: { enum: ['a', 'b'] } }), object({ kind: { enum: ['c', 'd'] } })],
      }),
    }),
    'openapi a.json',
  );
  expect(app.warnings).toEqual([]);
  await expectWorksAndIsClean(
    app,
    goesBack('Pet', { kind: 'hound', age: 1 }, 'PetDog'),
    goesBack('Pet', { kind: 'cat', age: 1 }, 'PetCat'),
    goesBack('Pet', { kind: 'Puppy' }, 'PetDog'),
    refuses(`Pet.fromJson({'kind': 'Bird', 'age': 1})`),
    refuses(`Pet.fromJson({'kind': 'Cat', 'age': 'old'})`),
    goesBack('Animal', { kind: 'Puppy' }, 'AnimalPuppy'),
    goesBack('Animal', { kind: 'Bird' }, 'AnimalBase'),
    `expect(AnyPet.fromJson({'kind': 'hound'}), const AnyPet(dog: Dog(kind: 'hound')));`,
    goesBack('Herd', [{ kind: 'hound' }], 'HerdListCase'),
    goesBack('Load', [{ kind: 'Bag' }], 'LoadBags'),
    goesBack('Load', [], 'LoadBoxes'),
    goesBack('Load', { strap: 'long' }, 'LoadBag'),
    goesBack('Load', { kind: 'Bag' }, 'LoadBag'),
    refuses(`Load.fromJson({'kind': 'Crate'})`),
    `expect(const LoadBag(Bag()).toJson(), {'kind': 'Bag'});
    expect(Load.fromJson({'strap': ''}), const LoadBag(Bag(strap: '')));`,
    goesBack('Parcel', { kind: 'tiny', size: 1 }, 'ParcelBare'),
    goesBack('Wrapped', { kind: 'Bag' }, 'WrappedObjectCase'),
    `expect(const KitAxe(Axe()).toJson(), {'kind': 'axe'});`,
    goesBack('Kit', {}, 'KitSaw'),
    goesBack('Thing', { kind: 'Cat' }, 'ThingPet'),
    goesBack('Signal', { kind: 'd' }, 'SignalObjectCase'),
  );
});

test('without a discriminator, constants and keys decide', async () => {
  const constants = [
    [true, false],
    [1.5, 2.5],
    [[1], [2]],
    [{ a: 1 }, { a: 2 }],
    [1, null],
    ['$', "'"],
  ];
  const id = { ...integer, readOnly: true };
  const app = imported(
    document({
      ...Object.fromEntries(
        constants.map((pair, index) => [
          `C${index}`,
          {
            oneOf: pair.map((value, at) => ({
              title: 'ab'[at],
              ...object({ is: { const: value } }),
            })),
          },
        ]),
      ),
      Draft: object({ name: text }),
      Saved: object({ id, name: text }),
      Note: oneOf('Saved', 'Draft'),
      Other: oneOf('Draft', 'Saved'),
      Wide: object({ data: object({ a: text }, []) }),
      Deep: object({ data: object({ b: text }, []) }),
      Nested: oneOf('Wide', 'Deep'),
      Loose: { oneOf: [{ type: 'object' }, ref('Draft')] },
      Link: { oneOf: [{ title: 'uri', type: 'string', format: 'uri' }, text, number] },
      Free: { description: 'anything' },
      Open: { anyOf: [ref('Free'), text] },
      Some: oneOf('Free', 'Draft'),
      Both: { anyOf: [ref('Wide'), ref('Deep')] },
      Live: object({ gone: { type: 'boolean', enum: [false] } }),
      Gone: object({ gone: { type: 'boolean', enum: [true] } }),
      Row: { anyOf: [ref('Live'), ref('Gone')] },
    }),
    'openapi a.json',
  );
  expect(app.warnings).toEqual([]);
  await expectWorksAndIsClean(
    app,
    ...constants.flatMap((pair, index) =>
      pair.map((is, at) => goesBack(`C${index}`, { is }, `C${index}${'AB'[at]}`)),
    ),
    refuses(`C1.fromJson({'is': 3.5})`),
    goesBack('Note', { name: '' }, 'NoteDraft'),
    `expect(Other.fromJson({'id': 1, 'name': ''}), const OtherSaved(Saved(id: 1, name: '')));`,
    goesBack('Nested', { data: { b: '' } }, 'NestedDeep'),
    goesBack('Loose', { name: '' }, 'LooseDraft'),
    goesBack('Loose', { name: '', more: 1 }, 'LooseObject'),
    goesBack('Link', 'https://a.example', 'LinkUri'),
    goesBack('Link', 'two words', 'LinkString'),
    goesBack('Link', 7, 'LinkNumber'),
    goesBack('Open', [1]),
    goesBack('Some', { name: '' }, 'SomeDraft'),
    goesBack('Some', 1, 'SomeFree'),
    `expectSameJson(Both.fromJson({'data': {'a': '', 'b': ''}}).toJson(), '{"data": {"a": "", "b": ""}}');
    expect(Row.fromJson({'gone': true}), const Row(gone: Gone(gone: true)));`,
  );
});

test('nested unions look at each value a bounded number of times', async () => {
  const rules = (name: string, kind: string) => ({
    [`${name}All`]: object({ all: list(ref(name)) }, []),
    [`${name}Any`]: object({ all: list(ref(name)), name: text }, []),
    [`${name}Not`]: object({ all: list(ref(name)), not: { type: 'boolean' } }, []),
    [name]: { [kind]: ['All', 'Any', 'Not'].map((each) => ref(name + each)) },
  });
  const app = imported(
    document({ ...rules('Rule', 'oneOf'), ...rules('Test', 'anyOf') }),
    'openapi a.json',
  );
  app.write(
    'lib/counted.dart',
    `import 'dart:collection';

var reads = 0;

class Counted extends MapView<String, dynamic> {
  Counted(super.map);

  @override
  dynamic operator [](Object? key) => ++reads > 2000 ? throw StateError('too many reads') : super[key];
}

Map<String, dynamic> nested(Object leaf) {
  reads = 0;
  var json = Counted({'all': leaf});
  for (var i = 0; i < 60; i++) {
    json = Counted({'all': [json]});
  }
  return json;
}
`,
  );
  await expectWorksAndIsClean(
    app,
    `for (final read in <dynamic Function(Object?)>[Rule.fromJson, Test.fromJson]) {
      expect(read(nested([])).toJson(), nested([]));
      expectThrows<FormatException>(() => read(nested('no list')));
      expect(reads < 2000, true);
    }`,
  );
});

test('--open-enums keeps what the document does not list', async () => {
  const variant = (type: string, key: string) =>
    object({ type: { const: type }, [key]: text }, ['type']);
  const state = { type: 'string', enum: ['on', 'json', 'values', 'isKnown'], default: 'on' };
  const app = imported(
    document({
      ...animals,
      State: state,
      Lamp: object(
        {
          state: ref('State'),
          levels: list({ type: 'integer', enum: [1, 2] }),
          make: { enum: ['one'] },
        },
        [],
      ),
      Block: { oneOf: [variant('text', 'text'), variant('image', 'url')] },
      Part: tagged({ oneOf: [object({ kind: { const: 'a' }, n: integer })] }),
      Device: { oneOf: [ref('Lamp'), integer] },
      Either: { anyOf: [ref('Lamp'), integer] },
    }),
    'openapi a.json --open-enums',
  );
  await expectWorksAndIsClean(
    app,
    goesBack('Lamp', { state: 'paused', levels: [1, 9], make: 'two' }),
    `expect([const Lamp().state, State.fromJson('on'), State.tryFromJson('x')], [State.on, State.on, null]);
    expect([State.on.isKnown, const State('x').isKnown, State.values.length], [true, false, 4]);
    expect(switch (State.fromJson('json')) { State.json => 1, _ => 2 }, 1);`,
    refuses(`Lamp.fromJson({'state': 1})`),
    goesBack('Block', { type: 'image' }, 'BlockObjectCase'),
    goesBack('Block', { type: 'video', url: '' }, 'BlockUnknown'),
    goesBack('Pet', { kind: 'Bird', wings: 2 }, 'PetUnknown'),
    goesBack('Animal', { kind: 'Bird', wings: 2 }, 'AnimalUnknown'),
    goesBack('Part', { kind: 'b' }, 'PartUnknown'),
    refuses(`Part.fromJson({'kind': 'a'})`),
    goesBack('Device', { state: 'paused' }, 'DeviceLamp'),
    goesBack('Device', { watts: 4 }, 'DeviceUnknown'),
    goesBack('Either', { watts: 4 }),
    `expect(Either.fromJson('x'), const Either(unknown: 'x'));`,
  );
});

test('--open-enums can be added to an import, and taken away again', async () => {
  const files = document({ State: { description: 'Of a lamp.', enum: ['on', 'off'] } });
  const app = imported(files, 'openapi a.json');
  const closed = app.read('lib/m/state.dart');
  imported(files, 'openapi a.json --open-enums', app);
  await expectWorksAndIsClean(app, goesBack('State', 'paused'));
  expect(imported(files, 'openapi a.json', app).read('lib/m/state.dart')).toBe(closed);
});
