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
    throw ArgumentError('The call did not ask for this of the field $name');
  }

  static _Json _arguments(Map<String, List<Field<Object?, Object>>> wanted) => {
    '_count': {'_all': true},
    for (final MapEntry(:key, :value) in wanted.entries)
      if (value.isNotEmpty) key: {for (final field in value) field.name: true},
  };
}
