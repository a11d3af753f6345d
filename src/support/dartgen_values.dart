/// Converters with which a value goes back in the form that it came in.
library;

/// Writes a whole double without `.0`, which many servers refuse for an id.
final class NumberConverter {
  const NumberConverter();

  double fromJson(num json) => json.toDouble();

  num toJson(double value) {
    final isWhole = value.abs() < 9e18 && value == value.truncateToDouble();
    return isWhole && (value != 0 || !value.isNegative) ? value.toInt() : value;
  }
}

/// [json] with the whole doubles in it as ints, at any depth.
Object? withWholeNumbers(Object? json) => switch (json) {
  double() => const NumberConverter().toJson(json),
  List<Object?>() => json.map(withWholeNumbers).toList(),
  Map<String, Object?>() => {
    for (final key in json.keys) key: withWholeNumbers(json[key]),
  },
  _ => json,
};

/// Writes a timestamp that it has read as it came, and any other with the
/// offset of its own time zone.
final class OffsetConverter {
  const OffsetConverter();

  DateTime fromJson(String json) {
    final time = DateTime.parse(json);
    // DateTime.parse takes February 30 for a day in March.
    final day = RegExp(r'^\d{4}-\d\d-\d\d').stringMatch(json);
    if (day != null && !'${DateTime.parse('${day}T00Z')}'.startsWith(day)) {
      throw FormatException('There is no such day', json);
    }
    final clock = json.replaceFirst(RegExp(r' ?[+-]\d\d(:?\d\d)?$'), 'Z');
    final offset = time.isUtc
        ? DateTime.parse(clock).difference(time)
        : time.timeZoneOffset;
    return _ReadTime(time, json, offset);
  }

  String toJson(DateTime value) {
    if (value is _ReadTime) return value._text;
    if (value.isUtc) return value.toIso8601String();
    final minutes = value.timeZoneOffset.inMinutes;
    String pair(int number) => '$number'.padLeft(2, '0');
    final offset = '${pair(minutes.abs() ~/ 60)}:${pair(minutes.abs() % 60)}';
    return '${value.toIso8601String()}${minutes < 0 ? '-' : '+'}$offset';
  }
}

extension TimestampOffset on DateTime {
  /// The offset from UTC that this timestamp came with, or else its own.
  Duration get sourceOffset {
    final time = this;
    return time is _ReadTime ? time._offset : timeZoneOffset;
  }
}

/// An instant in UTC that remembers how it was written.
final class _ReadTime extends DateTime {
  _ReadTime(DateTime time, this._text, this._offset)
    : super.fromMicrosecondsSinceEpoch(
        time.microsecondsSinceEpoch,
        isUtc: true,
      );

  final String _text;
  final Duration _offset;
}

/// Reads any text as a [Uri] whose `toString` gives that text back.
///
/// APIs call many things a URI that [Uri.parse] refuses or changes, such as
/// `git@host:repo.git` and `https://host/users{/id}`.
final class UriConverter {
  const UriConverter();

  Uri fromJson(String json) {
    final uri = Uri.tryParse(json) ?? Uri(path: Uri.encodeComponent(json));
    return '$uri' == json ? uri : _ReadUri(uri, json);
  }

  String toJson(Uri value) => '$value';
}

final class _ReadUri implements Uri {
  const _ReadUri(this._uri, this._text);

  final Uri _uri;
  final String _text;

  @override
  String get scheme => _uri.scheme;

  @override
  String get authority => _uri.authority;

  @override
  String get userInfo => _uri.userInfo;

  @override
  String get host => _uri.host;

  @override
  String get path => _uri.path;

  @override
  String get query => _uri.query;

  @override
  String get fragment => _uri.fragment;

  @override
  String get origin => _uri.origin;

  @override
  int get port => _uri.port;

  @override
  List<String> get pathSegments => _uri.pathSegments;

  @override
  Map<String, String> get queryParameters => _uri.queryParameters;

  @override
  Map<String, List<String>> get queryParametersAll => _uri.queryParametersAll;

  @override
  UriData? get data => _uri.data;

  @override
  bool get isAbsolute => _uri.isAbsolute;

  @override
  bool get hasScheme => _uri.hasScheme;

  @override
  bool get hasAuthority => _uri.hasAuthority;

  @override
  bool get hasPort => _uri.hasPort;

  @override
  bool get hasQuery => _uri.hasQuery;

  @override
  bool get hasFragment => _uri.hasFragment;

  @override
  bool get hasEmptyPath => _uri.hasEmptyPath;

  @override
  bool get hasAbsolutePath => _uri.hasAbsolutePath;

  @override
  int get hashCode => _uri.hashCode;

  @override
  bool operator ==(Object other) =>
      _uri == (other is _ReadUri ? other._uri : other);

  @override
  bool isScheme(String scheme) => _uri.isScheme(scheme);

  @override
  String toFilePath({bool? windows}) => _uri.toFilePath(windows: windows);

  @override
  Uri removeFragment() => _uri.removeFragment();

  @override
  Uri resolve(String reference) => _uri.resolve(reference);

  @override
  Uri resolveUri(Uri reference) => _uri.resolveUri(reference);

  @override
  Uri normalizePath() => _uri.normalizePath();

  @override
  Uri replace({
    String? scheme,
    String? userInfo,
    String? host,
    int? port,
    String? path,
    Iterable<String>? pathSegments,
    String? query,
    Map<String, dynamic>? queryParameters,
    String? fragment,
  }) => _uri.replace(
    scheme: scheme,
    userInfo: userInfo,
    host: host,
    port: port,
    path: path,
    pathSegments: pathSegments,
    query: query,
    queryParameters: queryParameters,
    fragment: fragment,
  );

  @override
  String toString() => _text;

  /// Keeps this class compiling if a later SDK gives [Uri] another member.
  @override
  Never noSuchMethod(Invocation invocation) =>
      throw UnsupportedError('Call this on normalizePath() of the Uri.');
}
