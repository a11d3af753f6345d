part of 'stores.dart';

/// What a store needs to know of its model.
final class ModelTable<M> {
  const ModelTable(
    this.name,
    this.fromJson, {
    this.identity = const [],
    this.sortedBy = const [],
    this.referenced = const [],
    this.relations = const {},
  });

  /// The model's name as the routes spell it.
  final String name;
  final M? Function(Map<String, dynamic>) fromJson;

  /// The fields of the key that the cache knows a row by, if there is one.
  final List<String> identity;

  /// For a model without such a key, the fields that keep its pages in order.
  final List<String> sortedBy;

  /// The fields that foreign keys point to.
  final List<String> referenced;

  /// The model that each relation leads to.
  final Map<String, Type> relations;

  List<String> get _order => [...identity, ...sortedBy];
}

/// A stream of the row that has a value in a unique field, or of null.
typedef RowLookup<M, T> =
    Stream<M?> Function(
      T value, {
      Filter<M>? where,
      List<Include<M>> include,
      bool useCache,
    });

/// A stream of the rows that have a value in a field.
typedef RowsLookup<M, T> =
    Stream<List<M>> Function(
      T value, {
      Filter<M>? where,
      List<Ordering<M>> orderBy,
      List<Include<M>> include,
      int? skip,
      int? take,
      bool useCache,
    });

