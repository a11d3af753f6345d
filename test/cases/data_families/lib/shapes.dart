@pragma('data', {'discriminator': 'kind', 'fallback': Blob, 'case': 'snake', 'typescript': 'web/types.d.ts'})
sealed class Shape {
  final String? fillColor;
}

@pragma('data', {'tag': 'dot', 'strict': true})
class Dot extends Shape {
  final int r;
}

@pragma('data')
sealed class Polygon extends Shape {}

@pragma('data', {'omitNull': true})
class Group extends Polygon {
  final List<Shape?> children;
  final Map<Side, Result<DateTime>>? results;
  @pragma('json:not sent', {'write': false})
  final int? hidden;
}

@pragma('data', {'strict': true})
class Blob extends Shape {}

@pragma('enum', {'case': 'title'})
enum Side { topLeft, right }

@pragma('data')
sealed class Result<T> {}

@pragma('data')
class Ok<V> extends Result<V> {
  final V value;
}

@pragma('data')
class Failed implements Result<Never> {
  final String reason;
}
