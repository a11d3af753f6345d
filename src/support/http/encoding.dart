/// Turns JSON values into the parts of a request, as OpenAPI 3.1 says.
library;

import 'dart:convert';
import 'dart:math';
import 'dart:typed_data';

import 'charsets.dart';

enum Place { path, query, header, cookie }

enum Style {
  simple('', ',', ','),
  label('.', '.', ','),
  matrix(';', ';', ','),
  form('', '&', ','),
  spaceDelimited('', '&', '%20'),
  pipeDelimited('', '&', '%7C'),
  tabDelimited('', '&', '%09'),
  deepObject('', '&', ',');

  const Style(this._prefix, this._betweenExploded, this._between);

  final String _prefix;
  final String _betweenExploded;
  final String _between;
}

/// A parameter whose [value] is null is not sent.
final class Parameter {
  const Parameter.path(
    this.name,
    this.value, {
    this.style = Style.simple,
    this.explode = false,
    this.allowReserved = false,
  }) : place = Place.path,
       _isEscaped = true;

  const Parameter.query(
    this.name,
    this.value, {
    this.style = Style.form,
    this.explode = true,
    this.allowReserved = false,
  }) : place = Place.query,
       _isEscaped = true;

  /// The whole query, which has no name.
  Parameter.queryText(Object? value)
    : this._query(value == null ? null : _escape(textOf(value)));

  /// The whole query, from the fields of an object.
  Parameter.queryForm(Object? json, {Map<String, Part> parts = const {}})
    : this._query(json == null ? null : _formText(json, parts));

  const Parameter._query(String? text)
    : place = Place.query,
      name = '',
      value = text == '' ? null : text,
      style = Style.simple,
      explode = false,
      allowReserved = false,
      _isEscaped = false;

  const Parameter.header(this.name, this.value, {this.explode = false})
    : place = Place.header,
      style = Style.simple,
      allowReserved = false,
      _isEscaped = false;

  const Parameter.cookie(this.name, this.value, {this.explode = true})
    : place = Place.cookie,
      style = Style.form,
      allowReserved = false,
      _isEscaped = true;

  /// A cookie in the style `cookie` of OpenAPI 3.2, which escapes nothing.
  const Parameter.plainCookie(this.name, this.value, {this.explode = true})
    : place = Place.cookie,
      style = Style.form,
      allowReserved = false,
      _isEscaped = false;

  factory Parameter.bearer(String? token, [String scheme = 'Bearer']) {
    final value = token == null ? null : '$scheme $token';
    return Parameter.header('authorization', value);
  }

  factory Parameter.basic(({String username, String password})? login) {
    if (login == null) return Parameter.bearer(null);
    final bytes = utf8.encode('${login.username}:${login.password}');
    return Parameter.bearer(base64Encode(bytes), 'Basic');
  }

  /// A server compares a key with what it gave out, so this one is not escaped.
  factory Parameter.cookieKey(String name, String? key) {
    return Parameter.header('cookie', key == null ? null : '$name=$key');
  }

  final Place place;
  final String name;
  final Object? value;
  final Style style;
  final bool explode;
  final bool allowReserved;
  final bool _isEscaped;

  /// The text to send, or null if there is none. An empty list or object has
  /// none, since RFC 6570 calls it undefined.
  String? encode() {
    final value = this.value;
    if (style == Style.deepObject) return _join(_deep(name, value), '&');
    final isNamed = style != Style.simple && style != Style.label;
    final key = isNamed ? '${_isEscaped ? _escape(name) : name}=' : '';
    final items = switch (value) {
      null => const <String>[],
      List<Object?>() => value.nonNulls.map(_text),
      Map<Object?, Object?>() => _pairs(value),
      _ => [_text(value)],
    };
    if (items.isEmpty) return null;
    if (style == Style.matrix && value == '') return ';${_escape(name)}';
    if (!explode) return style._prefix + key + items.join(style._between);
    final between = place == Place.cookie ? '; ' : style._betweenExploded;
    final parts = value is Map ? items : items.map((item) => key + item);
    return style._prefix + parts.join(between);
  }

