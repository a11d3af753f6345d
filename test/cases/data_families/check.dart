import 'package:checks/checks.dart';
import 'package:data_families/shapes.dart';

String failure(void Function() body) => expectThrows<FormatException>(body).message;

void main() {
  expect(const Dot(r: 1).toJson(), {'kind': 'dot', 'fill_color': null, 'r': 1});
  final json = {
    'kind': 'Group',
    'children': [null, {'kind': 'dot', 'fill_color': 'red', 'r': 1}],
    'results': {
      'Top Left': {'type': 'Ok', 'value': '2024-01-01T00:00:00.000Z'},
      'Right': {'type': 'Failed', 'reason': 'r'},
    },
  };
  expect(Shape.fromJson(json).toJson(), json);
  expect(Polygon.fromJson(json), Shape.fromJson(json));
  expect(Shape.fromJson({'kind': 'star', 'points': 5}), const Blob());
  expect(failure(() => Polygon.fromJson({'kind': 'dot'})), 'Polygon at kind: expected one of "Group", but got "dot"');
  expect(
    failure(() => Shape.fromJson({...json, 'results': {'Right': {}}})),
    'Group at results.Right.type (in Result): expected one of "Ok", "Failed", but got no such key',
  );
}
