enum Role { admin, guest }

@pragma('data', {'case': 'snake'})
class User {
  final int id;
  final String fullName;
  final Address? address;
  @pragma('json:roles_v2', {'default': <Role>[]})
  final List<Role> roles;
  @pragma('json', {'secret': true, 'write': false})
  final String? password;

  int get area => id * id;
}

@pragma('data')
class Address {
  final String city;
}

@pragma('data', {'case': 'snake'})
class Order {
  final double unitPrice;
}

@pragma('data')
class Shop {
  final List<Order> orders;
  final Map<String, List<int>>? stock;
}

@pragma('data')
class Pay$ {
  final int $net;
}

@pragma('data')
class Empty {}

/// Mutable and private fields, and fields with the names of the generated code's own.
@pragma('data')
class Odd {
  int count = 3;
  List<String> tags = [];
  final int _hidden;
  final String? json;
  final String? other;
  final int? v;
  final bool? dartgen;
}
