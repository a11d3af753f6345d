import 'dart:convert';

import 'package:checks/checks.dart';
import 'package:data_types/types.dart';

String failure(void Function() body) => expectThrows<FormatException>(body).message;

void main() {
  const time = '2024-02-29T12:00:00.000Z';
  final json = {
    'iterable': [1, 2],
    'set': ['large', null],
    'big': '123456789012345678901234567890',
    'uri': 'https://example.com/a',
    'duration': 1500,
    'bytes': 'AAH/',
    'fee': '0.1234567890123456789012345',
    'point': {r'$1': 1.5, r'$2': 2.5},
    'records': [null, {'name': 'n', 'marks': [1]}],
    'single': {r'$1': 1},
    'id': 7,
    'tags': ['t'],
    'anything': [{'a': 1}],
    'extra': {'a': null},
    'keys': {'small': {'3': {time: {'9': {'a:b': true}}}}},
    'byId': {'1': 'calm'},
  };
  Values read() => Values.fromJson(jsonDecode(jsonEncode(json)) as Map<String, dynamic>);
  expect(read().toJson(), json);
  expect([read() == read(), read().hashCode == read().hashCode], [true, true]);
  expect(read() == read().copyWith(records: [null, (name: 'n', marks: [2])]), false);
  expect([read().bytes, read().duration, read().id.value], [[0, 1, 255], const Duration(microseconds: 1500), 7]);
  expect(failure(() => Values.fromJson({...json, 'big': 'x'})), 'Values at big: expected an integer, but got "x"');
  expect(failure(() => Values.fromJson({...json, 'keys': {'small': {'x': {}}}})), 'Values at keys.small.x: expected an int, but got "x"');
  expect(failure(() => Values.fromJson({...json, 'bytes': '*'})), 'Values at bytes: expected base64 text, but got "*"');

  final nested = {
    'money': 5,
    'page': ['a:b'],
    'legacy': {'box': {'value': time, 'more': [null]}},
    'boxes': {'value': {'value': null, 'more': [1]}, 'more': <Object>[]},
  };
  expect(Nested.fromJson(nested).toJson(), nested);
  expect(Nested.fromJson(nested).legacy.serialize(), nested['legacy']);
  expect(failure(() => Nested.fromJson({...nested, 'money': 'x'})), 'Nested at money: expected a valid Money, but got "x"');
  expect(Box(value: [1], more: []) == Box(value: [1], more: []), true);
  expect(const Box(value: 1, more: []).copyWith(value: 2).value, 2);
}
