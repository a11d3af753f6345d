part of 'stores.dart';

/// A condition on the rows of the model [M]. Join filters with `&` and `|`, and
/// negate one with `~`.
///
/// Prisma ignores an empty `OR` inside another condition, which would turn "no
/// row" into "every row". So those two cases are worked out here, and never
/// sent as a part of a filter.
final class Filter<M> {
  Filter._(this._json, [this._models = const {}]);

  Filter._everything() : this._({});

  Filter._nothing() : this._({'OR': <Object?>[]});

  /// The rows that fit all of [filters]. Without any, that is every row.
  factory Filter.all(Iterable<Filter<M>> filters) {
    if (filters.any((each) => each._isNothing)) return Filter._nothing();
    final parts = filters.where((each) => !each._isEverything).toList();
    return parts.isEmpty ? Filter._everything() : Filter._joined('AND', parts);
  }

  /// The rows that fit one of [filters]. Without any, that is no row.
  factory Filter.any(Iterable<Filter<M>> filters) {
    if (filters.any((each) => each._isEverything)) return Filter._everything();
    final parts = filters.where((each) => !each._isNothing).toList();
    return parts.isEmpty ? Filter._nothing() : Filter._joined('OR', parts);
  }

  /// `a & b & c` becomes one list, because a server limits a filter's depth.
  factory Filter._joined(String operator, List<Filter<M>> parts) {
    if (parts.length == 1) return parts.single;
    final conditions = [
      for (final part in parts)
        ...part._json[operator] as List<Object?>? ?? [part._json],
    ];
    final models = {for (final part in parts) ...part._models};
    return Filter._({operator: conditions}, models);
  }

  final _Json _json;

  /// The related models whose rows it looks at.
  final Set<Type> _models;

  bool get _isEverything => _json.isEmpty;

  bool get _isNothing => (_json['OR'] as List<Object?>?)?.isEmpty ?? false;

  Filter<M> operator &(Filter<M> other) => Filter.all([this, other]);

  Filter<M> operator |(Filter<M> other) => Filter.any([this, other]);

  Filter<M> operator ~() {
    if (_isEverything) return Filter._nothing();
    if (_isNothing) return Filter._everything();
    return Filter._({'NOT': _json}, _models);
  }

  /// The filter as Prisma's `where`.
  Map<String, Object?> toJson() => {..._json};
}

/// One step of a sort order, such as `UserFields.age.descending`.
final class Ordering<M> {
  Ordering._(this._field, this._direction, [this._models = const {}]);

  final String _field;
  final Object _direction;
  final Set<Type> _models;

  _Json get _json => {_field: _direction};
}

/// The arguments that say which rows a read gives, and with what relations.
final class _Selection<M> {
  _Selection({
    this.key,
    this.where,
    this.orderBy = const [],
    this.include = const [],
    this.distinct = const [],
    this.after,
    this.skip,
    this.take,
  });

  final RowKey<M>? key;
  final Filter<M>? where;
  final List<Ordering<M>> orderBy;
  final List<Include<M>> include;
  final List<Field<M, Object>> distinct;
  final RowKey<M>? after;
  final int? skip;
  final int? take;

  /// The models in which a change can alter the answer.
  Set<Type> get models => {
    M,
    ...?where?._models,
    for (final each in orderBy) ...each._models,
    for (final each in include) ...each._models,
  };

  bool get _isFiltered => !(where?._isEverything ?? true);

  /// Whether more than the [key] looks at the values of rows.
  bool get hasConditions =>
      _isFiltered ||
      orderBy.isNotEmpty ||
      include.isNotEmpty ||
      distinct.isNotEmpty;

  /// Whether no row of the model is left out.
  bool get isWhole =>
      !_isFiltered &&
      distinct.isEmpty &&
      (key ?? after ?? skip ?? take) == null;

  /// [tieBreakers] end the order, so that pages neither overlap nor leave gaps.
  _Json toJson([List<String> tieBreakers = const []]) {
    final order = [
      for (final each in orderBy) each._json,
      for (final name in tieBreakers)
        if (orderBy.every((each) => each._field != name)) {name: 'asc'},
    ];
    final skipped = (skip ?? 0) + (after == null ? 0 : 1);
    return {
      if (key != null || _isFiltered) 'where': _where,
      if (order.isNotEmpty) 'orderBy': order,
      if (include.isNotEmpty) 'include': _includesJson(include),
      if (distinct.isNotEmpty) 'distinct': [for (final f in distinct) f.name],
      if (after case final cursor?) 'cursor': cursor._json,
      if (skipped != 0) 'skip': skipped,
      if (take != null) 'take': take,
    };
  }

  _Json get _where {
    final (unique, filter) = (key?._json ?? {}, where?._json ?? {});
    if (!filter.keys.any(unique.containsKey)) return {...unique, ...filter};
    return {
      ...unique,
      'AND': [filter],
    };
  }
}
