import 'package:checks/checks.dart';
import 'package:model_inheritance/animal.dart';

void main() {
  const time = '2024-01-01T00:00:00.000Z';
  final json = {
    'id': 1,
    'keys': [time],
    'owner': {'name': 'o'},
    'price': 1.5,
    'at': time,
    'json': 'j',
    'legs': 1,
    'flies': false,
  };
  final bird = Bird.fromMap(json)!;
  expect(bird.toMap(), json);
  expect(bird.keys, [DateTime.utc(2024)]);
  expect(bird.shout, 'J');
  expect(Bird.clone(bird).toMap(), json);
  expect((Bird()..patchWith(bird)).toMap(), json);

  bird.patch({});
  expect([bird.id, bird.legs, bird.json], [100, 2, 'inherited']);
  expect([Animal.build(legs: 3).id, Animal.build(legs: 3).locale], [100, 'en']);
  expect(Animal.clone(Animal()..locale = null).locale, null);
  expect(Animal.build(legs: 3, token: 't').token, 't');
  expect(Animal().serialize()['made'], '2000-01-01T00:00:00.000Z');
  expect(Animal.build(legs: 3, id: 5, size: (1, unit: 'm')).serialize()['size'], (1, unit: 'm'));
}
