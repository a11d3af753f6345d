import 'package:decimal/decimal.dart';

import 'owner.dart';

const _firstId = 100;

abstract class Entity<K> {
  @pragma('json:id')
  int id = _firstId;

  @pragma('json:keys')
  List<K> keys = [];

  @pragma('json:owner')
  Owner? owner;

  @pragma('json:price')
  Decimal? price;

  String? locale = 'en';
  late String token;
  final made = DateTime.utc(2000);
  final unknown = [1].map((n) => n);
  var wait = Duration(seconds: 1);

  int _revision = 0;
  int bump() => ++_revision;

  Map<String, dynamic> toMap();
}

mixin Stamped {
  @pragma('json:at')
  DateTime? at;

  @pragma('json:json')
  String json = 'inherited';

  (int, {String unit})? size;
  T Function<T extends Owner>(T, [int])? pick;
}
