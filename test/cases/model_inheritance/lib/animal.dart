// Copyright notice, which stays on top.

/// Not the Owner that Entity means.
library;

import 'base/entity.dart';

class Owner {}

@pragma('model', 'patchWith,clone')
class Animal extends Entity<DateTime> with Stamped {
  @pragma('json:legs')
  int legs = 4;

  String get shout => json.toUpperCase();
}

@pragma('model', 'patchWith,clone')
class Bird extends Animal {
  @override
  int legs = 2;

  @pragma('json:flies')
  bool flies = true;
}
