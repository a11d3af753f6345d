/// Stands in for dio 5 on the VM. Like the real one, it adds the headers and the query of its
/// options to every request, and runs `onError` only for a status that `validateStatus` refuses.
library;

import 'dart:async';
import 'dart:io';

enum ResponseType { json, bytes }

typedef ValidateStatus = bool Function(int? status);

class BaseOptions {
  final headers = <String, Object?>{};
  final queryParameters = <String, String>{};
  ValidateStatus validateStatus = (status) => status != null && status ~/ 100 == 2;
}

class Options {
  Options({
    this.method,
    this.headers,
    this.responseType,
    this.followRedirects,
    this.validateStatus,
    this.receiveDataWhenStatusError,
  });

  final String? method;
  final Map<String, Object?>? headers;
  final ResponseType? responseType;
  final bool? followRedirects;
  final ValidateStatus? validateStatus;
  final bool? receiveDataWhenStatusError;
}

class RequestOptions {
  RequestOptions(this.headers);

  final Map<String, Object?> headers;
}

class Headers {
  final map = <String, List<String>>{};

  List<String>? operator [](String name) => map[name];
}

class Response<T> {
  Response({required this.requestOptions, this.data, this.statusCode});

  final RequestOptions requestOptions;
  final T? data;
  final int? statusCode;
  final headers = Headers();
}

class DioException implements Exception {
  DioException({required this.requestOptions, this.response});

  final RequestOptions requestOptions;
  final Response<Object?>? response;
}

class CancelToken {
  final _cancelled = Completer<void>();

  void cancel([Object? reason]) => _cancelled.complete();
}

class Handler {
  Response<Object?>? _answer;

  void next(Object value) {}

  void resolve(Response<Object?> response) => _answer = response;
}

class InterceptorsWrapper {
  InterceptorsWrapper({this.onRequest, this.onError});

  final void Function(RequestOptions, Handler)? onRequest;
  final void Function(DioException, Handler)? onError;
}

class HttpClientAdapter {
  final _client = HttpClient();
}

class Dio {
  final options = BaseOptions();
  final interceptors = <InterceptorsWrapper>[];
  HttpClientAdapter httpClientAdapter = HttpClientAdapter();

  Future<Response<T>> requestUri<T>(
    Uri uri, {
    Object? data,
    Options? options,
    CancelToken? cancelToken,
  }) async {
    final BaseOptions(:headers, :queryParameters, :validateStatus) = this.options;
    final request = RequestOptions({...headers, ...?options?.headers});
    for (final each in interceptors) {
      each.onRequest?.call(request, Handler());
    }
    final url = queryParameters.isEmpty
        ? uri
        : uri.replace(queryParameters: {...uri.queryParameters, ...queryParameters});
    final sent = await httpClientAdapter._client.openUrl(options?.method ?? 'GET', url);
    cancelToken?._cancelled.future.then((_) => sent.abort()).ignore();
    sent.followRedirects = options?.followRedirects ?? true;
    request.headers.forEach((name, value) => sent.headers.set(name, '$value'));
    if (data is List<int>) (sent..contentLength = data.length).add(data);
    final received = await sent.close();
    final bytes = <int>[];
    final reading = received.listen(bytes.addAll);
    cancelToken?._cancelled.future.then((_) => reading.cancel()).ignore();
    await reading.asFuture<void>();
    final status = received.statusCode;
    final response = Response(requestOptions: request, data: bytes as T, statusCode: status);
    received.headers.forEach((name, all) => response.headers.map[name] = all);
    if ((options?.validateStatus ?? validateStatus)(status)) return response;
    final error = DioException(requestOptions: request, response: response);
    final handler = Handler();
    for (final each in interceptors) {
      each.onError?.call(error, handler);
    }
    return handler._answer as Response<T>? ?? (throw error);
  }

  void close({bool force = false}) => httpClientAdapter._client.close(force: force);
}
