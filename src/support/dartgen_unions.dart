/// How unions choose among their alternatives.
///
/// A union compares the JSON with a [Shape] for each alternative, and reads
/// only the one that fits best. It goes on to the next if that read fails.
/// Shapes have a limited depth and results are remembered, so nested unions
/// take time in proportion to the JSON.
library;

/// What the schema of an alternative says, as far as it differs from others.
sealed class Shape {
  const Shape();

  static const Shape any = _Kind<Object?>();
  static const Shape string = _Kind<String>();
  static const Shape integer = _Kind<int>();
  static const Shape number = _Kind<num>();
  static const Shape boolean = _Kind<bool>();
  static const Shape date = _Text(r'^\d{4}-\d\d-\d\d$');
  static const Shape timestamp = _Text(r'^\d{4}-\d\d-\d\d[Tt ]\d');
  static const Shape uri = _Text(r'^[A-Za-z][\w+.-]*:\S*$', isNeeded: false);

  /// Adds to [fit] how well [json] fits. False if it cannot have this shape.
  bool _measure(Object? json, _Fit fit);
}

final class _Kind<T> extends Shape {
  const _Kind();

  @override
  bool _measure(Object? json, _Fit fit) => json is T;
}

final class _Text extends Shape {
  const _Text(this._pattern, {this.isNeeded = true});

  final String _pattern;
  final bool isNeeded;

  @override
  bool _measure(Object? json, _Fit fit) {
    if (json is! String) return false;
    if (RegExp(_pattern).hasMatch(json)) return true;
    fit.faults++;
    return !isNeeded;
  }
}

/// One of [values]. If it [isOpen], another value of their kind is a fault.
final class Values extends Shape {
  const Values(this.values, {this.isOpen = false});

  final List<Object?> values;
  final bool isOpen;

  @override
  bool _measure(Object? json, _Fit fit) {
    if (values.any((value) => _same(value, json))) {
      fit.matches++;
      return true;
    }
    fit.faults++;
    return isOpen && (values.first is String ? json is String : json is int);
  }
}

/// A discriminator, whose [tags] mean this alternative.
final class Tag extends Shape {
  const Tag(this.tags);

  final List<String> tags;

  @override
  bool _measure(Object? json, _Fit fit) {
    if (!_hasTag(tags, json)) fit.faults++;
    return true;
  }
}

final class ListOf extends Shape {
  const ListOf([this.item = Shape.any]);

  final Shape item;

  @override
  bool _measure(Object? json, _Fit fit) =>
      json is List<Object?> &&
      (item == Shape.any || json.nonNulls.every((e) => item._measure(e, fit)));
}

/// An object with [keys] of any value, and [shapes] for its further keys.
final class Fields extends Shape {
  const Fields({
    this.keys = const {},
    this.shapes = const {},
    this.required = const {},
    this.expected = const {},
    this.rest,
    this.isClosed = false,
  });

  final Set<String> keys;
  final Map<String, Shape> shapes;

  /// The keys that it cannot be read without. They need not be in [keys].
  final Set<String> required;

  /// The keys that it should have, such as those that only responses must.
  final Set<String> expected;

  /// The values of other keys, if it keeps them.
  final Shape? rest;
  final bool isClosed;

  @override
  bool _measure(Object? json, _Fit fit) {
    if (json is! Map<Object?, Object?>) return false;
    fit.faults += required.where((key) => !json.containsKey(key)).length;
    fit.missing += expected.where((key) => !json.containsKey(key)).length;
    for (final MapEntry(:key, :value) in json.entries) {
      final own = shapes[key];
      final shape = own ?? rest;
      if (own == null && (keys.contains(key) || required.contains(key))) {
        fit.matches++;
      } else if (shape == null) {
        fit.lost += _size(value, _countedDepth);
        if (isClosed) fit.faults++;
      } else {
        if (own != null) fit.matches++;
        // Whether a field may be null shows when it is read.
        final judgesNull = shape is Values && shape.values.contains(null);
        if (value == null && !judgesNull) continue;
        if (!shape._measure(value, fit)) return false;
      }
    }
    return true;
  }
}

/// A union within an alternative.
final class Either extends Shape {
  const Either(this.shapes);

  final List<Shape> shapes;

