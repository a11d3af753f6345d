/// Turns the parts of a response into JSON values.
library;

import 'dart:convert';
import 'dart:typed_data';

import 'transport.dart';

/// Text has no types, so a `shape` says what it holds: [num], [bool],
/// [DateTime], [Object] for any of them, or a list or a map of shapes.
final class Reply {
  Reply(this._response);

  final TransportResponse _response;

  int get status => _response.status;

  Uint8List get bytes => _response.body;

  String get text => _response.text;

  late final Object? json = bytes.isEmpty ? null : jsonDecode(text);

  /// The JSON if the body is JSON, or else its text, or else its bytes.
  Object? get anything {
    for (final read in [() => json, () => text]) {
      try {
        return read();
      } on FormatException {
        continue;
      }
    }
    return bytes;
  }

  Object? plain([Object? shape]) => _shaped(text.trim(), shape);

  Object? form(Map<String, Object?> shapes) {
    return Uri(query: text).queryParametersAll.map((key, all) {
      final shape = shapes[key];
      if (shape is! List<Object?>) {
        return MapEntry(key, _shaped(all.first, shape));
      }
      return MapEntry(key, all.map((e) => _shaped(e, shape.first)).toList());
    });
  }

  T? header<T>(String name, T Function(Object?) read, [Object? shape]) {
    final text = _response.headers[name.toLowerCase()];
    if (text == null) return null;
    try {
      return read(_shaped(text, shape));
    } on Object {
      throw FormatException('The header $name does not fit its type');
    }
  }

  T requiredHeader<T>(String name, T Function(Object?) read, [Object? shape]) {
    if (_response.headers.containsKey(name.toLowerCase())) {
      return header(name, read, shape) as T;
    }
    throw FormatException('The response lacks the header $name');
  }
}

Object? _shaped(String text, Object? shape) {
  if (shape == num) return num.parse(text);
  if (shape == bool) return bool.parse(text, caseSensitive: false);
  if (shape == DateTime) return _fromHttpDate(text) ?? text;
  if (shape == Object) return num.tryParse(text) ?? bool.tryParse(text) ?? text;
  if (shape == null) return text;
  if (shape == jsonDecode || text.startsWith('{')) return jsonDecode(text);
  final items = text.isEmpty ? <String>[] : text.split(RegExp(' *, *'));
  if (shape is List<Object?>) {
    return items.map((item) => _shaped(item, shape.first)).toList();
  }
  final shapes = shape as Map<String, Object?>;
  final isExploded = items.every((item) => item.contains('='));
  final words = isExploded ? items.expand(_pair).toList() : items;
  return <String, Object?>{
    for (var i = 0; i < words.length; i += 2)
      words[i]: _shaped(words[i + 1], shapes[words[i]] ?? shapes['*']),
  };
}

List<String> _pair(String item) {
  final at = item.indexOf('=');
  return [item.substring(0, at), item.substring(at + 1)];
}

/// Schemas call `Last-Modified` a date-time, which is not how HTTP writes it.
String? _fromHttpDate(String text) {
  final pattern = RegExp(r'^\w+, (\d\d) (\w{3}) (\d{4}) ([\d:]+) GMT$');
  final match = pattern.firstMatch(text);
  if (match == null) return null;
  final index = 'JanFebMarAprMayJunJulAugSepOctNovDec'.indexOf(match[2]!);
  final month = '${index ~/ 3 + 1}'.padLeft(2, '0');
  return '${match[3]}-$month-${match[1]}T${match[4]}Z';
}
