part of 'stores.dart';

/// Reads and writes the rows of a model. After a write, the streams that it can
/// have changed ask the server again.
abstract base class ModelStore<M extends Object> extends ViewStore<M> {
  ModelStore(super.group);

  Future<M> create(RowCreate<M> data, {List<Include<M>> include = const []}) {
    return _writeRow('create', null, include, {'data': data});
  }

  /// Gives the number of new rows.
  Future<int> createMany(
    Iterable<RowCreate<M>> data, {
    bool skipDuplicates = false,
  }) async {
    if (data.isEmpty) return 0;
    return _writeMany(
      'createMany',
      {M},
      {
        'data': [for (final each in data) each._json],
        if (skipDuplicates) 'skipDuplicates': true,
      },
    );
  }

  /// Throws a [StoreException] with the status 404 if there is no such row.
  Future<M> update(
    RowKey<M> key,
    RowUpdate<M> data, {
    List<Include<M>> include = const [],
  }) => _writeRow('update', key, include, {'data': data});

  /// Gives the number of changed rows. The server refuses a filter that has no
  /// condition.
  Future<int> updateMany(Filter<M> where, RowUpdate<M> data) async {
    if (where._isNothing) return 0;
    return _writeMany('updateMany', _reachOf([data]), {
      'where': where._json,
      'data': data._json,
    });
  }

  /// Changes the row of [key], or creates one if there is none.
  Future<M> upsert(
    RowKey<M> key, {
    required RowCreate<M> create,
    required RowUpdate<M> update,
    List<Include<M>> include = const [],
  }) => _writeRow('upsert', key, include, {'create': create, 'update': update});

  /// Gives the row as it was. Throws a [StoreException] with the status 404 if
  /// there is no such row.
  Future<M> delete(RowKey<M> key) async {
    final json = await _write('delete', _allModels, {'where': key._json}, (
      json,
      intake,
    ) {
      final slot = cache._slots[cache._identityOf(json)];
      if (slot != null) cache._remove(slot, intake);
    });
    return _decode(json);
  }

  /// Gives the number of deleted rows. The server refuses a filter that has no
  /// condition.
  Future<int> deleteMany(Filter<M> where) async {
    if (where._isNothing) return 0;
    return _writeMany('deleteMany', _allModels, {'where': where._json});
  }

  /// What a delete or a new key can reach, since the database cascades those.
  Set<Type> get _allModels => _group._storesByModel.keys.toSet();

  /// The models whose rows can change when [data] is written.
  Set<Type> _reachOf(Iterable<RowData<M>> data) {
    final updated = data.whereType<RowUpdate<M>>().expand((e) => e._json.keys);
    if (updated.any(table.referenced.contains)) return _allModels;
    final names = data.expand((each) => each._json.keys);
    return {M, ...names.map((name) => table.relations[name]).nonNulls};
  }

  Future<int> _writeMany(
    String operation,
    Set<Type> reach,
    _Json arguments,
  ) async {
    return (await _write(operation, reach, arguments))['count'] as int;
  }

  Future<M> _writeRow(
    String operation,
    RowKey<M>? key,
    List<Include<M>> include,
    Map<String, RowData<M>> data,
  ) async {
    final arguments = {
      ..._Selection(key: key, include: include).toJson(),
      for (final MapEntry(:key, :value) in data.entries) key: value._json,
    };
    final json = await _write(operation, _reachOf(data.values), arguments, (
      json,
      intake,
    ) {
      final old = key == null ? null : cache._slotOf(key);
      cache._putInPlaceOf(old, json, intake, _group.relationDepth);
    });
    return _decode(json);
  }

  /// Sends a write that can change the models of [reach]. [keep] is there if the
  /// answer is a row, and brings the cache up to date with it.
  Future<_Json> _write(
    String operation,
    Set<Type> reach,
    _Json arguments, [
    void Function(_Json, _Intake)? keep,
  ]) async {
    final started = ++_group._clock;
    _Json? answer;
    try {
      final json = (await _post(operation, arguments)).json as _Json;
      // A row that does not fit its class must not get into the cache.
      if (keep != null) _decode(json);
      return answer = json;
    } finally {
      // Also after a failure: a write whose answer was lost may have happened.
      // Of two writes that overlap, either may have been the last on the server.
      final isTrusted = _group._lastWrite < started;
      final intake = _Intake(
        _group._lastWrite = ++_group._clock,
        isTrusted: isTrusted,
      );
      _group._outdate(reach, () {
        if (answer case final json? when _group._lastClear < started) {
          keep?.call(json, intake);
        }
      });
      _group._publish(intake.touched);
    }
  }
}