  @override
  bool _measure(Object? json, _Fit fit) {
    final best = _ranked(shapes, json).firstOrNull;
    if (best != null) fit.add(best);
    return best != null;
  }
}

/// How well some JSON fits the shape at [index].
final class _Fit implements Comparable<_Fit> {
  _Fit(this.index);

  final int index;

  /// How often the JSON breaks the schema.
  int faults = 0;

  /// How many of its values the alternative has no place for.
  int lost = 0;

  /// How many of its keys and constants the schema names.
  int matches = 0;

  /// How many expected keys it lacks.
  int missing = 0;

  void add(_Fit other) {
    faults += other.faults;
    lost += other.lost;
    matches += other.matches;
    missing += other.missing;
  }

  /// Negative if this fit is the better one.
  int difference(_Fit other) {
    if (faults != other.faults) return faults - other.faults;
    if (lost != other.lost) return lost - other.lost;
    if (matches != other.matches) return other.matches - matches;
    return missing - other.missing;
  }

  @override
  int compareTo(_Fit other) {
    final order = difference(other);
    return order == 0 ? index - other.index : order;
  }

  /// Whether the JSON looks like a variant that the schema does not have.
  bool get isStranger => lost > 0 && (faults > 0 || matches == 0);
}

List<_Fit> _ranked(List<Shape> shapes, Object? json, [Iterable<int>? among]) {
  return (among ?? Iterable<int>.generate(shapes.length))
      .map(_Fit.new)
      .where((fit) => shapes[fit.index]._measure(json, fit))
      .toList()
    ..sort();
}

/// As deep as any shape goes.
const _countedDepth = 6;

int _size(Object? json, int depth) {
  final parts = switch (json) {
    Map<Object?, Object?>() when depth > 0 => json.values,
    List<Object?>() when depth > 0 => json,
    _ => const <Object?>[],
  };
  return parts.fold(1, (sum, part) => sum + _size(part, depth - 1));
}

bool _same(Object? a, Object? b) {
  if (a is Map<Object?, Object?> && b is Map<Object?, Object?>) {
    return a.length == b.length &&
        a.keys.every((key) => b.containsKey(key) && _same(a[key], b[key]));
  }
  if (a is List<Object?> && b is List<Object?>) {
    return a.length == b.length &&
        a.indexed.every((item) => _same(item.$2, b[item.$1]));
  }
  return a == b;
}

/// Many documents name a schema `Cat` and send `cat`, without a mapping.
bool _hasTag(List<String> tags, Object? tag) =>
    tags.any((each) => each.toLowerCase() == '$tag'.toLowerCase());

/// Reads the alternative at [index], or gives null if the JSON does not fit it.
typedef AlternativeReader = T? Function<T>(int index, T? Function() read);

final class Union {
  const Union(
    this.name,
    this.shapes, {
    this.key,
    this.tags = const [],
    this.inheritsTags = false,
  });

  final String name;
  final List<Shape> shapes;

  /// The discriminator, and for each alternative the values that mean it.
  final String? key;
  final List<List<String>> tags;

  /// Whether the tags come from a parent schema, and so may be incomplete.
  final bool inheritsTags;

  /// Reads [json] with the reader of the best alternative, or as [unknown].
  T oneOf<T extends Object>(
    Object? json,
    List<T Function()> readers, {
    T Function()? unknown,
  }) => _once(T, json, () {
    final tag = key == null ? null : tagOf(json, key!);
    var tagged = _withTags((own) => tag != null && own.contains('$tag'));
    if (tag != null && tagged.isEmpty && inheritsTags) {
      tagged = _withTags((own) => _hasTag(own, tag));
    }
    if (tagged.length == 1) return readers[tagged.single]();
    final isNewTag = tag != null && tagged.isEmpty;
    final fits = isNewTag
        ? _fitsForNewTag(json, canKeep: unknown != null)
        : _ranked(shapes, json, tagged.isEmpty ? null : tagged);
    if (tag == null && tags.isNotEmpty) {
      // Where all else is equal, an alternative that needs no tag wins.
      for (final fit in fits.where((fit) => tags[fit.index].isNotEmpty)) {
        fit.missing++;
      }
      fits.sort();
    }
    Object? failure;
    for (final fit in fits) {
      final isStranger = isNewTag ? fit.lost > 0 : fit.isStranger;
      if (unknown != null && tagged.isEmpty && isStranger) continue;
      try {
        return readers[fit.index]();
      } on Object catch (error) {
        if (!_isMisfit(error)) rethrow;
        failure ??= error;
      }
    }
    if (unknown != null && tagged.isEmpty) return unknown();
    if (!isNewTag) throw _noneFits(failure);
    throw FormatException('$name at $key: no alternative has the tag $tag');
  });

