part of 'stores.dart';

/// How many answers stay cached while nobody listens to them.
const _idleQueryLimit = 200;

final class _Listener<M> {
  _Listener(this.controller, {required this.isWaiting});

  final MultiStreamController<List<M>> controller;

  /// Whether it takes nothing from the cache, until the next answer has come.
  bool isWaiting;

  /// The JSON of its last event, so that it gets no event twice.
  String? shown;
}

/// One read with its exact arguments: its request, its answer and its streams.
///
/// An answer serves only the read that asked for it. That is why a filtered or
/// cut list can never pass for the whole.
final class _Query<M extends Object> {
  _Query._(this.store, this.id, this.operation, this.selection, this.arguments);

  /// The query that an equal read has made, or else a new one.
  factory _Query.of(
    ViewStore<M> store,
    String operation,
    _Selection<M> selection,
  ) {
    final order = selection.key == null ? store.table._order : <String>[];
    final arguments = selection.toJson(order);
    final id = store._requestId(operation, arguments);
    final all = store._group._queries;
    final known = all.remove(id) as _Query<M>?;
    final idle = all.values.where((each) => each._isIdle);
    if (idle.length >= _idleQueryLimit) all.remove(idle.first.id);
    final query = known ?? _Query._(store, id, operation, selection, arguments);
    all[id] = query;
    return query;
  }

  final ViewStore<M> store;
  final String id;
  final String operation;
  final _Selection<M> selection;
  final _Json arguments;
  late final models = selection.models;

  /// For a read of one row, it has that row or is empty.
  List<_Node>? answer;

  /// Whether nothing that is known to have happened can have changed [answer].
  var isFresh = false;
  final _listeners = <_Listener<M>>{};
  Future<List<M>>? _flight;

  /// When [_flight] started. A request that has been overtaken finds another time.
  int? _started;

  bool get _isIdle => _listeners.isEmpty && _flight == null;

  /// Whether the same rows stay in the answer when their values change.
  bool get _isPlain {
    final fields = selection.key?._values.keys ?? [];
    return !selection.hasConditions &&
        fields.every(store.table.identity.contains);
  }

  /// Asks the server, unless that is under way.
  Future<List<M>> load({bool isReload = false}) {
    return _flight ??= _fetch(_started = ++store._group._clock, isReload);
  }

  void listen(MultiStreamController<List<M>> controller, bool useCache) {
    if (useCache && !isFresh && _flight == null) _answerFromRow();
    final listener = _Listener(controller, isWaiting: !useCache || !isFresh);
    _listeners.add(listener);
    controller.onCancel = () => _listeners.remove(listener);
    listener.isWaiting ? load().ignore() : publish();
  }

  /// Drops the answer and any request under way, and asks again for its streams.
  void outdate() {
    isFresh = false;
    _flight = _started = null;
    if (_listeners.isEmpty) {
      store._group._queries.remove(id);
    } else {
      load(isReload: true).ignore();
    }
  }

  void publish() {
    final nodes = answer;
    // A changed row may no longer fit the filter, which only the reload can tell.
    final isInDoubt = !isFresh && _flight != null && !_isPlain;
    if (nodes == null || _listeners.isEmpty || isInDoubt) return;
    final rows = _Node.listToJson(nodes);
    final text = jsonEncode(rows);
    for (final listener in _listeners) {
      if (listener.isWaiting || listener.shown == text) continue;
      listener.shown = text;
      listener.controller.add(rows.map(store._decode).toList());
    }
  }

  /// A row that came in any answer is whole, so it can answer for its own key.
  void _answerFromRow() {
    final key = selection.key;
    final slot = key != null && _isPlain ? store.cache._slotOf(key) : null;
    if (slot == null || slot.generation != store.cache._generation) return;
    answer = [_Node(slot)];
    isFresh = true;
  }

  Future<List<M>> _fetch(int started, bool isReload) async {
    final List<_Json> json;
    final List<M> rows;
    try {
      json = await store._fetchRows(operation, arguments);
      rows = json.map(store._decode).toList();
    } on Object catch (error, stackTrace) {
      if (_started == started) _fail(error, stackTrace);
      rethrow;
    }
    if (_started == started) _accept(json, started, isReload);
    return rows;
  }

  void _fail(Object error, StackTrace stackTrace) {
    _flight = null;
    for (final listener in _listeners) {
      if (isFresh && !listener.isWaiting) continue;
      listener.shown = null;
      listener.controller.addError(error, stackTrace);
    }
  }

  void _accept(List<_Json> json, int started, bool isReload) {
    final group = store._group;
    final intake = _Intake(started, isTrusted: true);
    final nodes = [
      for (final row in json)
        store.cache._put(row, intake, group.relationDepth),
    ];
    for (final slot in _missingFrom(nodes)) {
      store.cache._remove(slot, intake);
    }
    for (final other in group._queriesOf(intake.touched)) {
      // A reload starts no further ones, or rows that always change would never rest.
      final mayAsk = !isReload || other._isIdle;
      if (mayAsk && other._flight == null && other._isOutdatedBy(intake)) {
        other.outdate();
      }
    }
    answer = nodes;
    isFresh = true;
    _flight = null;
    for (final listener in _listeners) {
      listener.isWaiting = false;
    }
    publish();
    group._publish(intake.touched);
  }

  /// Whether another read has found a change by someone else that matters here.
  bool _isOutdatedBy(_Intake intake) => _isPlain
      ? _missingFrom(answer ?? []).isNotEmpty
      : models.any(intake.changed.contains);

  /// The cached rows that this read would surely give, and that [nodes] lack.
  Set<_Slot> _missingFrom(List<_Node> nodes) {
    final expected = switch (selection.key) {
      final key? when _isPlain => [store.cache._slotOf(key)].nonNulls,
      null when operation == 'findMany' && selection.isWhole =>
        store.cache._slots.values,
      _ => const <_Slot>[],
    };
    return expected.where((slot) => !slot.isRemoved).toSet()
      ..removeAll(nodes.map((node) => node.slot));
  }
}
