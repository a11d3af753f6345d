part of 'stores.dart';

/// A relation from [M] to a list of [R], for filters and orders.
final class ToManyField<M, R> {
  const ToManyField(this.name);

  final String name;

  /// By the number of related rows.
  Ordering<M> get ascending => Ordering._(name, {'_count': 'asc'}, {R});

  Ordering<M> get descending => Ordering._(name, {'_count': 'desc'}, {R});

  /// At least one related row fits [filter], or without a filter, exists.
  Filter<M> some([Filter<R>? filter]) => filter != null && filter._isNothing
      ? Filter._nothing()
      : _related(name, 'some', filter);

  Filter<M> none([Filter<R>? filter]) => filter != null && filter._isNothing
      ? Filter._everything()
      : _related(name, 'none', filter);

  /// A row that has no related rows fits too.
  Filter<M> every(Filter<R> filter) {
    if (filter._isEverything) return Filter._everything();
    return filter._isNothing ? none() : _related(name, 'every', filter);
  }
}

/// A relation from [M] to one [R], for filters and orders.
final class ToOneField<M, R> {
  const ToOneField(this.name);

  final String name;

  /// The related row exists, and fits [filter].
  Filter<M> matches(Filter<R> filter) {
    if (filter._isEverything) return _always;
    return filter._isNothing ? Filter._nothing() : _related(name, 'is', filter);
  }

  /// Sorts by the related row, as in `author.by(UserFields.name.ascending)`.
  Ordering<M> by(Ordering<R> order) =>
      Ordering._(name, order._json, {R, ...order._models});

  Filter<M> get _always => Filter._everything();
}

final class OptionalToOneField<M, R> extends ToOneField<M, R> {
  const OptionalToOneField(super.name);

  Filter<M> isNull() => Filter._(
    {
      name: {'is': null},
    },
    {R},
  );

  Filter<M> isNotNull() => Filter._(
    {
      name: {'isNot': null},
    },
    {R},
  );

  @override
  Filter<M> get _always => isNotNull();
}

Filter<M> _related<M, R>(String name, String operator, Filter<R>? filter) {
  final condition = {operator: filter?._json ?? <String, Object?>{}};
  return Filter._({name: condition}, {R, ...?filter?._models});
}

/// A relation of [M], or its count, that an answer is to have.
final class Include<M> {
  Include._(this._name, _Selection<Object?> selection, {bool isCount = false})
    : _arguments = selection.toJson(),
      _models = selection.models,
      _isCount = isCount;

  final String _name;
  final _Json _arguments;
  final Set<Type> _models;
  final bool _isCount;
}

_Json _includesJson(List<Include<Object?>> includes) {
  final (rows, counts) = (<String, Object?>{}, <String, Object?>{});
  for (final each in includes) {
    final named = each._isCount ? counts : rows;
    if (named.containsKey(each._name)) {
      throw ArgumentError('The relation ${each._name} is included twice');
    }
    named[each._name] = each._arguments.isEmpty ? true : each._arguments;
  }
  return {
    ...rows,
    if (counts.isNotEmpty) '_count': {'select': counts},
  };
}

/// Includes a list of [R]. The server cuts it at its limit, and does not say so.
final class ToManyInclude<M, R> {
  const ToManyInclude(this.name);

  final String name;

  Include<M> call({
    Filter<R>? where,
    List<Ordering<R>> orderBy = const [],
    List<Include<R>> include = const [],
    int? skip,
    int? take,
  }) => Include._(
    name,
    _Selection<R>(
      where: where,
      orderBy: orderBy,
      include: include,
      skip: skip,
      take: take,
    ),
  );

  /// Includes the number of related rows, which the model has in `count`.
  Include<M> count({Filter<R>? where}) =>
      Include._(name, _Selection<R>(where: where), isCount: true);
}

/// Includes one [R].
final class ToOneInclude<M, R> {
  const ToOneInclude(this.name);

  final String name;

  Include<M> call({List<Include<R>> include = const []}) =>
      Include._(name, _Selection<R>(include: include));
}

/// Includes an [R] that may be missing. Prisma can filter only such a relation.
final class OptionalToOneInclude<M, R> extends ToOneInclude<M, R> {
  const OptionalToOneInclude(super.name);

  /// A related row that does not fit [where] is null in the answer.
  @override
  Include<M> call({Filter<R>? where, List<Include<R>> include = const []}) =>
      Include._(name, _Selection<R>(where: where, include: include));
}
