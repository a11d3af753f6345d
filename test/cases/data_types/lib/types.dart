import 'dart:typed_data';

import 'package:decimal/decimal.dart';

enum Size { small, large }

extension type const Id(int value) {}

extension type Tags.of(List<String> all) {}

typedef Point = (double, double);

class Money {
  final int cents;
  const Money(this.cents);
  factory Money.fromJson(int json) => Money(json);
  int toJson() => cents;
}

class Page<T> {
  final T first;
  Page.fromJson(List<dynamic> json, T Function(Object?) fromJsonT) : first = fromJsonT(json.first);
  List<Object?> toJson(Object? Function(T) toJsonT) => [toJsonT(first)];
}

@pragma('enum')
class Mood {
  static const calm = Mood('calm');
}

@pragma('model')
class Legacy {
  @pragma('json:box')
  Box<DateTime>? box;
}

@pragma('data')
class Box<T> {
  final T value;
  final List<T?> more;
}

@pragma('data')
class Values {
  final Iterable<int> iterable;
  final Set<Size?> set;
  final BigInt big;
  final Uri? uri;
  final Duration duration;
  final Uint8List? bytes;
  final Decimal fee;
  final Point point;
  final List<({String name, List<int> marks})?> records;
  final (int,) single;
  final Id id;
  final Tags? tags;
  final Object? anything;
  final Map? extra;
  final Map<Size, Map<int, Map<DateTime, Map<BigInt, Map<Uri, bool>>>>> keys;
  final Map<Id, Mood> byId;
}

@pragma('data')
class Nested {
  final Money? money;
  final Page<Uri> page;
  final Legacy legacy;
  final Box<Box<int?>> boxes;
}
