/// JSON that does not fit the class that reads it.
final class JsonFormatException implements FormatException {
  JsonFormatException(this.expected, Object? value) : _got = _describe(value);

  /// What should have been there, such as "an int".
  final String expected;
  String _got;
  final List<Object> _steps = [];
  final List<String> _classes = [];

  /// Where the fault is, such as "orders[2].unit_price".
  String get path => _steps.reversed.map((step) => step is int ? '[$step]' : '.$step').join().replaceFirst(RegExp(r'^\.'), '');

  @override
  String get message {
    final inner = _classes.length > 1 ? ' (in ${_classes.first})' : '';
    final place = [..._classes.reversed.take(1), if (_steps.isNotEmpty) 'at $path$inner'].join(' ');
    return '${place.isEmpty ? '' : '$place: '}expected $expected, but got $_got';
  }

  @override
  Object? get source => null;

  @override
  int? get offset => null;

  @override
  String toString() => 'FormatException: $message';
}

String _describe(Object? value) => switch (value) {
  String(length: > 60) => '${jsonEncode(value.substring(0, 60))}...',
  String() => jsonEncode(value),
  List<Object?>() => 'a list',
  Map<Object?, Object?>() => 'an object',
  _ => '$value',
};

Never _fail(String expected, Object? value) => throw JsonFormatException(expected, value);

/// A JSON object that remembers the last key that was asked for, which is where an error is.
final class JsonReader {
  JsonReader._(this._json);

  final Map<String, dynamic> _json;
  String _key = '';

  @pragma('vm:prefer-inline')
  Object? operator [](String key) => _json[_key = key];

  bool has(String key) => _json.containsKey(key);

  Map<String, dynamic> without(Set<String> keys) => {..._json}..removeWhere((key, _) => keys.contains(key));

  /// The value of a key that must be there, even if only with null.
  Object? need(String key) => this[key] ?? (has(key) ? null : _fail('a value or null', null));

  void _locate(JsonFormatException error, String owner) {
    if (error._steps.isEmpty && !has(_key)) error._got = 'no such key';
    error._steps.add(_key);
    error._classes.add(owner);
  }
}

T read<T>(String owner, Map<String, dynamic> json, T Function(JsonReader) build) {
  final reader = JsonReader._(json);
  try {
    return build(reader);
  } on JsonFormatException catch (error) {
    reader._locate(error, owner);
    rethrow;
  }
}

T readStrictly<T>(String owner, Map<String, dynamic> json, Set<String> keys, T Function(JsonReader) build) {
  for (final key in json.keys) {
    if (!keys.contains(key)) return read(owner, json, (reader) => _fail('no such key', reader[key]));
  }
  return read(owner, json, build);
}

Never unknownTag(String owner, Map<String, dynamic> json, String key, List<Object> tags) =>
    read(owner, json, (reader) => _fail(_oneOf(tags), reader[key]));

String _oneOf(Iterable<Object?> values) => 'one of ${values.map(jsonEncode).join(', ')}';

@pragma('vm:prefer-inline')
R? orNull<T, R>(T? value, R? Function(T) convert) => value == null ? null : convert(value);

/// Runs code that has its own way to fail, and gives the failure a path.
T convert<T>(Object? json, String expected, T Function(Object?) decode) {
  try {
    return decode(json);
  } on JsonFormatException {
    rethrow;
  } on Object catch (error, stack) {
    if (error is! Exception && error is! TypeError && error is! ArgumentError && error is! StateError) rethrow;
    Error.throwWithStackTrace(JsonFormatException(expected, json), stack);
  }
}

/// Keeps a secret out of the error, and so the keys within it.
T secretly<T>(T Function() read) {
  try {
    return read();
  } on JsonFormatException catch (error) {
    error._got = 'something else';
    error._steps.clear();
    error._classes.clear();
    rethrow;
  }
}

@pragma('vm:prefer-inline')
Object asValue(Object? json) => json ?? _fail('a value', json);

@pragma('vm:prefer-inline')
String asString(Object? json) => json is String ? json : _fail('a string', json);

@pragma('vm:prefer-inline')
bool asBool(Object? json) => json is bool ? json : _fail('true or false', json);

@pragma('vm:prefer-inline')
num asNum(Object? json) => json is num ? json : _asHuge(json);

num _asHuge(Object? json) => json is BigInt ? json.toDouble() : _fail('a number', json);

@pragma('vm:prefer-inline')
double asDouble(Object? json) => asNum(json).toDouble();

@pragma('vm:prefer-inline')
int asInt(Object? json) => json is int ? json : _asWhole(json);

int _asWhole(Object? json) =>
    json is double && json.abs() < 9e18 && json == json.truncateToDouble() ? json.toInt() : _fail('an int', json);

