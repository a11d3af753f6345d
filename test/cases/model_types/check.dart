import 'dart:convert';

import 'package:checks/checks.dart';
import 'package:decimal/decimal.dart';
import 'package:model_types/hall.dart';
import 'package:model_types/kinds.dart';

void main() {
  const time = '2024-02-29T12:00:00.000Z';
  final json = {
    'row': [null, {'n': 1}],
    'floors': {'a': [[{'n': 2}], <Object>[]]},
    'marks': [2],
    'weights': [1.5, null],
    'opened': time,
    'visits': [null, time],
    'fee': 0.1,
    'fees': {'large': 2.5, 'small': null},
    'size': 'large',
    'planet': 'earth',
    'column': 'name',
    'moods': {'CALM': ['new', null]},
    'seen': {'4': false},
    'keys': {'1.5': {'2': {'true': {time: 3}}}},
    'extra': {'a': [1]},
    'loose': {'b': null},
    'items': [1, 'two'],
    'next': null,
  };
  final hall = Hall.fromJson(jsonEncode(json))!;
  expect(hall.toMap(), json);
  expect(Hall.fromMap(hall.toMap())!.toMap(), json);
  expect(hall.seen, {4: false});
  expect(hall.planet, Planet.earth);
  expect(hall.moods[Mood.calm], {const Mood('new'), null});
  expect(hall.serialize()['row'], [null, {'n': 1, 'taken': false}]);

  final lenient = Hall.fromMap({'marks': [2.0], 'weights': [4], 'fee': '0.10', 'floors': {'a': null}})!;
  expect(lenient.marks, [2]);
  expect(lenient.weights, {4.0});
  expect(lenient.fee, Decimal.parse('0.1'));
  expect(lenient.floors, {'a': <Object>[]});

  for (final empty in [<String, Object?>{}, {'marks': null}]) {
    expect(Hall.fromMap(empty)!.marks, null);
  }
  expect(Hall().toMap()['seen'], {'3': true});
  expect(Hall.fromMap({'next': {'size': 'large'}})!.next!.size, Size.large);
  expectThrows<ArgumentError>(() => Hall.fromMap({'size': 'huge'}));
}
