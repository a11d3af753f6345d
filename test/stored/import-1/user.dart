import '../dartgen_support.dart' as dartgen;
import 'home.dart';

@pragma('import:user', 'User')
@pragma('data')
class User {
  @pragma('json:id')
  final int id;

  @pragma('json:name')
  final String name;

  @pragma('json:home')
  final Home home;

  @pragma('json:old')
  final bool old;

  // #region dartgen
  const User({
    required this.id,
    required this.name,
    required this.home,
    required this.old,
  });

  factory User.fromJson(Map<String, dynamic> json) => dartgen.read(
    'User',
    json,
    (json) => User(
      id: dartgen.asInt(json['id']),
      name: dartgen.asString(json['name']),
      home: Home.fromJson(dartgen.asObject(json['home'])),
      old: dartgen.asBool(json['old']),
    ),
  );

  Map<String, dynamic> toJson() => {
    'id': id,
    'name': name,
    'home': home.toJson(),
    'old': old,
  };

  User Function({int id, String name, Home home, bool old}) get copyWith =>
      ({
        Object? id = dartgen.keep,
        Object? name = dartgen.keep,
        Object? home = dartgen.keep,
        Object? old = dartgen.keep,
      }) => User(
        id: dartgen.pick(id, this.id),
        name: dartgen.pick(name, this.name),
        home: dartgen.pick(home, this.home),
        old: dartgen.pick(old, this.old),
      );

  @override
  bool operator ==(Object other) =>
      other is User &&
      other.runtimeType == runtimeType &&
      other.id == id &&
      other.name == name &&
      other.home == home &&
      other.old == old;

  @override
  int get hashCode => Object.hash(runtimeType, id, name, home, old);

  @override
  String toString() => 'User(id: $id, name: $name, home: $home, old: $old)';
  // #endregion
}