DateTime asDateTime(Object? json) {
  if (json is DateTime) return json;
  final time = json is String ? DateTime.tryParse(json) : null;
  return time != null && _isInCalendar(json as String) ? time : _fail('an ISO 8601 date', json);
}

/// DateTime.parse takes February 30 for a day in March.
bool _isInCalendar(String date) {
  if (date.length < 10 || date[4] != '-' || date[7] != '-') return true;
  int pair(int at) => date.codeUnitAt(at) % 16 * 10 + date.codeUnitAt(at + 1) % 16;
  final (month, day) = (pair(5), pair(8));
  if (month < 1 || month > 12 || day < 1) return false;
  return day <= 28 || DateTime.utc(pair(0) * 100 + pair(2), month, day).day == day;
}

DateTime asUtc(Object? json) => asDateTime(json).toUtc();

DateTime asMilliseconds(Object? json) => _fromEpoch(json, 1);

DateTime asSeconds(Object? json) => _fromEpoch(json, 1000);

DateTime _fromEpoch(Object? json, int scale) {
  final milliseconds = asNum(json).toDouble() * scale;
  if (!(milliseconds.abs() <= 8.64e15)) _fail('a time since 1970', json);
  return DateTime.fromMillisecondsSinceEpoch(milliseconds.round(), isUtc: true);
}

int secondsOf(DateTime time) => (time.millisecondsSinceEpoch / 1000).floor();

Duration asDuration(Object? json) => Duration(microseconds: asInt(json));

/// JavaScript writes a Buffer as {"type": "Buffer", "data": [1]}, and a Uint8Array as {"0": 1}.
Uint8List asBytes(Object? json) => convert(json, 'base64 text', _bytesOf);

Uint8List _bytesOf(Object? json) {
  // A database driver or a platform channel gives the bytes themselves.
  if (json is List<int>) return Uint8List.fromList(json);
  if (json is! Map<Object?, Object?>) return base64Decode(json as String);
  final items = json['data'] ?? [for (var i = 0; i < json.length; i++) json['$i']];
  return Uint8List.fromList((items as List<Object?>).cast<int>());
}

/// An int where that holds it. Otherwise only [printJson] can write it.
Object numberOf(BigInt value) => value.isValidInt ? value.toInt() : value;

String base64Of(Uint8List bytes) => base64Encode(bytes);

T? tryEnum<T extends Enum>(Object? json, List<T> values) {
  for (final value in values) {
    if (value.name == json) return value;
  }
  return null;
}

T asEnum<T extends Enum>(Object? json, List<T> values) =>
    tryEnum(json, values) ?? _fail(_oneOf(values.map((value) => value.name)), json);

T? tryEnumBy<T>(Object? json, List<T> values, Object? Function(T) toJson) {
  for (final value in values) {
    if (same(toJson(value), json)) return value;
  }
  return null;
}

T asEnumBy<T>(Object? json, List<T> values, Object? Function(T) toJson) =>
    tryEnumBy(json, values, toJson) ?? _fail(_oneOf(values.map(toJson)), json);

T asOneOf<T>(Object? json, Map<Object, T> values) => values[json] ?? _fail(_oneOf(values.keys), json);

@pragma('vm:prefer-inline')
Map<String, dynamic> asObject(Object? json) => json is Map<String, dynamic> ? json : asMap(json, asString, (value) => value);

List<T> asList<T>(Object? json, T Function(Object?) item) {
  if (json is! List<Object?>) _fail('a list', json);
  final result = <T>[];
  try {
    for (var index = 0; index < json.length; index++) {
      result.add(item(json[index]));
    }
  } on JsonFormatException catch (error) {
    error._steps.add(result.length);
    rethrow;
  }
  return result;
}

Set<T> asSet<T>(Object? json, T Function(Object?) item) => asList(json, item).toSet();

Map<K, V> asMap<K, V>(Object? json, K Function(Object?) key, V Function(Object?) value) {
  if (json is! Map<Object?, Object?>) _fail('an object', json);
  final result = <K, V>{};
  Object? last;
  try {
    json.forEach((name, item) => result[key(last = name)] = value(item));
  } on JsonFormatException catch (error) {
    error._steps.add('$last');
    rethrow;
  }
  return result;
}

Map<String, dynamic> parseObject(String text) => asObject(parseJson(text));

String printObject(Map<String, dynamic> json) => printJson(json);

const _bigKey = r'\u0000BigInt';
final _stringOrNumber = RegExp(r'"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*');

