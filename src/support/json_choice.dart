/// How unions choose among their alternatives.
library;

/// What [read] gives, or null if the JSON does not fit.
T? orNothing<T>(T Function() read) {
  try {
    return read();
  } on FormatException {
    return null;
  } on TypeError {
    return null;
  } on ArgumentError {
    return null;
  }
}

/// The first of the readings that lose the least of [json].
T bestOf<T extends Object>(
  String name,
  Object? json,
  Object? Function(T) write,
  List<T Function()> readers,
) {
  T? best;
  var most = -1;
  for (final value in readers.map(orNothing).nonNulls) {
    final kept = _kept(json, write(value));
    if (kept <= most) continue;
    best = value;
    most = kept;
  }
  return best ?? (throw FormatException('$name: no alternative fits'));
}

int _kept(Object? json, Object? written) {
  var count = json == written ? 1 : 0;
  if (json is Map<Object?, Object?> && written is Map<Object?, Object?>) {
    count = 1;
    for (final key in json.keys.where(written.containsKey)) {
      count += 1 + _kept(json[key], written[key]);
    }
  } else if (json is List<Object?> && written is List<Object?>) {
    count = 1;
    for (var i = 0; i < json.length && i < written.length; i++) {
      count += _kept(json[i], written[i]);
    }
  }
  return count;
}

/// These two give [json] back, and throw unless it has that form.
Object? date(Object? json) => _matching(json, r'^\d{4}-\d\d-\d\d$');

Object? timestamp(Object? json) => _matching(json, r'^\d{4}-\d\d-\d\d[Tt ]\d');

Object? _matching(Object? json, String pattern) {
  if (json == null || RegExp(pattern).hasMatch(json as String)) return json;
  throw const FormatException('This is another kind of text');
}

String? tagOf(Object? json, String key) =>
    json is Map<Object?, Object?> ? json[key]?.toString() : null;

Never unknownTag(String name, Object? json, String key) {
  final tag = tagOf(json, key);
  throw FormatException('$name at $key: no alternative has the tag $tag');
}

void requireAny(String name, Object? json, Object? written) {
  if (json != null && written == null) {
    throw FormatException('$name: no alternative fits');
  }
}

/// All the objects among [parts] as one, or else the first that is not null.
Object? merged(List<Object?> parts) {
  final objects = parts.whereType<Map<String, Object?>>();
  if (objects.isEmpty) return parts.nonNulls.firstOrNull;
  return <String, Object?>{for (final object in objects) ...object};
}
