/// Turns the parts of a response into JSON values.
library;

import 'dart:convert';
import 'dart:typed_data';

import 'charsets.dart';
import 'transport.dart';

/// A response, as the cases of a call read it.
///
/// A header or a form is only text, so a `shape` says what it holds: [num],
/// [bool], [DateTime], [Object] for any of them, or a list or a map of shapes.
final class Reply {
  Reply(this._response);

  final TransportResponse _response;

  int get status => _response.status;

  Uint8List get bytes => _response.body;

  String get text => _response.text;

  late final Object? json = bytes.isEmpty ? null : jsonDecode(text);

  /// The list of the values in JSON Lines, or in a JSON text sequence (RFC 7464).
  Object get jsonSequence {
    final all = text;
    final records = all.split(all.startsWith('\x1E') ? '\x1E' : '\n');
    return [
      for (final record in records)
        if (record.trim().isNotEmpty) jsonDecode(record),
    ];
  }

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
    final fields = <String, List<String>>{};
    for (final pair in latin1.decode(bytes).split('&').where((e) => e != '')) {
      final [key, ...value] = pair.split('=').map(_unescaped).toList();
      (fields[key] ??= []).add(value.join('='));
    }
    return fields.map((key, all) {
      final shape = shapes[key];
      if (shape is! List<Object?>) {
        return MapEntry(key, _shaped(all.first, shape));
      }
      return MapEntry(key, all.map((e) => _shaped(e, shape.first)).toList());
    });
  }

  String _unescaped(String text) {
    final raw = text.replaceAll('+', ' ').replaceAllMapped(_escape, (match) {
      return String.fromCharCode(int.parse(match[1]!, radix: 16));
    });
    return decodeText(raw.codeUnits, _response.headers['content-type']);
  }

  /// Null if the header is missing, or does not fit its type.
  T? header<T>(String name, T Function(Object?) read, [Object? shape]) {
    if (!_response.headers.containsKey(name.toLowerCase())) return null;
    try {
      return requiredHeader(name, read, shape);
    } on FormatException {
      return null;
    }
  }

  T requiredHeader<T>(String name, T Function(Object?) read, [Object? shape]) {
    final key = name.toLowerCase();
    final text = _response.headers[key];
    if (text == null) {
      throw FormatException('The response lacks the header $name');
    }
    try {
      final isCookies = key == 'set-cookie' && shape is List<Object?>;
      return read(isCookies ? _response.cookies : _shaped(text, shape));
    } on Object {
      throw FormatException('The header $name does not fit its type');
    }
  }
}

final _escape = RegExp(r'%([\dA-Fa-f]{2})');

/// An item of a list in a header. A comma in quotes, in the `<>` of a link or
/// after the weekday of a date does not end it.
final _item = RegExp(
  r'(?:"(?:[^"\\]|\\.)*"|<[^<>\s]*>|\b[A-Z][a-z]{2}, (?=\d\d \w{3} \d{4})|[^,])+',
);

Object? _shaped(String text, Object? shape) {
  if (shape == num) return num.parse(text);
  if (shape == bool) return bool.parse(text, caseSensitive: false);
  if (shape == DateTime) return _fromHttpDate(text) ?? text;
  if (shape == Object) return num.tryParse(text) ?? bool.tryParse(text) ?? text;
  if (shape == null) return text;
  if (shape == jsonDecode || text.startsWith('{')) return jsonDecode(text);
  final items = [for (final each in _item.allMatches(text)) each[0]!.trim()];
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
