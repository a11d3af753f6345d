enum Size { small, large }

/// Its own `name` hides the one that every enum has.
enum Planet {
  earth('Earth');

  const Planet(this.name);
  final String name;
}

enum Column { name, index2 }

@pragma('enum')
class Mood {
  static const calm = Mood('CALM');
}

@pragma('model')
class Seat {
  @pragma('json:n')
  int n = 0;

  bool taken = false;
}
