import 'dart:typed_data';

import 'package:dio/dio.dart';

import 'transport.dart';

/// Sends requests with `package:dio`, through its interceptors.
final class DioTransport implements Transport {
  /// Without a [Dio] to keep them in, each request has its own connection.
  const DioTransport([this._dio]);

  final Dio? _dio;

  @override
  Future<TransportResponse> send(TransportRequest request) async {
    final dio = _dio ?? Dio();
    final options = Options(
      method: request.method,
      headers: request.headers,
      responseType: ResponseType.bytes,
      followRedirects: request.followsRedirects,
      validateStatus: (_) => true,
    );
    try {
      final response = await dio
          .requestUri<List<int>>(
            request.url,
            data: request.body,
            options: options,
          )
          .timeout(request.timeout);
      final headers = <String, String>{};
      response.headers.forEach((name, all) {
        headers[name.toLowerCase()] = all.join(',');
      });
      final body = Uint8List.fromList(response.data ?? const []);
      return TransportResponse(response.statusCode ?? 0, headers, body);
    } finally {
      if (_dio == null) dio.close(force: true);
    }
  }
}
