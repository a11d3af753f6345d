import 'package:http/http.dart' as http;

import 'transport.dart';

/// Sends requests with `package:http`.
final class HttpTransport implements Transport {
  /// Without a client to keep them in, each request has its own connection.
  const HttpTransport([this._client]);

  final http.Client? _client;

  @override
  Future<TransportResponse> send(TransportRequest request) async {
    final client = _client ?? http.Client();
    try {
      final sent = http.Request(request.method, request.url);
      sent.followRedirects = request.followsRedirects;
      sent.headers.addAll(request.headers);
      sent.bodyBytes = request.body ?? const [];
      final response = await client
          .send(sent)
          .then(http.Response.fromStream)
          .timeout(request.timeout);
      return TransportResponse(
        response.statusCode,
        response.headers,
        response.bodyBytes,
      );
    } finally {
      if (_client == null) client.close();
    }
  }
}