/// Reads the rows of a model or a view.
///
/// A method that gives a future always asks the server. One whose name ends in
/// `$` gives a stream, which starts with the cached answer if there is one, and
/// has a new event whenever that changes. Equal reads share one request.
abstract base class ViewStore<M extends Object> {
  ViewStore(this._group);

  final StoreGroup _group;

  late final cache = RowCache<M>._(this);

  ModelTable<M> get table;

  Type get _model => M;

  /// Without [take], it gives all the rows that fit, in as many requests as the
  /// server's limit makes necessary. [after] starts behind the row of that key.
  Future<List<M>> findMany({
    Filter<M>? where,
    List<Ordering<M>> orderBy = const [],
    List<Include<M>> include = const [],
    List<ScalarField<M, Object>> distinct = const [],
    RowKey<M>? after,
    int? skip,
    int? take,
  }) => _load(
    'findMany',
    _Selection(
      where: where,
      orderBy: orderBy,
      include: include,
      distinct: distinct,
      after: after,
      skip: skip,
      take: take,
    ),
  );

  Future<M?> findFirst({
    Filter<M>? where,
    List<Ordering<M>> orderBy = const [],
    List<Include<M>> include = const [],
    int? skip,
  }) async {
    final selection = _Selection(
      where: where,
      orderBy: orderBy,
      include: include,
      skip: skip,
    );
    return (await _load('findFirst', selection)).firstOrNull;
  }

  Future<M?> findUnique(
    RowKey<M> key, {
    Filter<M>? where,
    List<Include<M>> include = const [],
  }) async {
    final selection = _Selection(key: key, where: where, include: include);
    return (await _load('findUnique', selection)).firstOrNull;
  }

  /// The rows in lists of [size]. Each list is fetched when it is asked for.
  Stream<List<M>> pages(
    int size, {
    Filter<M>? where,
    List<Ordering<M>> orderBy = const [],
    List<Include<M>> include = const [],
  }) async* {
    if (size < 1) throw RangeError.range(size, 1, null, 'size');
    for (var skip = 0; ; skip += size) {
      final page = await findMany(
        where: where,
        orderBy: orderBy,
        include: include,
        skip: skip,
        take: size,
      );
      final isLast = page.length < size;
      if (page.isNotEmpty) yield page;
      if (isLast) return;
    }
  }

  Future<int> count({Filter<M>? where}) async {
    return await _ask('count', _Selection(where: where).toJson()) as int;
  }

  Future<Totals<M>> aggregate({
    Filter<M>? where,
    List<NumberField<M, Object>> sum = const [],
    List<NumberField<M, Object>> average = const [],
    List<RangeField<M, Object>> min = const [],
    List<RangeField<M, Object>> max = const [],
  }) async {
    final json = await _ask('aggregate', {
      ..._Selection(where: where).toJson(),
      ...Totals._arguments(sum: sum, average: average, min: min, max: max),
    });
    return Totals._(json as _Json);
  }

  /// The totals for each set of values of the fields [by], in their order.
  Future<List<Totals<M>>> groupBy(
    List<ScalarField<M, Object>> by, {
    Filter<M>? where,
    List<NumberField<M, Object>> sum = const [],
    List<NumberField<M, Object>> average = const [],
    List<RangeField<M, Object>> min = const [],
    List<RangeField<M, Object>> max = const [],
  }) async {
    final names = [for (final field in by) field.name];
    final arguments = {
      'by': names,
      ..._Selection(where: where).toJson(names),
      ...Totals._arguments(sum: sum, average: average, min: min, max: max),
    };
    final groups = await _group._once(
      _requestId('groupBy', arguments),
      () => _fetchAll('groupBy', arguments),
    );
    return (groups as List<_Json>).map(Totals<M>._).toList();
  }

  /// A stream of what [findMany] gives.
  Stream<List<M>> getAll$({
    Filter<M>? where,
    List<Ordering<M>> orderBy = const [],
    List<Include<M>> include = const [],
    int? skip,
    int? take,
    bool useCache = true,
  }) => _watch(
    'findMany',
    _Selection(
      where: where,
      orderBy: orderBy,
      include: include,
      skip: skip,
      take: take,
    ),
    useCache,
  );

  /// A stream of what [findUnique] gives.
  Stream<M?> getUnique$(
    RowKey<M> key, {
    Filter<M>? where,
    List<Include<M>> include = const [],
    bool useCache = true,
  }) {
    final selection = _Selection(key: key, where: where, include: include);
    return _watch(
      'findUnique',
      selection,
      useCache,
    ).map((rows) => rows.firstOrNull);
  }

  /// Asks again for all that is listened to and involves this model.
  void refresh() => _group._outdate({M});

  /// Makes the `getBy…$` of a unique field.
  RowLookup<M, T> lookUpOne<T extends Object>(ScalarField<M, T> field) {
    return (value, {where, include = const [], useCache = true}) => getUnique$(
      RowKey(field.name, {field.name: value}),
      where: where,
      include: include,
      useCache: useCache,
    );
  }

  /// Makes the `getManyBy…$` of a field.
  RowsLookup<M, T> lookUpMany<T extends Object>(ScalarField<M, T> field) =>
      _lookUp(field.equals);

  /// Makes the `getManyBy…Ids$` of a relation, whose rows have the key [id].
  RowsLookup<M, Iterable<T>> lookUpRelated<R, T extends Object>(
    ToManyField<M, R> relation,
    ChoiceField<R, T> id,
  ) => _lookUp((ids) => relation.some(id.inList(ids)));

  RowsLookup<M, T> _lookUp<T>(Filter<M> Function(T) filterFor) {
    return (
      value, {
      where,
      orderBy = const [],
      include = const [],
      skip,
      take,
      useCache = true,
    }) => getAll$(
      where: Filter.all([filterFor(value), if (where != null) where]),
      orderBy: orderBy,
      include: include,
      skip: skip,
      take: take,
      useCache: useCache,
    );
  }

  M _decode(_Json json) => table.fromJson(json)!;

  String _requestId(String operation, _Json arguments) =>
      '${table.name}/$operation ${jsonEncode(arguments)}';

  Future<_Answer> _post(String operation, _Json arguments) =>
      _group._call('POST', '/${table.name}/$operation', arguments);

  Future<Object?> _ask(String operation, _Json arguments) => _group._once(
    _requestId(operation, arguments),
    () async => (await _post(operation, arguments)).json,
  );

  /// Each caller gets a list of its own, which it may sort.
  Future<List<M>> _load(String operation, _Selection<M> selection) async => [
    ...await _Query.of(this, operation, selection).load(),
  ];

  Stream<List<M>> _watch(
    String operation,
    _Selection<M> selection,
    bool useCache,
  ) {
    return Stream.multi((controller) {
      try {
        _Query.of(this, operation, selection).listen(controller, useCache);
      } on Object catch (error, stackTrace) {
        controller.addError(error, stackTrace);
      }
    });
  }

  Future<List<_Json>> _fetchRows(String operation, _Json arguments) async {
    if (operation != 'findMany') {
      final row = (await _post(operation, arguments)).json;
      return [if (row != null) row as _Json];
    }
    // A row that is added between two requests moves another into the next one.
    final seen = <Object>{};
    final rows = await _fetchAll(operation, arguments);
    return rows
        .where((row) => seen.add(cache._identityOf(row) ?? row))
        .toList();
  }

  /// Goes on for as long as the server says that it has cut the list.
  Future<List<_Json>> _fetchAll(String operation, _Json arguments) async {
    final rows = <_Json>[];
    final skip = arguments['skip'] as int? ?? 0;
    while (true) {
      final (:json, :hasMore) = await _post(operation, {
        ...arguments,
        if (rows.isNotEmpty) 'skip': skip + rows.length,
      });
      final page = (json as List<Object?>).cast<_Json>();
      rows.addAll(page);
      if (!hasMore || arguments.containsKey('take')) return rows;
      if (page.isEmpty) {
        throw const FormatException('The server has more rows, but gives none');
      }
    }
  }
}
