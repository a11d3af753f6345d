import 'dart:io';
import 'dart:typed_data';

import 'transport.dart';

/// Sends requests with `dart:io`, which does not work on the web.
final class IoTransport implements Transport {
  /// Without a client to keep them in, each request has its own connection.
  const IoTransport([this._client]);

  final HttpClient? _client;

  @override
  Future<TransportResponse> send(TransportRequest request) async {
    final client = _client ?? HttpClient();
    try {
      return await _exchange(client, request).timeout(request.timeout);
    } finally {
      if (_client == null) client.close(force: true);
    }
  }
}

Future<TransportResponse> _exchange(
  HttpClient client,
  TransportRequest request,
) async {
  final sent = await client.openUrl(request.method, request.url);
  sent.followRedirects = request.followsRedirects;
  request.headers.forEach(sent.headers.set);
  sent.contentLength = request.body?.length ?? 0;
  sent.add(request.body ?? const []);
  final response = await sent.close();
  final headers = <String, String>{};
  response.headers.forEach((name, all) => headers[name] = all.join(','));
  final body = BytesBuilder(copy: false);
  await response.forEach(body.add);
  return TransportResponse(response.statusCode, headers, body.takeBytes());
}
