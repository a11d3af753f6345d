import 'dart:convert';
import 'dart:typed_data';

import 'package:dio/dio.dart';

import 'charsets.dart';
import 'exchange.dart';
import 'transport.dart';

/// Sends requests with `package:dio`, through its interceptors.
final class DioTransport implements Transport {
  /// Unless you give a [Dio], each request opens a new connection.
  const DioTransport([this._dio]);

  final Dio? _dio;

  @override
  Future<TransportResponse> send(TransportRequest request) async {
    if (request.followsRedirects) return sendAndFollow(this, request);
    final dio = _dio ?? Dio();
    final token = CancelToken();
    try {
      final pending = _exchange(dio, request, token);
      final response = await request.waitFor(pending, token.cancel);
      return TransportResponse.fromLists(
        // An interceptor that answers by itself need not give a status.
        response.statusCode ?? 200,
        response.headers.map,
        _bytesOf(response),
        plainTransport: _plain(),
      );
    } finally {
      if (_dio == null) dio.close(force: true);
    }
  }

  /// The transport for another origin. It keeps the adapter, with its proxy and
  /// certificates, but no interceptor, header or query, which may be credentials.
  Transport _plain() {
    final adapter = _dio?.httpClientAdapter;
    if (adapter == null) return this;
    return DioTransport(Dio()..httpClientAdapter = adapter);
  }
}

Future<Response<Object?>> _exchange(
  Dio dio,
  TransportRequest request,
  CancelToken token,
) async {
  final TransportRequest(:method, :body) = request;
  bool isSuccess(int? status) {
    return redirectStatuses.contains(status) ||
        dio.options.validateStatus(status);
  }

  final options = Options(
    method: method,
    headers: {
      // Without it, dio sends an empty body in chunks, which some servers refuse.
      if (body == null && method != 'GET' && method != 'HEAD')
        'content-length': '0',
      ...request.headers,
    },
    responseType: ResponseType.bytes,
    followRedirects: false,
    // The error interceptors run only for a status that this refuses.
    validateStatus: isSuccess,
    receiveDataWhenStatusError: true,
  );
  try {
    return await dio.requestUri<Object?>(
      request.url,
      data: body,
      options: options,
      cancelToken: token,
    );
  } on DioException catch (error) {
    final response = error.response;
    final status = response?.statusCode;
    if (response == null || status == null || isSuccess(status)) rethrow;
    return response;
  }
}

/// An interceptor may have put text or decoded JSON in the place of the bytes.
Uint8List _bytesOf(Response<Object?> response) {
  final type = response.headers['content-type']?.first;
  return switch (response.data) {
    null => Uint8List(0),
    final Uint8List bytes => bytes,
    final List<int> bytes => Uint8List.fromList(bytes),
    final String text => Uint8List.fromList(encodeText(text, type)),
    final json => Uint8List.fromList(encodeText(jsonEncode(json), type)),
  };
}
