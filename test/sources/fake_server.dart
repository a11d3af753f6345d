/// A transport whose requests a test looks at, and answers when it likes.
library;

import 'dart:async';
import 'dart:convert';
import 'dart:typed_data';

import 'package:checks/checks.dart';

import 'm/prisma.dart';

/// Lets everything run that waits for no answer.
Future<void> settle() => Future.delayed(Duration.zero);

final class Call {
  Call(this.request);

  final TransportRequest request;
  final _response = Completer<TransportResponse>();

  Object? get body => jsonDecode(utf8.decode(request.body!));

  Future<void> answer(Object? json, {int status = 200, bool hasMore = false}) {
    final headers = {
      'content-type': 'application/json',
      if (hasMore) 'x-has-more': 'true',
    };
    final bytes = Uint8List.fromList(utf8.encode(jsonEncode(json)));
    _response.complete(TransportResponse(status, headers, bytes));
    return settle();
  }

  Future<void> fail() {
    _response.completeError('no network');
    return settle();
  }
}

final class FakeServer implements Transport {
  final _calls = <Call>[];

  @override
  Future<TransportResponse> send(TransportRequest request) {
    _calls.add(Call(request));
    return _calls.last._response.future;
  }

  /// The oldest request that the test has not taken yet, which must have this
  /// path, and this [body] if that is given.
  Future<Call> take(String path, [Object? body]) async {
    await settle();
    expect(_calls.firstOrNull?.request.url.path, path);
    final call = _calls.removeAt(0);
    if (body != null) expect(call.body, body);
    return call;
  }

  Future<void> reply(String path, Object? json, [Object? body]) async =>
      (await take(path, body)).answer(json);

  Future<void> expectNoRequest() async {
    await settle();
    expect([for (final call in _calls) call.request.url.path], []);
  }
}

/// Listens to [stream], and keeps each event as [show] gives it, and each error.
List<Object?> eventsOf<T>(Stream<T> stream, Object? Function(T) show) {
  final events = <Object?>[];
  stream.listen((event) => events.add(show(event)), onError: events.add);
  return events;
}

/// What [future] fails with. The failure counts as handled from the start.
Future<Object?> errorOf(Future<Object?> future) =>
    future.then((_) => null, onError: (Object error) => error);

Map<String, Object?> user(int id, [Map<String, Object?> more = const {}]) => {
  'id': id,
  'email': '$id@a.example',
  'name': 'user $id',
  'motto': null,
  'age': null,
  'role': 'USER',
  'active': true,
  'apiKey': null,
  'managerId': null,
  ...more,
};

Map<String, Object?> post(int id, [Map<String, Object?> more = const {}]) => {
  'id': id,
  'title': 'post $id',
  'authorId': 1,
  ...more,
};

List<String?> namesOf(List<User> users) => [for (final u in users) u.name];
