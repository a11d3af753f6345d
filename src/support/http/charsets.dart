/// Turns text into bytes and back, in the charset that a content type names.
library;

import 'dart:convert';

/// Further charsets by their names in lower case, such as `shift_jis`.
final otherCharsets = <String, Encoding>{};

/// Without a charset or a byte order mark, the bytes are taken for UTF-8.
String decodeText(List<int> bytes, String? contentType) {
  final charset = _charsetOf(contentType);
  if (bytes case [0xEF, 0xBB, 0xBF, ...]) return utf8.decode(bytes);
  if (charset == null || charset.startsWith('utf-16')) {
    if (bytes case [0xFF, 0xFE, ...]) return _fromUtf16(bytes.sublist(2), true);
    if (bytes case [0xFE, 0xFF, ...]) return _fromUtf16(bytes.sublist(2));
    if (charset == null) return utf8.decode(bytes);
    return _fromUtf16(bytes, charset == 'utf-16le');
  }
  final encoding = otherCharsets[charset] ?? Encoding.getByName(charset);
  if (encoding != null) return encoding.decode(bytes);
  final table = _tableOf(charset);
  if (table != null) return String.fromCharCodes(bytes.map((e) => table[e]));
  // Servers have many names for UTF-8, and other text is seldom valid UTF-8.
  final text = utf8.decode(bytes, allowMalformed: true);
  if (!text.contains(RegExp('[\x00\x1B\uFFFD]'))) return text;
  throw FormatException('The charset $charset is not known');
}

/// Throws an [ArgumentError] if the charset cannot hold the text.
List<int> encodeText(String text, String? contentType) {
  final charset = _charsetOf(contentType) ?? 'utf-8';
  if (charset.startsWith('utf-16')) {
    return [
      for (final unit
          in '${charset == 'utf-16' ? '\uFEFF' : ''}$text'.codeUnits)
        ...charset == 'utf-16le'
            ? [unit & 0xFF, unit >> 8]
            : [unit >> 8, unit & 0xFF],
    ];
  }
  final encoding = otherCharsets[charset] ?? Encoding.getByName(charset);
  if (encoding != null) return encoding.encode(text);
  final table = _tableOf(charset) ?? List.generate(128, (byte) => byte);
  final bytes = text.codeUnits.map(table.indexOf).toList();
  if (!bytes.contains(-1)) return bytes;
  throw ArgumentError('The text cannot be sent in the charset $charset');
}

String? _charsetOf(String? contentType) {
  final pattern = RegExp(r''';\s*charset\s*=\s*["']?([\w.:-]+)''');
  final name = pattern.firstMatch(contentType?.toLowerCase() ?? '')?[1];
  return name?.replaceFirst(RegExp('^utf_?(?=8|16)'), 'utf-');
}

String _fromUtf16(List<int> bytes, [bool isLittleEndian = false]) {
  if (bytes.length.isOdd) throw const FormatException('The UTF-16 is cut off');
  final (high, low) = isLittleEndian ? (1, 0) : (0, 1);
  return String.fromCharCodes([
    for (var i = 0; i < bytes.length; i += 2)
      bytes[i + high] << 8 | bytes[i + low],
  ]);
}

/// The character of each byte, for the charsets that are close to Latin-1.
List<int>? _tableOf(String charset) {
  final (start, characters) = switch (charset) {
    'windows-1252' ||
    'cp1252' => (0x80, '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ'),
    'iso-8859-15' => (0xA4, '€¥Š§š©ª«¬\xAD®¯°±²³Žµ¶·ž¹º»ŒœŸ'),
    _ => (0, null),
  };
  if (characters == null) return null;
  return List.generate(256, (e) => e)..setAll(start, characters.codeUnits);
}
