part of 'stores.dart';

/// A field of the model [M] whose values are of type [T]. Each subclass adds the
/// operators that Prisma has for its kind of value.
base class Field<M, T extends Object> {
  /// An enum or a `Decimal` also needs the function that reads it from text.
  const Field(this.name, [this._parse]);

  /// The field's name in the schema.
  final String name;
  final T Function(String)? _parse;

  Filter<M> equals(T value) => _is('equals', value);

  Filter<M> _is(String operator, Object value, [bool ignoreCase = false]) {
    return Filter._({
      name: {operator: _toJson(value), if (ignoreCase) 'mode': 'insensitive'},
    });
  }

  T? _read(Object? json) {
    if (json == null) return null;
    if (_parse case final parse?) return parse('$json');
    if (T == double) return (json as num).toDouble() as T;
    if (T == BigInt) return BigInt.parse('$json') as T;
    if (T == DateTime) return DateTime.parse(json as String) as T;
    if (T == Uint8List) return base64Decode(json as String) as T;
    return json as T;
  }
}

/// A field that rows can be sorted and grouped by. A `Boolean` uses this class,
/// and the other types a subclass.
base class ScalarField<M, T extends Object> extends Field<M, T> {
  const ScalarField(super.name, [super.parse]);

  Ordering<M> get ascending => Ordering._(name, 'asc');

  Ordering<M> get descending => Ordering._(name, 'desc');

  /// As in SQL, a row whose value is null fits neither this nor [equals].
  Filter<M> not(T value) => _is('not', value);
}

/// An enum, or `Bytes`.
base class ChoiceField<M, T extends Object> extends ScalarField<M, T> {
  const ChoiceField(super.name, [super.parse]);

  Filter<M> inList(Iterable<T> values) => _is('inList', values);

  Filter<M> notInList(Iterable<T> values) => _is('notInList', values);
}

/// A field whose values have an order, such as a `DateTime`.
base class RangeField<M, T extends Object> extends ChoiceField<M, T> {
  const RangeField(super.name, [super.parse]);

  Filter<M> gt(T value) => _is('gt', value);

  Filter<M> gte(T value) => _is('gte', value);

  Filter<M> lt(T value) => _is('lt', value);

  Filter<M> lte(T value) => _is('lte', value);
}

/// A field that has a sum and an average.
base class NumberField<M, T extends Object> extends RangeField<M, T> {
  const NumberField(super.name, [super.parse]);
}

/// A `String`. Only PostgreSQL, CockroachDB and MongoDB have `ignoreCase`.
base class StringField<M, T extends String> extends RangeField<M, T> {
  const StringField(super.name);

  @override
  Filter<M> equals(T value, {bool ignoreCase = false}) =>
      _is('equals', value, ignoreCase);

  Filter<M> contains(String text, {bool ignoreCase = false}) =>
      _is('contains', text, ignoreCase);

  Filter<M> startsWith(String text, {bool ignoreCase = false}) =>
      _is('startsWith', text, ignoreCase);

  Filter<M> endsWith(String text, {bool ignoreCase = false}) =>
      _is('endsWith', text, ignoreCase);

  Filter<M> notContains(String text, {bool ignoreCase = false}) =>
      _is('notContains', text, ignoreCase);

  Filter<M> notStartsWith(String text, {bool ignoreCase = false}) =>
      _is('notStartsWith', text, ignoreCase);

  Filter<M> notEndsWith(String text, {bool ignoreCase = false}) =>
      _is('notEndsWith', text, ignoreCase);
}

/// A `Json`, which is compared as a whole.
base class JsonField<M, T extends Object> extends Field<M, T> {
  const JsonField(super.name);

  Filter<M> not(T value) => _is('not', value);
}

/// A list of scalars of type [T].
final class ListField<M, T extends Object> extends Field<M, List<T>> {
  const ListField(super.name);

  Filter<M> has(T value) => _is('has', value);

  Filter<M> hasEvery(Iterable<T> values) => _is('hasEvery', values);

  Filter<M> hasSome(Iterable<T> values) => _is('hasSome', values);

  Filter<M> isEmpty() => _is('isEmpty', true);

  Filter<M> isNotEmpty() => _is('isEmpty', false);
}

/// The operators of a field that the schema marks with `?`.
base mixin NullFilters<M, T extends Object> on Field<M, T> {
  Filter<M> isNull() => _is('isNull', true);

  Filter<M> isNotNull() => _is('isNotNull', true);
}

final class OptionalScalarField<M, T extends Object> = ScalarField<M, T>
    with NullFilters<M, T>;

final class OptionalChoiceField<M, T extends Object> = ChoiceField<M, T>
    with NullFilters<M, T>;

final class OptionalRangeField<M, T extends Object> = RangeField<M, T>
    with NullFilters<M, T>;

final class OptionalNumberField<M, T extends Object> = NumberField<M, T>
    with NullFilters<M, T>;

final class OptionalStringField<M, T extends String> = StringField<M, T>
    with NullFilters<M, T>;

final class OptionalJsonField<M, T extends Object> = JsonField<M, T>
    with NullFilters<M, T>;
