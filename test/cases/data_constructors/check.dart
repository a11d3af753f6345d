import 'package:checks/checks.dart';
import 'package:data_constructors/own.dart';

void main() {
  final positional = Positional.fromJson({'a': 1, 'seen': true});
  expect(positional.toJson(), {'a': 1, 'b': 'b', 'c': [1], 'sum': 2, 'seen': true});
  expect(positional.copyWith(a: 2).toJson(), {'a': 2, 'b': 'b', 'c': [1], 'sum': 3, 'seen': true});
  expect('$positional', 'mine');
  expect([Private.fromJson({}).toJson(), Private.fromJson({}).copyWith(n: 5).toJson()], [{'n': 4}, {'n': 5}]);

  final json = {'title': 't', 'marks': [1], 'entity_id': 1, 'level': 'low', 'note': 'n', 'is_new': true, 'age': 3};
  final Child child = GrandChild.fromJson({...json}..remove('level'));
  expect(child.toJson(), json);
  expect(child.copyWith(name: 'u').toJson(), {...json, 'title': 'u'});
  expect([Child.fromJson(json) == child, child == Child.fromJson(json)], [false, false]);
  expect(const OnPlain(x: 1, z: 3).toJson(), {'x': 1, 'y': 9, 'z': 3});
  expect(Forwarding.fromJson({'x': 1}).toJson(), {'x': 1, 'y': 9});
}
