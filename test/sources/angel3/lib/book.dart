import 'dart:convert';
import 'dart:typed_data';

import 'package:angel3_serialize/angel3_serialize.dart';

part 'book.g.dart';

const hidden = Exclude();
const isbnKey = 'ISBN';

// ignore: strict_top_level_inference
List<String>? splitWords(text) => (text as String?)?.split(' ');
String joinWords(List<String>? words) => words?.join(' ') ?? '-';

// ignore: strict_top_level_inference
Uri parseLink(text) => Uri.parse('${text ?? 'about:blank'}');
// ignore: strict_top_level_inference
String printLink(link) => '$link';

/// A [_Book] on a shelf.
@Serializable(serializers: Serializers.all, includeAnnotations: [pragma('hello')])
abstract class _Book extends Model {
  // Two in one declaration.
  String? title, coverURL;

  /// How long it is.
  int? get pageCount;

  @SerializableField(alias: isbnKey)
  String? isbn;

  @notNull
  String? get author;

  @DefaultsTo(true)
  bool? inStock;

  int? shelf = 5;

  List<double>? prices;

  Map<String, dynamic>? get extras;

  Uint8List? get cover;

  DateTime get printedAt;

  @hidden
  String? secret;

  @Exclude(canDeserialize: true)
  String? password;

  @SerializableField(exclude: true, canSerialize: true, defaultValue: 7)
  int? rank;

  @SerializableField(serializer: #joinWords, deserializer: #splitWords, serializesTo: String)
  List<String>? get tags;

  @SerializableField(serializer: #printLink, deserializer: #parseLink, serializesTo: String)
  Uri get link;

  // ignore: prefer_final_fields
  int _reads = 0;

  final String kind = 'book';

  String get label => '$title, read ${++_reads} times';

  bool isLongerThan(_Book other) => (pageCount ?? 0) > (other.pageCount ?? 0);
}

@serializable
abstract class _Bookmark extends Model {
  _Bookmark(this.book, int offset) : _offset = offset;

  final _Book book;
  final int _offset;

  List<int> get history;

  int? get page;

  int get position => (page ?? 0) + _offset;
}

@Serializable(autoSnakeCaseNames: false)
abstract class _Settings {
  const _Settings();

  int? get fontSize;

  Map<String, int>? get limits;

  List<String> get recent;

  Duration? get timeout;

  Map<int, String>? get labels;
}
