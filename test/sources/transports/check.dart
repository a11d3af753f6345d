/// Holds the three transports, and transports that users write, to the same behaviour. The servers
/// are on the loopback interface, and two ports are two origins.
library;

import 'dart:async';
import 'dart:convert';
import 'dart:io';
import 'dart:typed_data';

import 'package:app/calls.dart';
import 'package:app/dio_transport.dart';
import 'package:app/http_transport.dart';
import 'package:app/io_transport.dart';
import 'package:checks/checks.dart';
import 'package:dio/dio.dart' as dio;
import 'package:http/http.dart' as http;

late String home;
late String away;

/// Each request as its origin, method, path, body and the names of its parts that hold a secret.
final seen = <String>[];

Future<void> answer(String origin, HttpRequest request) async {
  final HttpRequest(:uri, :response, :headers) = request;
  final body = await latin1.decodeStream(request);
  final secrets = [if (uri.query.contains('key=secret')) 'query'];
  headers.forEach((name, all) {
    if ('$all'.contains('secret')) secrets.add(name);
  });
  final parts = [origin, request.method, uri.path, body, headers.contentType?.mimeType ?? ''];
  final marks = [if (headers.chunkedTransferEncoding) 'chunked', ...secrets..sort()];
  seen.add([...parts, ...marks].where((each) => each != '').join(' '));
  response.statusCode = int.tryParse(uri.pathSegments.last) ?? 200;
  final to = uri.queryParameters['to'];
  if (to != null) response.headers.set('location', to);
  if (uri.path == '/cookies') {
    response.headers
      ..add('set-cookie', 'a=1; Expires=Wed, 21 Oct 2037 07:28:00 GMT')
      ..add('set-cookie', 'b=2,3');
  }
  response.write('done');
  await response.close();
}

Future<Object> call(
  Transport transport,
  String method,
  String path, {
  String? to,
  String? body,
  bool hasSecrets = false,
  List<String> listed = const [],
  Duration timeout = const Duration(seconds: 60),
  String? baseUrl,
}) {
  final keys = {
    'header': const Parameter.header('X-Key', 'secret'),
    'bearer': Parameter.bearer('secret'),
    'cookie': Parameter.cookieKey('sid', 'secret'),
    'query': const Parameter.query('key', 'secret'),
  };
  final connection = Connection(
    transport: transport,
    baseUrl: baseUrl ?? home,
    headers: {if (hasSecrets) 'X-Own': 'secret'},
    credentials: () => keys,
    timeout: timeout,
  );
  seen.clear();
  return connection.call<Object>(
    method,
    path,
    parameters: [Parameter.query('to', to)],
    body: () => body == null ? null : Body.text('text/plain', body),
    security: [if (hasSecrets) keys.keys.toList()],
    cases: {
      for (final status in ['default', ...listed]) status: (reply) => reply,
    },
    onFailure: (failure) => failure,
  );
}

Future<int> statusOf(Future<Object> result) async {
  return switch (await result) {
    Reply(:final status) => status,
    final failure => throw failure,
  };
}

const allSecrets = 'authorization cookie query x-key x-own';

Future<void> checkRedirects(Transport transport) async {
  for (final (status, method, next) in [
    (301, 'POST', 'GET /end'),
    (302, 'POST', 'GET /end'),
    (302, 'PUT', 'PUT /end b text/plain'),
    (303, 'PUT', 'GET /end'),
    (307, 'POST', 'POST /end b text/plain'),
    (308, 'PUT', 'PUT /end b text/plain'),
  ]) {
    for (final hasSecrets in [true, false]) {
      final to = '$away/end${hasSecrets ? '?key=secret&page=2' : ''}';
      final result = call(transport, method, '/$status', to: to, body: 'b', hasSecrets: hasSecrets);
      expect([await statusOf(result), seen.last], [200, 'away $next']);
    }
  }
  await call(transport, 'GET', '/302', to: 'end?key=secret', hasSecrets: true);
  expect(seen, ['home GET /302 $allSecrets', 'home GET /end $allSecrets']);
  await call(transport, 'GET', '/302', to: '$away/302?to=$home/end', hasSecrets: true);
  expect(seen.skip(1).toList(), ['away GET /302', 'home GET /end']);
  await call(transport, 'HEAD', '/303', to: '/end', hasSecrets: true);
  expect(seen.last.startsWith('home HEAD /end'), true);

  expect(await statusOf(call(transport, 'GET', '/303', to: '/end', listed: ['303'])), 303);
  expect(await statusOf(call(transport, 'GET', '/307', to: '/end', listed: ['303'])), 200);
  expect(await statusOf(call(transport, 'GET', '/307', to: '/end', listed: ['3XX'])), 307);
  expect(await statusOf(call(transport, 'GET', '/302', hasSecrets: true)), 302);
  for (final to in ['#again', 'file:///a']) {
    final failure = await call(transport, 'GET', '/302', to: to, hasSecrets: true) as CallFailure;
    expect([failure.kind, failure.error is FormatException], [CallFailureKind.transport, true]);
  }
}

Future<void> checkMessages(Transport transport) async {
  final reply = await call(transport, 'GET', '/cookies') as Reply;
  expect(reply.header<Object?>('Set-Cookie', (json) => json, [null]), [
    'a=1; Expires=Wed, 21 Oct 2037 07:28:00 GMT',
    'b=2,3',
  ]);
  final missing = await call(transport, 'POST', '/404') as Reply;
  expect(
    [missing.status, missing.text, seen],
    [
      404,
      'done',
      ['home POST /404'],
    ],
  );

  seen.clear();
  final url = Uri.parse('$home/302?to=$away/end');
  await transport.send(TransportRequest('GET', url, headers: {'x-key': 'secret'}));
  expect(seen, ['home GET /302 x-key', 'away GET /end']);
}

