part of 'stores.dart';

/// The one place that holds a row's own fields. Every cached answer points to
/// it, so a newer version of the row shows in all of them.
final class _Slot {
  _Slot(this.json);

  _Json json;

  /// When the request started that gave [json]. An older one cannot replace it.
  var time = 0;

  /// The cache's generation in which the server gave it, if that is sure.
  int? generation;
  var isRemoved = false;
}

/// A row in an answer, with what the answer included for it.
final class _Node {
  _Node(this.slot, [this.included = const {}]);

  final _Slot slot;

  /// A [_Node] or a list of them, or JSON for what has no slot of its own.
  final _Json included;

  _Json toJson() => {
    ...slot.json,
    for (final MapEntry(:key, :value) in included.entries)
      key: switch (value) {
        _Node() => value.slot.isRemoved ? null : value.toJson(),
        List<_Node>() => listToJson(value),
        _ => value,
      },
  };

  static List<_Json> listToJson(List<_Node> nodes) => [
    for (final node in nodes)
      if (!node.slot.isRemoved) node.toJson(),
  ];
}

/// One batch of rows on its way into the caches, and what it has done to them.
final class _Intake {
  _Intake(this.time, {required this.isTrusted});

  final int time;

  /// Whether its rows are whole and current, and so can answer a later read.
  final bool isTrusted;

  /// The models whose caches now differ.
  final touched = <Type>{};

  /// Those of them in which a row that was known has changed or gone.
  final changed = <Type>{};
}

/// The rows of [M] that its store has seen, without their relations. They need
/// not be all the rows, and no method here sends a request.
///
/// An edit shows at once in every stream that has the row, and lasts until the
/// server next gives that row. It adds the row to no stream but [rows$].
final class RowCache<M extends Object> {
  RowCache._(this._store);

  final ViewStore<M> _store;
  final _slots = <String, _Slot>{};
  final _listeners = <MultiStreamController<List<M>>>{};

  /// Goes up whenever any row may have changed on the server.
  var _generation = 0;
  var _isPublished = true;

  List<M> get rows => [
    for (final slot in _slots.values)
      if (!slot.isRemoved) _store._decode(slot.json),
  ];

  /// [rows] now, and after each change.
  Stream<List<M>> get rows$ => Stream.multi((listener) {
    _listeners.add(listener..add(rows));
    listener.onCancel = () => _listeners.remove(listener);
  });

  M? find(RowKey<M> key) {
    final slot = _slotOf(key);
    return slot == null ? null : _store._decode(slot.json);
  }

  /// Adds or replaces [row], and the related rows in it in their own stores.
  void upsert(M row) {
    _edit((intake) => _put(_encode(row), intake, _store._group.relationDepth));
  }

  /// Puts [row] in the place of the one with its key. False if there is none.
  bool replace(M row) {
    final json = _encode(row);
    if (_slots[_identityOf(json)]?.isRemoved ?? true) return false;
    _edit((intake) => _put(json, intake, 0));
    return true;
  }

  /// Sets the fields that [data] has, and keeps the others. False if the row is
  /// not cached.
  bool update(RowKey<M> key, RowUpdate<M> data) {
    final slot = _slotOf(key);
    if (slot == null) return false;
    final own = {...slot.json, ...data._json}
      ..removeWhere((name, _) => _store.table.relations.containsKey(name));
    // The way through the model drops the hidden fields.
    final json = _encode(_store._decode(own));
    _edit((intake) => _putInPlaceOf(slot, json, intake, 0));
    return true;
  }

  /// False if the row is not cached.
  bool remove(RowKey<M> key) {
    final slot = _slotOf(key);
    if (slot != null) _edit((intake) => _remove(slot, intake));
    return slot != null;
  }

  void _edit(void Function(_Intake) change) {
    final group = _store._group;
    final intake = _Intake(++group._clock, isTrusted: false);
    change(intake);
    for (final query in group._queriesOf(intake.touched)) {
      query.isFresh = false;
    }
    group._publish(intake.touched);
  }

  _Json _encode(M row) {
    final json = jsonDecode(jsonEncode(row));
    // In the style `model`, toJson gives text.
    return (json is String ? jsonDecode(json) : json) as _Json;
  }

  /// Null if the model has no key, or [json] lacks a part of it.
  String? _identityOf(_Json json) {
    final values = [for (final name in _store.table.identity) json[name]];
    return values.isEmpty || values.contains(null) ? null : jsonEncode(values);
  }

  _Slot? _slotOf(RowKey<M> key) {
    final identity = _identityOf(key._values);
    return (identity == null ? _slots.values : [_slots[identity]].nonNulls)
        .where((slot) => !slot.isRemoved)
        .where(
          (slot) =>
              key._values.entries.every((e) => slot.json[e.key] == e.value),
        )
        .firstOrNull;
  }

  /// Takes a row in, and [depth] levels of the rows that it includes.
  _Node _put(_Json json, _Intake intake, int depth) {
    final (own, included) = (<String, Object?>{}, <String, Object?>{});
    for (final MapEntry(:key, :value) in json.entries) {
      final model = _store.table.relations[key];
      final cache = depth > 0
          ? _store._group._storesByModel[model]?.cache
          : null;
      if (model == null && key != '_count') {
        own[key] = value;
      } else if (cache == null || value == null) {
        included[key] = value;
      } else {
        _Node put(Object? row) => cache._put(row as _Json, intake, depth - 1);
        included[key] = value is List<Object?>
            ? value.map(put).toList()
            : put(value);
      }
    }
    return _Node(_putOwn(own, intake), included);
  }

  /// Like [_put], for a write that may have given the row of [old] another key.
  void _putInPlaceOf(_Slot? old, _Json json, _Intake intake, int depth) {
    final node = _put(json, intake, depth);
    if (old != null && old != node.slot) _remove(old, intake);
  }

  _Slot _putOwn(_Json json, _Intake intake) {
    final identity = _identityOf(json);
    if (identity == null) return _Slot(json);
    final slot = _slots[identity] ??= _Slot(json)..isRemoved = true;
    if (slot.time > intake.time) return slot;
    final isNew = slot.isRemoved;
    final differs = !isNew && jsonEncode(slot.json) != jsonEncode(json);
    slot
      ..json = json
      ..time = intake.time
      ..generation = intake.isTrusted ? _generation : null
      ..isRemoved = false;
    if (differs) intake.changed.add(M);
    if (isNew || differs) _report(slot, intake);
    return slot;
  }

  /// The slot stays, so that an older answer cannot bring the row back.
  void _remove(_Slot slot, _Intake intake) {
    if (slot.isRemoved || slot.time > intake.time) return;
    slot
      ..time = intake.time
      ..isRemoved = true;
    intake.changed.add(M);
    _report(slot, intake);
  }

  void _clear() {
    final intake = _Intake(_store._group._clock, isTrusted: false);
    for (final slot in _slots.values) {
      _remove(slot, intake);
    }
    _slots.clear();
  }

  void _report(_Slot slot, _Intake intake) {
    intake.touched.add(M);
    _isPublished = false;
    final changes = _store._group._changes;
    if (!changes.hasListener) return;
    final row = _store._decode(slot.json);
    changes.add((
      model: _store.table.name,
      row: row,
      isRemoved: slot.isRemoved,
    ));
  }

  void _publish() {
    if (_isPublished) return;
    _isPublished = true;
    for (final listener in _listeners) {
      listener.add(rows);
    }
  }
}
