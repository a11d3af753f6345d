enum Color { red }

enum Paint { red, other }

@pragma('data')
class Tag {
  final String label;
}

@pragma('model')
class Counter {
  @pragma('json:label')
  String label = 'none';
}

class Person {
  factory Person(
    String username, {
    required String zip,
    required String? street,
    required DateTime created,
    required List<Person> friends,
    required int length,
    List<Tag>? tags,
  }) = Person.all;

  Person.all(
    this.username, {
    required this.zip,
    required this.street,
    required this.created,
    required this.friends,
    required this.length,
    this.tags,
  });

  final String username;
  final String zip;
  final String? street;
  final DateTime created;
  final List<Person> friends;
  final int length;
  final List<Tag>? tags;
  late final List<int> scores;
  Map<Paint, Tag?> byColor = {};
  Color? color = Color.red;
  String? secret;
}

class Note {
  Note(this.label, this.zip, this.author, this.text);

  Note.short(this.label) : zip = '', author = '', text = '';

  final String label;
  final String zip;
  final String author;
  final String text;
}

@pragma('dto', Tag)
class TagDto {
  final String label;
}
