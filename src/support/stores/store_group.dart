part of 'stores.dart';

/// A route of the server.
abstract interface class Endpoint {
  String get method;

  /// It starts with a slash, and `:name` stands for a parameter.
  String get path;
}

/// Makes an enum of Prisma's operations the routes of one model.
mixin ModelEndpoint on Enum implements Endpoint {
  String get model;

  @override
  String get method => 'POST';

  @override
  String get path => '/$model/$name';
}

/// The server has refused a call, or has failed. If no answer came at all, a
/// store throws a [CallFailure] instead.
final class StoreException implements Exception {
  StoreException(this.status, this.code, this.message, [this.path]);

  /// A proxy or a guard may answer in a form of its own, which gives no code.
  /// Those of NestJS have a `message`.
  factory StoreException._of(Reply reply) {
    final body = reply.anything;
    if (body case {'error': final _Json error}) {
      final [code, message, path] = [
        for (final key in ['code', 'message', 'path']) error[key]?.toString(),
      ];
      return StoreException(reply.status, code, message ?? '', path);
    }
    final message = switch (body) {
      {'message': final String text} || {'error': final String text} => text,
      _ => 'The server gave no reason',
    };
    return StoreException(reply.status, null, message);
  }

  final int status;
  final String? code;
  final String message;

  /// Where in the request the cause is, such as `where.posts.some.id`.
  final String? path;

  @override
  String toString() {
    final place = path == null || path == '' ? '' : ' at $path';
    return 'StoreException($status)$place: $message';
  }
}

/// A row that has entered the cache of [model], changed there, or left it.
typedef StoreChange = ({String model, Object row, bool isRemoved});

typedef _Answer = ({Object? json, bool hasMore});

/// The stores of one schema, which share a connection and keep each other's
/// caches right.
abstract base class StoreGroup {
  StoreGroup({
    required this.baseUrl,
    required this.transport,
    required this.relationDepth,
    Map<String, String> headers = const {},
    this.timeout = const Duration(seconds: 60),
  }) : _headers = Map.unmodifiable(headers);

  final String baseUrl;
  final Transport transport;
  final Duration timeout;

  /// How many levels of included rows go into the caches of their own stores.
  final int relationDepth;

  Map<String, String> _headers;
  final _changes = StreamController<StoreChange>.broadcast();

  /// The reads that are listened to, under way or cached, the last used last.
  final _queries = <String, _Query<Object>>{};

  /// The counts and totals that are under way, by their request.
  final _flights = <String, Future<Object?>>{};

  /// Orders events: each request and each local edit takes the next number.
  var _clock = 0;
  var _lastWrite = 0;
  var _lastClear = 0;

  late final _storesByModel = {for (final each in stores) each._model: each};

  List<ViewStore<Object>> get stores;

  /// Every change to the cache of any store.
  Stream<StoreChange> get changes => _changes.stream;

  /// Sent with every request. Setting them calls [clear], because another user
  /// may see other rows.
  Map<String, String> get headers => _headers;

  set headers(Map<String, String> headers) {
    _headers = Map.unmodifiable(headers);
    clear();
  }

  /// Asks again for all that is listened to, and trusts nothing that is cached.
  void refresh() => _outdate(_storesByModel.keys.toSet());

  /// Forgets every row and every answer, also those that are still under way.
  /// The streams that are listened to ask again.
  void clear() {
    _lastClear = ++_clock;
    for (final query in _queries.values) {
      query.answer = null;
    }
    for (final store in stores) {
      store.cache._clear();
    }
    refresh();
    _publish(_storesByModel.keys.toSet());
  }

  /// Calls any route, and gives its JSON. The cache takes no notice, so call
  /// [refresh] after a write. [parameters] fill the `:name`s of the path.
  Future<Object?> send(
    Endpoint endpoint, {
    Map<String, Object> parameters = const {},
    Map<String, Object?> query = const {},
    Object? body,
  }) async {
    final inPath = <Parameter>[];
    final path = endpoint.path.replaceAllMapped(RegExp(r':(\w+)'), (match) {
      final name = match[1]!;
      final value = parameters[name];
      if (value == null) throw ArgumentError('The parameter $name is missing');
      inPath.add(Parameter.path(name, _toJson(value)));
      return '{$name}';
    });
    final answer = await _call(endpoint.method, path, _toJson(body), [
      ...inPath,
      for (final MapEntry(:key, :value) in query.entries)
        Parameter.query(key, _toJson(value)),
    ]);
    return answer.json;
  }

  Future<_Answer> _call(
    String method,
    String path,
    Object? body, [
    List<Parameter> parameters = const [],
  ]) async {
    final connection = Connection(
      transport: transport,
      baseUrl: baseUrl,
      headers: _headers,
      timeout: timeout,
    );
    final outcome = await connection.call<Object>(
      method,
      path,
      parameters: parameters,
      body: () => body == null ? null : Body.json('application/json', body),
      cases: {
        '2XX application/json': (reply) => (
          json: reply.json,
          hasMore: reply.header('x-has-more', (text) => text) == 'true',
        ),
        'default': StoreException._of,
      },
      onFailure: (failure) => failure,
    );
    return outcome is _Answer ? outcome : throw outcome;
  }

  /// Runs [call], unless an equal one is under way that no write has overtaken.
  Future<Object?> _once(String id, Future<Object?> Function() call) async {
    final flight = _flights[id] ??= call();
    try {
      return await flight;
    } finally {
      if (identical(_flights[id], flight)) _flights.remove(id)?.ignore();
    }
  }

  /// Takes note that the rows of [models] may have changed in any way.
  /// [beforeReload] can put in what is known, before the streams ask again.
  void _outdate(Set<Type> models, [void Function()? beforeReload]) {
    _flights.clear();
    for (final model in models) {
      _storesByModel[model]?.cache._generation++;
    }
    beforeReload?.call();
    for (final query in _queriesOf(models)) {
      query.outdate();
    }
  }

  /// Lets the streams show the rows of [models] as the caches now have them.
  void _publish(Set<Type> models) {
    for (final query in _queriesOf(models)) {
      query.publish();
    }
    for (final model in models) {
      _storesByModel[model]?.cache._publish();
    }
  }

  List<_Query<Object>> _queriesOf(Set<Type> models) => [
    for (final query in _queries.values)
      if (query.models.any(models.contains)) query,
  ];
}