/// Like jsonDecode, but an integer that no int holds becomes a BigInt.
Object? parseJson(String text) {
  if (!text.contains(RegExp(r'\d{16}'))) return jsonDecode(text);
  final marked = text.replaceAllMapped(_stringOrNumber, (match) {
    final token = match[0]!;
    final isExact = token.startsWith('"') || (BigInt.tryParse(token)?.isValidInt ?? true);
    return isExact ? token : '{"$_bigKey":"$token"}';
  });
  return jsonDecode(marked, reviver: _reviveBig);
}

Object? _reviveBig(Object? key, Object? value) {
  final digits = value is Map<Object?, Object?> ? value['\u0000BigInt'] : null;
  return digits is String ? BigInt.parse(digits) : value;
}

/// Like jsonEncode, but a BigInt becomes a number.
String printJson(Object? json) {
  final text = jsonEncode(json, toEncodable: _markBig);
  final mark = RegExp('{"${RegExp.escape(_bigKey)}":"(-?[0-9]+)"}');
  return text.replaceAllMapped(mark, (match) => match[1]!);
}

Object? _markBig(dynamic value) => value is BigInt ? {'\u0000BigInt': '$value'} : value.toJson();

final class ObjectCodec<T> extends Codec<T, Map<String, dynamic>> {
  ObjectCodec(T Function(Map<String, dynamic>) fromJson, Map<String, dynamic> Function(T) toJson)
    : decoder = _Converter(fromJson),
      encoder = _Converter(toJson);

  @override
  final Converter<Map<String, dynamic>, T> decoder;

  @override
  final Converter<T, Map<String, dynamic>> encoder;
}

final class _Converter<S, T> extends Converter<S, T> {
  const _Converter(this._convert);

  final T Function(S) _convert;

  @override
  T convert(S input) => _convert(input);
}

final class _Keep {
  const _Keep();

  @override
  Never noSuchMethod(Invocation invocation) => throw UnsupportedError('This stands for no value.');
}

final class _KeepList extends _Keep implements List<Never> {
  const _KeepList();
}

final class _KeepSet extends _Keep implements Set<Never> {
  const _KeepSet();
}

final class _KeepMap extends _Keep implements Map<Never, Never> {
  const _KeepMap();
}

/// What a parameter of copyWith is when it is not given. The others are for parameters with a type.
const Object keep = _Keep();
const List<Never> keepList = _KeepList();
const Set<Never> keepSet = _KeepSet();
const Map<Never, Never> keepMap = _KeepMap();

T pick<T>(Object? given, T current) => given is _Keep ? current : given as T;

/// For an untyped parameter, where `1` is an int.
double? pickDouble(Object? given, double? current) => given is int ? given.toDouble() : pick(given, current);

List<T> unmodifiableList<T>(Iterable<T> items, [T Function(T)? wrap]) =>
    List.unmodifiable(wrap == null ? items : items.map(wrap));

Set<T> unmodifiableSet<T>(Set<T> items, [T Function(T)? wrap]) => Set.unmodifiable(wrap == null ? items : items.map(wrap));

Map<K, V> unmodifiableMap<K, V>(Map<K, V> map, [V Function(V)? wrap]) =>
    Map.unmodifiable(wrap == null ? map : map.map((key, value) => MapEntry(key, wrap(value))));

/// Whether the two are equal, with collections compared by content.
bool same(Object? a, Object? b) {
  if (identical(a, b)) return true;
  if (a is Map<Object?, Object?> && b is Map<Object?, Object?>) {
    return a.length == b.length && a.keys.every((key) => b.containsKey(key) && same(a[key], b[key]));
  }
  if (a is Set<Object?> || b is Set<Object?>) {
    return a is Set<Object?> && b is Set<Object?> && _sameInAnyOrder(a, b);
  }
  if (a is Iterable<Object?> && b is Iterable<Object?>) {
    final others = b.iterator;
    return a.every((item) => others.moveNext() && same(item, others.current)) && !others.moveNext();
  }
  return a == b;
}

bool _sameInAnyOrder(Set<Object?> a, Set<Object?> b) {
  if (a.length != b.length) return false;
  final counts = HashMap<Object?, int>(equals: same, hashCode: hash);
  for (final item in a) {
    counts[item] = (counts[item] ?? 0) + 1;
  }
  // Not update(): on the VM, that passes over a map's own equality.
  return b.every((item) => (counts[item] = (counts[item] ?? 0) - 1) >= 0);
}

/// A hash code that agrees with [same].
int hash(Object? value) => switch (value) {
  Map<Object?, Object?>() => Object.hashAllUnordered(value.keys.map((key) => Object.hash(key, hash(value[key])))),
  Set<Object?>() => Object.hashAllUnordered(value.map(hash)),
  Iterable<Object?>() => Object.hashAll(value.map(hash)),
  _ => value.hashCode,
};