/// A server sends `start` and then nothing. The call must end, and close its connection.
Future<void> checkGivingUp(Transport transport, String start) async {
  for (final isCancelled in [true, false]) {
    final server = await ServerSocket.bind('127.0.0.1', 0);
    final canceller = CallCanceller();
    final closed = Completer<void>();
    var isConnected = false;
    server.listen((socket) {
      isConnected = true;
      socket.done.ignore();
      socket
          .forEach((_) {
            socket.write(start);
            if (isCancelled) Timer(const Duration(milliseconds: 10), canceller.cancel);
          })
          .whenComplete(closed.complete)
          .whenComplete(socket.destroy)
          .ignore();
    });
    Future<Object> ask() => call(
      transport,
      'GET',
      '/',
      baseUrl: 'http://127.0.0.1:${server.port}',
      timeout: Duration(milliseconds: isCancelled ? 60000 : 60),
    );
    final failure = await canceller.run(ask) as CallFailure;
    expect([failure.isCancelled, failure.error is TimeoutException], [isCancelled, !isCancelled]);
    if (isConnected && isCancelled) await closed.future;
    await server.close();
  }
}

Future<void> checkCancellers() async {
  final (outer, inner) = (CallCanceller(), CallCanceller());
  outer.cancel();
  Future<Object> ask() => call(const IoTransport(), 'GET', '/end');
  final failure = await outer.run(() => inner.run(ask)) as CallFailure;
  expect([failure.isCancelled, seen], [true, <String>[]]);
  expect(await statusOf(inner.run(ask)), 200);
}

/// As a user writes one, with the redirects left to `dart:io`.
final class OwnTransport implements Transport {
  @override
  Future<TransportResponse> send(TransportRequest request) async {
    final client = HttpClient();
    final sent = await client.openUrl(request.method, request.url)
      ..followRedirects = request.followsRedirects
      ..contentLength = request.body?.length ?? 0;
    request.headers.forEach(sent.headers.set);
    final response = await (sent..add(request.body ?? [])).close();
    final headers = <String, String>{};
    response.headers.forEach((name, all) => headers[name] = all.join(','));
    await response.drain<void>();
    client.close();
    return TransportResponse(response.statusCode, headers, Uint8List(0));
  }
}

final class SigningTransport implements Transport {
  @override
  Future<TransportResponse> send(TransportRequest request) {
    return const IoTransport().send(
      request.copyWith(headers: {...request.headers, 'x-added': 'secret'}),
    );
  }
}

final class SigningClient extends http.BaseClient {
  final inner = http.Client();

  @override
  Future<http.StreamedResponse> send(http.BaseRequest request) {
    return inner.send(request..headers['x-added'] = 'secret');
  }
}

Future<void> checkAddedCredentials() async {
  final signing = dio.Dio()
    ..options.headers['x-base'] = 'secret'
    ..options.queryParameters['key'] = 'secret'
    ..interceptors.add(
      dio.InterceptorsWrapper(
        onRequest: (options, handler) => handler.next(options..headers['x-added'] = 'secret'),
      ),
    );
  final client = SigningClient();
  for (final transport in [SigningTransport(), HttpTransport(client), DioTransport(signing)]) {
    for (final hasSecrets in [true, false]) {
      await call(transport, 'GET', '/302', to: '$away/end', hasSecrets: hasSecrets);
      expect([seen.first.contains('x-added'), seen.last], [true, 'away GET /end']);
    }
  }
  signing.close();
  client.inner.close();
}

Future<void> checkErrorInterceptors() async {
  final statuses = <int?>[];
  final client = dio.Dio()
    ..interceptors.add(
      dio.InterceptorsWrapper(
        onError: (error, handler) {
          statuses.add(error.response?.statusCode);
          if (statuses.last != 401) return handler.next(error);
          final options = error.requestOptions;
          handler.resolve(dio.Response<Object?>(requestOptions: options, data: {'name': 'é'}));
        },
      ),
    );
  final transport = DioTransport(client);
  expect((await call(transport, 'GET', '/401') as Reply).json, {'name': 'é'});
  expect(await statusOf(call(transport, 'GET', '/302', to: '/500')), 500);
  expect(statuses, [401, 500]);
  client.close();
}

Future<void> main() async {
  final servers = [for (var i = 0; i < 2; i++) await HttpServer.bind('127.0.0.1', 0)];
  home = 'http://127.0.0.1:${servers.first.port}';
  away = 'http://127.0.0.1:${servers.last.port}';
  servers.first.listen((request) => answer('home', request));
  servers.last.listen((request) => answer('away', request));
  final (forIo, forHttp, forDio) = (HttpClient(), http.Client(), dio.Dio());
  final transports = [
    ...const [IoTransport(), HttpTransport(), DioTransport()],
    ...[IoTransport(forIo), DioTransport(forDio), HttpTransport(forHttp)],
  ];
  try {
    for (final transport in transports) {
      await checkRedirects(transport);
      await checkMessages(transport);
      await checkGivingUp(transport, 'HTTP/1.1 200 OK\r\ncontent-length: 9\r\n\r\npart');
      // Before http 1.5, nothing can end one request of a client until its response starts.
      if (transport != transports.last) await checkGivingUp(transport, '');
    }
    await checkRedirects(OwnTransport());
    await checkAddedCredentials();
    await checkErrorInterceptors();
    await checkCancellers();
  } finally {
    forIo.close(force: true);
    forHttp.close();
    forDio.close(force: true);
    for (final each in servers) {
      await each.close(force: true);
    }
  }
}
