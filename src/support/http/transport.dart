/// The one interface through which generated code talks HTTP.
library;

import 'dart:async';
import 'dart:typed_data';

import 'charsets.dart';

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
    this.abandoned,
  });

  final String method;
  final Uri url;

  /// The headers, by their names in lower case.
  final Map<String, String> headers;
  final Uint8List? body;

  /// If it is false, a redirect must be returned like any other response.
  final bool followsRedirects;

  /// The time after which nobody waits, so that the connection can be closed.
  final Duration timeout;

  /// Completes when nobody waits any longer, as after a call is cancelled.
  final Future<void>? abandoned;

  TransportRequest copyWith({
    Map<String, String>? headers,
    bool? followsRedirects,
    Future<void>? abandoned,
  }) {
    return TransportRequest(
      method,
      url,
      headers: headers ?? this.headers,
      body: body,
      followsRedirects: followsRedirects ?? this.followsRedirects,
      timeout: timeout,
      abandoned: abandoned ?? this.abandoned,
    );
  }

  /// Waits for [response]. If the time is up or the request is abandoned first,
  /// this calls [abort] and fails.
  Future<T> waitFor<T>(Future<T> response, void Function() abort) {
    final result = Completer<T>();
    void giveUp(Object error) {
      if (result.isCompleted) return;
      result.completeError(error, StackTrace.current);
      abort();
    }

    final timer = Timer(timeout, () {
      giveUp(TimeoutException('No response came in time', timeout));
    });
    abandoned?.then((_) => giveUp(const CallCancelled())).ignore();
    response.whenComplete(() {
      if (!result.isCompleted) result.complete(response);
    }).ignore();
    return result.future.whenComplete(timer.cancel);
  }
}

final class TransportResponse {
  const TransportResponse(
    this.status,
    this.headers,
    this.body, {
    List<String>? cookies,
    this.plainTransport,
  }) : _cookies = cookies;

  /// For a library that has a list of values for each header.
  factory TransportResponse.fromLists(
    int status,
    Map<String, List<String>> headers,
    Uint8List body, {
    Transport? plainTransport,
  }) {
    final lists = {
      for (final MapEntry(:key, :value) in headers.entries)
        key.toLowerCase(): [for (final each in value) each.trim()],
    };
    return TransportResponse(
      status,
      lists.map((name, all) => MapEntry(name, all.join(','))),
      body,
      cookies: lists['set-cookie'],
      plainTransport: plainTransport,
    );
  }

  final int status;

  /// By their names in lower case. Repeated ones are joined with commas.
  final Map<String, String> headers;
  final Uint8List body;
  final List<String>? _cookies;

  /// A transport that adds no credentials to a request. If this response
  /// redirects to another origin, it sends what follows.
  final Transport? plainTransport;

  /// Each `Set-Cookie` header. If they came joined, a comma starts the next one
  /// only before `name=`, because the date in `Expires` has a comma too.
  List<String> get cookies {
    final between = RegExp(r"\s*,\s*(?=[\w!#$%&'*+.^`|~-]+=)");
    return _cookies ?? headers['set-cookie']?.split(between) ?? const [];
  }

  /// The body in its charset, or else in UTF-8.
  String get text => decodeText(body, headers['content-type']);
}

/// Cancels the calls that are started inside [run].
///
/// ```dart
/// final canceller = CallCanceller();
/// final result = canceller.run(() => api.pets.getPet(id: id));
/// canceller.cancel();
/// ```
final class CallCanceller {
  final _listeners = <void Function()>{};
  var _isCancelled = false;

  /// The cancellers whose [run] the present code was started in.
  static List<CallCanceller> get current {
    return Zone.current[CallCanceller] as List<CallCanceller>? ?? const [];
  }

  bool get isCancelled => _isCancelled;

  /// Runs [calls]. What it starts after an `await` can be cancelled too.
  T run<T>(T Function() calls) {
    final all = [...current, this];
    return runZoned(calls, zoneValues: {CallCanceller: all});
  }

  /// Ends the running calls with a failure, and keeps later ones from starting.
  void cancel() {
    _isCancelled = true;
    for (final listener in _listeners.toList()) {
      listener();
    }
  }

  void addListener(void Function() listener) => _listeners.add(listener);

  void removeListener(void Function() listener) => _listeners.remove(listener);
}

/// The error in the [CallFailure] of a call that was cancelled.
final class CallCancelled implements Exception {
  const CallCancelled();

  @override
  String toString() => 'The call was cancelled';
}

enum CallFailureKind {
  /// The arguments make no valid request, and none was sent.
  request,

  /// No response came, or not in time, or the call was cancelled.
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

  bool get isCancelled => error is CallCancelled;

  @override
  String toString() => 'CallFailure(${kind.name}): $error';
}
