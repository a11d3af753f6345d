/// The one interface through which generated code talks HTTP.
library;

import 'dart:convert';
import 'dart:typed_data';

abstract interface class Transport {
  /// Completes normally for every status, and throws if no response came.
  Future<TransportResponse> send(TransportRequest request);
}

final class TransportRequest {
  const TransportRequest(
    this.method,
    this.url, {
    this.headers = const {},
    this.body,
    this.followsRedirects = true,
    this.timeout = const Duration(seconds: 60),
  });

  final String method;
  final Uri url;

  /// By their names in lower case.
  final Map<String, String> headers;
  final Uint8List? body;
  final bool followsRedirects;

  /// After it nobody waits for the response, so the connection can be closed.
  final Duration timeout;
}

final class TransportResponse {
  const TransportResponse(this.status, this.headers, this.body);

  final int status;

  /// By their names in lower case. Repeated ones are joined with commas.
  final Map<String, String> headers;
  final Uint8List body;

  /// The body in its charset, or else in UTF-8.
  String get text {
    final pattern = RegExp(r'charset="?([\w-]+)', caseSensitive: false);
    final charset = pattern.firstMatch(headers['content-type'] ?? '')?[1];
    return (Encoding.getByName(charset) ?? utf8).decode(body);
  }
}

enum CallFailureKind {
  /// The arguments make no valid request, and none was sent.
  request,

  /// No response came, or not in time.
  transport,

  /// The response has a status or a content type that the call does not know.
  unexpected,

  /// Its body or a header does not fit its type.
  decoding,
}

/// Why a call has no result.
final class CallFailure implements Exception {
  const CallFailure(this.kind, this.error, this.stackTrace, [this.response]);

  final CallFailureKind kind;
  final Object error;
  final StackTrace stackTrace;
  final TransportResponse? response;

  @override
  String toString() => 'CallFailure(${kind.name}): $error';
}
