import 'dart:async';

import 'package:http/http.dart' as http;

import 'exchange.dart';
import 'transport.dart';

/// Sends requests with `package:http`.
final class HttpTransport implements Transport {
  /// Unless you give a client, each request opens a new connection.
  ///
  /// The first client may add credentials, so it never sees a redirect to
  /// another origin. The second one sends those, if you give it.
  const HttpTransport([this._client, this._forOtherOrigins]);

  final http.Client? _client;
  final http.Client? _forOtherOrigins;

  @override
  Future<TransportResponse> send(TransportRequest request) async {
    // A browser shows no redirect: it follows, or else the request fails.
    if (request.followsRedirects && !isInBrowser) {
      return sendAndFollow(this, request);
    }
    final client = _client ?? http.Client();
    final abort = Completer<void>();
    try {
      final response = _exchange(client, request, abort.future);
      return await request.waitFor(response, abort.complete);
    } finally {
      if (_client == null) client.close();
    }
  }

  Future<TransportResponse> _exchange(
    http.Client client,
    TransportRequest request,
    Future<void> aborted,
  ) async {
    final sent = http.Request(request.method, request.url)
      ..followRedirects =
          request.followsRedirects && !hasPrivateHeaders(request)
      ..headers.addAll(request.headers)
      ..bodyBytes = request.body ?? const [];
    final response = await client.send(sent);
    return TransportResponse(
      response.statusCode,
      response.headers.map((name, text) => MapEntry(name.toLowerCase(), text)),
      await readBody(response.stream, aborted),
      plainTransport: HttpTransport(_forOtherOrigins),
    );
  }
}
