/// Stands in for package:http 1.x on the VM. Like the real one, it joins repeated headers with
/// commas, and leaves redirects to `dart:io`.
library;

import 'dart:io';

class BaseRequest {
  BaseRequest(this.method, this.url);

  final String method;
  final Uri url;
  final headers = <String, String>{};
  bool followRedirects = true;
}

class Request extends BaseRequest {
  Request(super.method, super.url);

  List<int> bodyBytes = const [];
}

class StreamedResponse {
  StreamedResponse(this.stream, this.statusCode, {this.headers = const {}});

  final Stream<List<int>> stream;
  final int statusCode;
  final Map<String, String> headers;
}

abstract interface class Client {
  factory Client() = _IoClient;

  Future<StreamedResponse> send(BaseRequest request);

  void close();
}

abstract class BaseClient implements Client {
  @override
  void close() {}
}

class _IoClient implements Client {
  final _inner = HttpClient();

  @override
  Future<StreamedResponse> send(BaseRequest request) async {
    final body = (request as Request).bodyBytes;
    final sent = await _inner.openUrl(request.method, request.url)
      ..followRedirects = request.followRedirects
      ..contentLength = body.length;
    request.headers.forEach(sent.headers.set);
    final response = await (sent..add(body)).close();
    final headers = <String, String>{};
    response.headers.forEach((name, all) => headers[name] = all.join(','));
    return StreamedResponse(response, response.statusCode, headers: headers);
  }

  @override
  void close() => _inner.close(force: true);
}
