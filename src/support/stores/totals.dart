part of 'stores.dart';

/// What `aggregate` or `groupBy` has worked out for some rows of [M]. A total is
/// null if no row has a value, and asking for one that the call did not name is
/// an error.
final class Totals<M> {
  Totals._(this._json);

  final _Json _json;

  int get count => _part(_json['_count'], '_all') as int;

  /// The value that the rows of this group share.
  T? value<T extends Object>(ScalarField<M, T> field) =>
      field._read(_part(_json, field.name));

  T? sum<T extends Object>(NumberField<M, T> field) =>
      field._read(_part(_json['_sum'], field.name));

  double? average(NumberField<M, Object> field) {
    final json = _part(_json['_avg'], field.name);
    return json == null ? null : double.parse('$json');
  }

  T? min<T extends Object>(RangeField<M, T> field) =>
      field._read(_part(_json['_min'], field.name));

  T? max<T extends Object>(RangeField<M, T> field) =>
      field._read(_part(_json['_max'], field.name));

  static Object? _part(Object? json, String name) {
    if (json is _Json && json.containsKey(name)) return json[name];
    throw ArgumentError('The call did not ask for this total of $name');
  }

  /// Prisma's arguments that ask for the count, and for these totals.
  static _Json _arguments({
    required List<Field<Object?, Object>> sum,
    required List<Field<Object?, Object>> average,
    required List<Field<Object?, Object>> min,
    required List<Field<Object?, Object>> max,
  }) {
    final wanted = {'_sum': sum, '_avg': average, '_min': min, '_max': max};
    return {
      '_count': {'_all': true},
      for (final MapEntry(:key, value: fields) in wanted.entries)
        if (fields.isNotEmpty) key: {for (final f in fields) f.name: true},
    };
  }
}
