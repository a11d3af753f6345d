import 'package:checks/checks.dart';
import 'package:model_own_members/own.dart';

void main() {
  final shape = Shape.fromJson('{"corners":[{"x":1},null],"level":2,"name":"s"}')!;
  expect(shape.toJson(), {'corners': [{'x': 1}, null], 'level': 2, 'name': 's'});
  expect(['$shape', shape.serial, Shape.named('n').serial], ['Shape s', 7, 0]);
  expect(Shape.build(corners: [Point(3)], serial: 1).serialize()['corners'], [{'x': 3}]);
  expect(Strict.fromJson('{"N":4}')!.n, 4);
  expect(Dots.fromJson('{"all":[{}]}')!.toJson(), '{"all":[{}]}');
  expect(Strict.fromJson('null'), null);
}
