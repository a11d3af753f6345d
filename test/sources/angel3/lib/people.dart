import 'package:angel3_serialize/angel3_serialize.dart';

import 'base.dart';
import 'book.dart';

part 'people.g.dart';

@serializable
abstract class PersonEntity extends Owned implements Named {
  @DefaultsTo(18)
  int? get age;

  @SerializableField(isNullable: false, errorMessage: 'Who?')
  String get email;

  DateTime get joinedAt;
}

@serializable
abstract class _Library extends Model {
  @override
  @HasAlias('_id')
  String? get id;

  Book? get newest;

  List<Book> get books;

  Map<String, Book> get byIsbn;

  PersonEntity? get keeper;

  List<PersonEntity>? get members;
}