  List<int> _withTags(bool Function(List<String>) test) => [
    for (final (index, own) in tags.indexed)
      if (test(own)) index,
  ];

  List<_Fit> _fitsForNewTag(Object? json, {required bool canKeep}) {
    final untagged = _ranked(shapes, json, _withTags((own) => own.isEmpty));
    if (untagged.isNotEmpty || !inheritsTags || canKeep) return untagged;
    final all = _ranked(shapes, json);
    final isClear = all.length < 2 || all[0].difference(all[1]) < 0;
    return isClear ? all.take(1).toList() : [];
  }

  /// Builds a value from all the alternatives that have the fewest faults.
  T anyOf<T extends Object>(
    Object? json,
    T Function(AlternativeReader) build, {
    T Function()? unknown,
  }) => _once(T, json, () {
    if (json == null) return build(<R>(index, read) => null);
    final fits = _ranked(shapes, json);
    final isStranger = unknown != null && fits.every((fit) => fit.isStranger);
    Object? failure;
    for (final faults in {if (!isStranger) ...fits.map((fit) => fit.faults)}) {
      var isRead = false;
      final result = build(<R>(index, read) {
        if (!fits.any((fit) => fit.index == index && fit.faults == faults)) {
          return null;
        }
        try {
          final value = read();
          isRead = true;
          return value;
        } on Object catch (error) {
          if (!_isMisfit(error)) rethrow;
          failure ??= error;
          return null;
        }
      });
      if (isRead) return result;
    }
    return unknown == null ? throw _noneFits(failure) : unknown();
  });

  FormatException _noneFits(Object? failure) {
    final reason = failure is FormatException ? ' (${failure.message})' : '';
    return FormatException('$name: no alternative fits$reason');
  }
}

bool _isMisfit(Object error) =>
    error is FormatException || error is TypeError || error is ArgumentError;

/// The results of the unions within the outermost one that is being read or
/// written. A null stands for a failure.
Map<Object, Map<Object, Object?>>? _results;

/// Runs [work] once for each [task] and [subject], even if several
/// alternatives of an outer union get here.
T _once<T extends Object>(Object task, Object? subject, T Function() work) {
  if (subject == null) return work();
  final outer = _results;
  final known = (_results ??= Map.identity())[subject] ??= {};
  try {
    if (known.containsKey(task)) {
      return known[task] as T? ?? (throw FormatException('$task does not fit'));
    }
    known[task] = null;
    return known[task] = work();
  } finally {
    _results = outer;
  }
}

Object? tagOf(Object? json, String key) =>
    json is Map<Object?, Object?> ? json[key] : null;

/// [json] with [tag] at [key], unless it has a tag itself or [tag] is null.
Object withTag(String key, Object? tag, Map<String, Object?> json) {
  if (tag == null || json[key] != null) return json;
  // The tag goes first, where servers that read a stream look for it.
  return {key: tag, ...json}..[key] = tag;
}

/// The JSON of the `anyOf` [value], from that of its alternatives.
Object? merged(Object value, List<Object?> Function() parts) {
  return _once(#toJson, value, () => [parts().reduce(_merge)]).single;
}

/// Each alternative may have read other keys of the same objects.
Object? _merge(Object? a, Object? b) {
  if (identical(a, b)) return a;
  if (a is Map<String, Object?> && b is Map<String, Object?>) {
    return {...a, for (final key in b.keys) key: _merge(b[key], a[key])};
  }
  if (a is List<Object?> && b is List<Object?> && a.length == b.length) {
    return [for (final (index, item) in a.indexed) _merge(item, b[index])];
  }
  return b is Map<String, Object?> && a is! Map<String, Object?> ? b : a ?? b;
}
