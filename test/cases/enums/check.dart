import 'package:checks/checks.dart';
import 'package:enums/pay.dart';
import 'package:json_annotation/json_annotation.dart';

void main() {
  expect(Pay.values.map((pay) => pay.toJson()).toList(), ['apple_pay', r'ca$h', 'other']);
  expect([Pay.fromJson('apple_pay'), Pay.fromJson('applePay'), Pay.fromJson(null)], [Pay.applePay, Pay.other, Pay.other]);
  expect([Pay.tryFromJson('zzz'), Pay.tryFromJson(null), Level.tryFromJson(7.0)], [null, null, Level.low]);
  expect(expectThrows<FormatException>(() => Level.fromJson(3)).message, 'Level: expected one of 7, -1, but got 3');
  expect([Own.fromJson('A'), Own.tryFromJson('a')], [Own.a, null]);
  const JsonConverter<Pay, Object?> converter = PayConverter();
  expect(converter.fromJson(converter.toJson(Pay.cash)), Pay.cash);

  final json = {'pay': r'ca$h', 'levels': {'7': 'AB', '-1': null}};
  expect(Bill.fromJson(json).toJson(), json);
  expect(
    expectThrows<FormatException>(() => Bill.fromJson({'pay': '', 'levels': {'7': 'x'}})).message,
    'Bill at levels.7: expected a value of Short, but got "x"',
  );
  expect(OldBill.fromJson('{"pay":["apple_pay",null]}')!.toJson(), '{"pay":["apple_pay",null]}');
}