  Iterable<String> _pairs(Map<Object?, Object?> object) sync* {
    for (final MapEntry(:key, :value) in object.entries) {
      final all = explode && value is List<Object?> ? value : [value];
      for (final item in all.nonNulls) {
        yield '${_text(key)}${explode ? '=' : style._between}${_text(item)}';
      }
    }
  }

  Iterable<String> _deep(String key, Object? value) sync* {
    final inner = value is List<Object?> ? value.asMap() : value;
    if (inner is Map<Object?, Object?>) {
      for (final entry in inner.entries) {
        yield* _deep('$key[${entry.key}]', entry.value);
      }
    } else if (value != null) {
      yield '${_escape(key)}=${_text(value)}';
    }
  }

  String _text(Object? value) {
    final text = textOf(value);
    if (!_isEscaped && place == Place.cookie && text.contains(';')) {
      throw ArgumentError('The cookie $name cannot hold a semicolon');
    }
    if (!_isEscaped) return text;
    if (!allowReserved) return _escape(text);
    final kept = place == Place.path
        ? RegExp(r"[:@!$&'()*+,;=]|%(?!2[Ee])[\dA-Fa-f]{2}")
        : RegExp(r"[:/?@!$'()*,;]|%[\dA-Fa-f]{2}");
    return text.splitMapJoin(kept, onNonMatch: _escape);
  }
}

String? _join(Iterable<String> parts, String between) {
  return parts.isEmpty ? null : parts.join(between);
}

/// Unlike [Uri.encodeComponent], it leaves only the unreserved characters.
String _escape(String text) {
  return Uri.encodeComponent(text).replaceAllMapped(RegExp("[!'()*]"), (match) {
    return _escapeByte(match[0]!.codeUnitAt(0));
  });
}

String _escapeByte(int byte) {
  return '%${byte.toRadixString(16).toUpperCase().padLeft(2, '0')}';
}

/// A value as text. A list or an object becomes JSON.
String textOf(Object? value) {
  return value is List || value is Map ? jsonEncode(value) : '$value';
}

/// For a parameter that is sent as JSON.
String? jsonText(Object? value) => value == null ? null : jsonEncode(value);

/// How one field of a form or a multipart body is sent, if not as usual.
final class Part {
  const Part({
    this.type,
    this.isFile = false,
    this.style,
    this.explode = true,
    this.allowReserved = false,
  });

  final String? type;

  /// The field holds bytes, as Base64 because it comes from `toJson`.
  final bool isFile;
  final Style? style;
  final bool explode;
  final bool allowReserved;

  bool get _isJson => type?.contains('json') ?? false;

  Iterable<Parameter> _inForm(String name, Object? value) {
    final style = this.style;
    if (style == null) {
      return _items(value).map((item) => Parameter.query(name, _text(item)));
    }
    return [
      Parameter.query(
        name,
        value,
        style: style,
        explode: explode,
        allowReserved: allowReserved,
      ),
    ];
  }

  Iterable<Object> _items(Object? value) {
    return (value is List<Object?> && !_isJson ? value : [value]).nonNulls;
  }

  String _text(Object item) => _isJson ? jsonEncode(item) : textOf(item);
}

/// What the receiver of a multipart body is told about a file.
typedef FileLabel = ({String name, String? type});

/// A file in a field of a multipart body that could also hold something else.
final class FileBytes {
  const FileBytes(this.bytes);

  final List<int> bytes;
}

final class Body {
  Body.bytes(this.type, List<int> bytes) : bytes = Uint8List.fromList(bytes);

  Body.json(String type, Object? json) : this.text(type, jsonEncode(json));

  Body.text(String type, Object? value)
    : this.bytes(type, encodeText(textOf(value), type));

  /// JSON Lines, or with [separator] a JSON text sequence (RFC 7464).
  Body.sequence(String type, List<Object?> items, {String separator = ''})
    : this.text(type, items.map((e) => '$separator${jsonEncode(e)}\n').join());

