import 'dart:convert';

import 'package:app/book.dart';
import 'package:app/people.dart';
import 'package:app/staff.dart';

const full = {
  'id': '1',
  'created_at': '2020-01-02T03:04:05.000Z',
  'title': 'Emma',
  'cover_u_r_l': 'e.png',
  'page_count': 400,
  'ISBN': '0-1',
  'author': 'Jane',
  'in_stock': false,
  'shelf': 2,
  'prices': [1.5],
  'extras': {'a': null},
  'cover': 'AQID',
  'printed_at': '1815-12-23T00:00:00.000Z',
  'secret': 's',
  'password': 'p',
  'rank': 1,
  'tags': 'old novel',
  'link': 'https://example.com',
};
const short = {'author': 'Jane'};
const ann = {'email': 'a@b', 'by': 'me', 'joined_at': '2001-01-01T00:00:00.000Z'};

/// What the calling code sees, one line for each use.
String run() {
  final book = BookSerializer.fromMap(full);
  final clerk = ClerkSerializer.fromMap({...ann, 'salary': 9});
  final String? noTitle = null;
  final uses = <String, Object? Function()>{
    'full': () => book,
    'short': () => bookSerializer.decode(short),
    'nulls': () => bookSerializer.decoder.convert({for (final key in full.keys) key: null, ...short}),
    'no author': () => BookSerializer.fromMap({}),
    'null author': () => BookSerializer.fromMap({'author': null}),
    'row': () => BookSerializer.fromMap({...short, 'updated_at': DateTime.utc(2020)}).updatedAt?.year,
    'excluded': () => [book.secret, book.password, book.rank],
    'built': () => Book(author: 'A', printedAt: DateTime.utc(2000), link: Uri(), prices: null),
    'copy': () => book.copyWith(title: noTitle, pageCount: 1),
    'equal': () => [book == BookSerializer.fromMap(full), book == book.copyWith(shelf: 3)],
    'assigned': () => (BookSerializer.fromMap(short)..pageCount = 3).pageCount,
    'methods': () => [book.label, book.kind, book.isLongerThan(book)],
    'unmodifiable': () => book.prices?..add(1),
    'fields': () => [BookFields.allFields, BookFields.secret, LibraryFields.byIsbn],
    'bookmark': () => BookmarkSerializer.fromMap({'page': 2, 'book': 0}, book, 10).position,
    'bookmark copy': () => Bookmark(book, 1, history: [1]).copyWith(book, 2, page: 4),
    'settings': () => Settings(fontSize: 1),
    'no settings': () => SettingsSerializer.fromMap({})..recent.add('x'),
    'as they are': () =>
        '${SettingsSerializer.fromMap({'timeout': Duration.zero, 'labels': {1: 'a'}}).toJson()}',
    'person': () => PersonSerializer.fromMap({'email': 'a@b', 'age': null}),
    'clerk': () => clerk,
    'clerk as person': () => PersonSerializer.toMap(clerk as PersonEntity),
    'guest': () => GuestSerializer.fromMap({'mail': 'g@h', 'joinedAt': '2002-02-02T00:00:00.000Z'}),
    'library': () => LibrarySerializer.fromMap({
      '_id': 'L',
      'newest': full,
      'books': [short],
      'by_isbn': <dynamic, dynamic>{'0-1': short},
      'keeper': ann,
      'members': [ann],
    }),
    'staffed': () => Library(newest: book, byIsbn: {}, keeper: clerk, members: [clerk]).toJson()..remove('newest'),
  };
  return [for (final use in uses.entries) '${use.key}: ${outcomeOf(use.value)}'].join('\n');
}

String outcomeOf(Object? Function() use) {
  try {
    return jsonEncode(sorted(jsonDecode(jsonEncode(use()))));
  } on FormatException {
    return 'FormatException';
  } on UnsupportedError {
    return 'UnsupportedError';
  }
}

Object? sorted(Object? json) => switch (json) {
  Map() => {for (final key in [...json.keys]..sort()) key: sorted(json[key])},
  List() => json.map(sorted).toList(),
  _ => json,
};
