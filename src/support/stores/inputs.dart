part of 'stores.dart';

/// A value as the server takes it.
Object? _toJson(Object? value) => switch (value) {
  null || bool() || num() || String() => value,
  // Prisma keeps milliseconds, so more digits could not be found again.
  DateTime() => DateTime.fromMillisecondsSinceEpoch(
    value.millisecondsSinceEpoch,
    isUtc: true,
  ).toIso8601String(),
  BigInt() => '$value',
  Uint8List() => base64Encode(value),
  Iterable<Object?>() => value.map(_toJson).toList(),
  Map<String, Object?>() => value.map((k, e) => MapEntry(k, _toJson(e))),
  // The encoder calls the toJson of anything else, such as an enum.
  _ => jsonDecode(jsonEncode(value)),
};

/// The values of a unique key, which name one row of [M].
base class RowKey<M> {
  /// [_name] is Prisma's name for the key, and [values] are by field.
  RowKey(this._name, Map<String, Object> values)
    : _values = _toJson(values) as _Json;

  final String _name;
  final _Json _values;

  _Json get _json => _values.length == 1 ? _values : {_name: _values};

  Map<String, Object?> toJson() => {..._json};
}

/// The fields that a write sets. Null stands for a field that is left out, and a
/// record such as `(null,)` for the value in it.
sealed class RowData<M> {
  RowData(Map<String, Object?> fields)
    : _json = {
        for (final MapEntry(:key, :value) in fields.entries)
          if (value != null)
            key: _toJson(value is (Object?,) ? value.$1 : value),
      };

  final _Json _json;

  /// The schema's names of the fields that were given, even if only as null.
  Set<String> get $assignedFields => _json.keys.toSet();

  Map<String, Object?> toJson() => {..._json};

  /// Has no values, since one may be a password.
  @override
  String toString() => '$runtimeType(${_json.keys.join(', ')})';
}

/// A new row of [M].
base class RowCreate<M> extends RowData<M> {
  RowCreate(super.fields);
}

/// A change to a row of [M].
base class RowUpdate<M> extends RowData<M> {
  RowUpdate(super.fields);
}

/// The rows of [R] that a new row is linked to.
final class Connect<R> {
  Connect(this._keys);

  final Iterable<RowKey<R>> _keys;

  Map<String, Object?> toJson() => {'connect': _toJson(_keys)};
}

/// A change to which rows of [R] a row is linked to.
final class Relink<R> {
  Relink({
    Iterable<RowKey<R>> connect = const [],
    Iterable<RowKey<R>> disconnect = const [],
  }) : _keys = {
         if (disconnect.isNotEmpty) 'disconnect': disconnect,
         if (connect.isNotEmpty) 'connect': connect,
       };

  /// Links it to these rows, and to no others.
  Relink.set(Iterable<RowKey<R>> keys) : _keys = {'set': keys};

  final Map<String, Iterable<RowKey<R>>> _keys;

  Map<String, Object?> toJson() => _toJson(_keys) as _Json;
}
