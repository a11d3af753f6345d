/// Unmarked, with a factory that takes a narrower map.
class Point {
  final int x;
  Point(this.x);
  factory Point.fromMap(Map<String, dynamic> map) => Point(map['x'] as int);
  Map<String, dynamic> toMap() => {'x': x};
}

/// Unmarked, and written like a class of constants.
class Level {
  final int value;
  const Level(this.value);
  static Level? parse(int? value) => value == null ? null : Level(value);
}

class Dot {
  static Object? fromMap(Map? map) => Dot();
  Map<String, dynamic> toMap() => {};
}

@pragma('model')
class Dots {
  @pragma('jsonKey:all')
  List<Dot> all = [];
}

@pragma('model')
class Shape {
  @pragma('json:corners')
  List<Point?> corners = [];

  @pragma('json:level')
  Level? level;

  @pragma('json:name')
  String? name;

  final int serial;

  Shape({this.serial = 7});

  Shape.named(this.name) : serial = 0;

  Map<String, Object?> toJson() => toMap();

  @override
  String toString() => 'Shape $name';
}

@pragma('model')
class Strict {
  @pragma('json:n')
  int n = 0;

  factory Strict.fromMap(Map<String, dynamic> map) => Strict()..patch({'n': map['N']});
}
