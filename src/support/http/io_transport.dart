import 'dart:async';
import 'dart:io';

import 'exchange.dart';
import 'transport.dart';

/// Sends requests with `dart:io`, which does not work on the web.
final class IoTransport implements Transport {
  /// Unless you give a client, each request opens a new connection.
  const IoTransport([this._client]);

  final HttpClient? _client;

  @override
  Future<TransportResponse> send(TransportRequest request) async {
    if (request.followsRedirects) return sendAndFollow(this, request);
    final client = _client ?? HttpClient();
    final abort = Completer<void>();
    try {
      final response = _exchange(client, request, abort.future);
      return await request.waitFor(response, abort.complete);
    } finally {
      if (_client == null) client.close(force: true);
    }
  }

  Future<TransportResponse> _exchange(
    HttpClient client,
    TransportRequest request,
    Future<void> aborted,
  ) async {
    final sent = await client.openUrl(request.method, request.url);
    aborted.then((_) => sent.abort()).ignore();
    sent.followRedirects = false;
    request.headers.forEach(sent.headers.set);
    sent.contentLength = request.body?.length ?? 0;
    sent.add(request.body ?? const []);
    final response = await sent.close();
    final headers = <String, List<String>>{};
    response.headers.forEach((name, all) => headers[name] = all);
    return TransportResponse.fromLists(
      response.statusCode,
      headers,
      await readBody(response, aborted),
      plainTransport: this,
    );
  }
}
