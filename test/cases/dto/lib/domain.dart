enum Role { admin, guest }

enum Shade { red }

abstract class Entity {
  const Entity(this.id, {this.version = firstVersion});

  static const firstVersion = 1;
  final int id;
  final int version;
}

class Email {
  const Email(this.text);

  final String text;
}

class Address {
  const Address.at(this.street, [this.floor = 0, this.zip]);

  final String street;
  final int floor;
  final String? zip;
}

class User extends Entity {
  User(
    super.key, {
    super.version,
    required String name,
    required this.email,
    required this.role,
    required this.homes,
    required this.byRole,
    this.shade,
    this.office,
    this.visited,
  }) : _name = name;

  final String _name;
  final Email email;
  final Role role;
  final Shade? shade;
  final Address? office;
  final List<Address> homes;
  final Set<Address?>? visited;
  final Map<Role, List<Address>> byRole;
  int logins = 5;
  DateTime? seen;

  String get name => _name;
  String get initial => _name[0];
}

class Page<T> {
  Page(this.items, this.total);

  final List<T> items;
  final int total;
}

/// As freezed leaves a class, with what it generates written out.
abstract class Coin with _$Coin {
  const factory Coin({required int cents, @Default('EUR') String currency}) =
      _Coin;
}

class Default {
  const Default(Object? value);
}

mixin _$Coin {
  int get cents;
  String get currency;
}

class _Coin implements Coin {
  const _Coin({required this.cents, this.currency = 'EUR'});

  @override
  final int cents;
  @override
  final String currency;
}