  factory Body.form(
    Object? json, {
    String type = 'application/x-www-form-urlencoded',
    Map<String, Part> parts = const {},
  }) {
    // What is not ASCII has been escaped as UTF-8, and may need another charset.
    final notAscii = RegExp(r'(%[C-F][\dA-F](%[89AB][\dA-F])+)+');
    final text = _formText(json, parts).replaceAllMapped(notAscii, (match) {
      final bytes = encodeText(Uri.decodeComponent(match[0]!), type);
      return bytes.map(_escapeByte).join();
    });
    return Body.bytes(type, ascii.encode(text));
  }

  /// [files] has a list of labels for each key, one for each of its files.
  /// The values in [replaced] are sent in place of those in [json].
  /// [filesExcept] is for a body whose further keys hold files. It lists the
  /// keys that do not.
  factory Body.multipart(
    String type,
    Object? json, {
    Map<String, Part> parts = const {},
    Map<String, List<FileLabel>> files = const {},
    Map<String, Object?> replaced = const {},
    Set<String>? filesExcept,
  }) {
    final random = Random.secure();
    final noise = [for (var i = 0; i < 24; i++) random.nextInt(256)];
    final boundary = base64UrlEncode(noise);
    final bytes = BytesBuilder(copy: false);
    void write(String text) => bytes.add(utf8.encode(text));
    final fields = {...json as Map<String, Object?>, ...replaced};
    for (final MapEntry(:key, :value) in fields.entries) {
      final part = parts[key] ?? const Part();
      final holdsFiles = part.isFile || filesExcept?.contains(key) == false;
      final labels = files[key] ?? const [];
      var fileCount = 0;
      for (final (name, item) in _partsOf(key, value, part)) {
        final file = switch (item) {
          FileBytes() => item.bytes,
          Uint8List() => item,
          String() when holdsFiles => base64Decode(item),
          _ => null,
        };
        final isFile = file != null;
        final label = isFile ? labels.elementAtOrNull(fileCount++) : null;
        final own = label?.type ?? part.type ?? _usualType(item, isFile);
        write('--$boundary\r\ncontent-disposition: form-data');
        write('; name=${_quoted(name)}');
        if (isFile) write('; filename=${_quoted(label?.name ?? key)}');
        if (own != null) write('\r\ncontent-type: ${checkedHeader(key, own)}');
        write('\r\n\r\n');
        bytes.add(file ?? encodeText(part._text(item), own));
        write('\r\n');
      }
    }
    write('--$boundary--\r\n');
    return Body.bytes('$type; boundary=$boundary', bytes.takeBytes());
  }

  final String type;
  final Uint8List bytes;
}

String _formText(Object? json, Map<String, Part> parts) {
  final parameters = (json as Map<String, Object?>).entries.expand((field) {
    return (parts[field.key] ?? const Part())._inForm(field.key, field.value);
  });
  return parameters.map((each) => each.encode()).nonNulls.join('&');
}

/// The name and the value of each part that a field is sent as. A style works as
/// in a form, but nothing is escaped.
Iterable<(String, Object)> _partsOf(String key, Object? value, Part part) {
  // A field without a type may hold bytes, which are no list of numbers here.
  final items = value is List<Object?> && value is! Uint8List ? value : [value];
  if (items.any((item) => item is FileBytes || item is Uint8List)) {
    return items.nonNulls.map((item) => (key, item));
  }
  if (part.style == null || part.isFile) {
    return part._items(value).map((item) => (key, item));
  }
  final pairs = part._inForm(key, value).single.encode()?.split('&') ?? [];
  return pairs.map((pair) {
    final [name, text] = pair.split('=').map(Uri.decodeComponent).toList();
    return (name, text);
  });
}

String? _usualType(Object item, bool isFile) {
  if (isFile) return 'application/octet-stream';
  return item is List || item is Map ? 'application/json' : null;
}

/// A name in the header of a part, quoted as browsers do it.
String _quoted(String text) {
  return '"${text.replaceAllMapped(RegExp('["\r\n]'), (m) => _escape(m[0]!))}"';
}

/// Returns [value] if a header can hold it. The error does not show the value,
/// because that may be a secret.
String checkedHeader(String name, String value) {
  if (!value.contains(RegExp(r'[^\t -~]'))) return value;
  throw ArgumentError('The header $name can only hold printable ASCII');
}
