import 'package:angel3_serialize/angel3_serialize.dart';

import 'people.dart';

part 'staff.g.dart';

@serializable
abstract class _Clerk extends PersonEntity {
  int? get salary;
}

@Serializable(autoSnakeCaseNames: false)
abstract class _Guest extends PersonEntity {
  @override
  @HasAlias('mail')
  String get email;
}
