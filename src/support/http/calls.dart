/// Makes a call: builds the request, sends it, and picks the response's case.
library;

import 'dart:async';

import 'encoding.dart';
import 'exchange.dart';
import 'reply.dart';
import 'transport.dart';

export 'encoding.dart';
export 'reply.dart';
export 'transport.dart';

/// [template] with each `{name}` replaced.
String server(String template, Map<String, Object?> variables) {
  return template.replaceAllMapped(_variable, (m) => '${variables[m[1]]}');
}

final _variable = RegExp(r'\{([^{}]*)\}');

/// What all the calls of one client share.
final class Connection {
  const Connection({
    required this.transport,
    this.baseUrl,
    this.usualUrl = '',
    this.headers = const {},
    this.credentials,
    this.timeout = const Duration(seconds: 60),
  });

  final Transport transport;

  /// The server that the application has chosen. It also replaces the servers
  /// of single operations.
  final String? baseUrl;

  /// The server that the API's document names.
  final String usualUrl;
  final Map<String, String> headers;

  /// Gives the credentials by the name of their security scheme. Each call asks
  /// anew, because they can be set at any time.
  final Map<String, Parameter> Function()? credentials;
  final Duration timeout;

  /// Makes a call, and never throws. A key of [cases] is a status, a range such
  /// as `2XX` or `default`, and after a space perhaps a content type.
  ///
  /// For an operation with a server of its own, [usualUrl] is that server, and
  /// [ownUrl] the one that the caller has chosen in its place.
  Future<T> call<T>(
    String method,
    String path, {
    String? ownUrl,
    String? usualUrl,
    List<Parameter> parameters = const [],
    Body? Function()? body,
    List<List<String>> security = const [],
    required Map<String, T Function(Reply)> cases,
    required T Function(CallFailure) onFailure,
  }) async {
    var kind = CallFailureKind.request;
    TransportResponse? response;
    try {
      final keys = _credentialsFor(security);
      final all = [...parameters, ...keys];
      final content = body?.call();
      final request = TransportRequest(
        method,
        _url(ownUrl ?? baseUrl ?? _resolved(usualUrl), path, all),
        headers: _headers(all, content, cases.keys),
        body: content?.bytes,
        timeout: timeout,
      );
      kind = CallFailureKind.transport;
      response = await _send(request, cases.keys, keys);
      kind = CallFailureKind.unexpected;
      final read = cases[_caseOf(response, cases.keys)]!;
      kind = CallFailureKind.decoding;
      return read(Reply(response));
    } on Object catch (error, stackTrace) {
      return onFailure(CallFailure(kind, error, stackTrace, response));
    }
  }

  /// Sends [request] and follows its redirects, until a canceller says stop.
  Future<TransportResponse> _send(
    TransportRequest request,
    Iterable<String> cases,
    Iterable<Parameter> credentials,
  ) async {
    final cancellers = CallCanceller.current;
    if (cancellers.any((each) => each.isCancelled)) throw const CallCancelled();
    final abandoned = Completer<void>();
    void abandon() {
      if (!abandoned.isCompleted) abandoned.complete();
    }

    // A redirect that the operation lists is its result.
    final statuses = redirectStatuses.where((status) {
      return !cases.any(RegExp('^($status|3XX)').hasMatch);
    }).toSet();
    final queryKeys = {
      for (final each in credentials)
        if (each.place == Place.query) each.name: '${each.value}',
    };
    final first = request.copyWith(abandoned: abandoned.future);
    for (final each in cancellers) {
      each.addListener(abandon);
    }
    try {
      final response = sendAndFollow(
        transport,
        first,
        statuses: statuses,
        queryKeys: queryKeys,
        transportMayFollow: true,
      );
      return await first.waitFor(response, abandon);
    } finally {
      for (final each in cancellers) {
        each.removeListener(abandon);
      }
    }
  }

  String _resolved(String? url) {
    return url == null ? usualUrl : '${Uri.parse(usualUrl).resolve(url)}';
  }

  /// The credentials of the first alternative in [security] that has all set.
  Iterable<Parameter> _credentialsFor(List<List<String>> security) {
    final all = credentials?.call() ?? const {};
    for (final schemes in security) {
      final needed = schemes.map((name) => all[name]);
      if (needed.every((each) => each?.value != null)) return needed.nonNulls;
    }
    return const [];
  }

  Map<String, String> _headers(
    List<Parameter> parameters,
    Body? body,
    Iterable<String> cases,
  ) {
    // XML is only read as text, so a server that has a choice should not pick it.
    final accepted = {
      for (final type in cases.expand((key) => key.split(' ').skip(1)))
        type.endsWith('xml') ? '$type;q=0.9' : type,
    };
    final all = {
      if (accepted.isNotEmpty) 'accept': accepted.join(', '),
      for (final name in headers.keys) name.toLowerCase(): headers[name]!,
      if (body != null) 'content-type': body.type,
    };
    for (final each in parameters) {
      final isCookie = each.place == Place.cookie;
      final text = isCookie || each.place == Place.header
          ? each.encode()
          : null;
      if (text == null) continue;
      final name = isCookie ? 'cookie' : each.name.toLowerCase();
      final before = name == 'cookie' ? all[name] : null;
      all[name] = before == null ? text : '$before; $text';
    }
    all.forEach(checkedHeader);
    return all;
  }
}

Uri _url(String base, String template, List<Parameter> parameters) {
  final inPath = parameters.where((each) => each.place == Place.path);
  final values = {for (final each in inPath) each.name: each.encode() ?? ''};
  final [path, ...fixed] = server(template, values).split('?');
  // With one of these, the path would be that of another operation.
  final segments = template.split('?').first.split('/').where((e) => e != '');
  if (segments.any((e) => const ['', '.', '..'].contains(server(e, values)))) {
    throw ArgumentError('A segment of a path cannot be empty, "." or ".."');
  }
  final inQuery = parameters.where((each) => each.place == Place.query);
  final [root, ...inBase] = base.split('?');
  final query = [
    if (inBase.isNotEmpty) inBase.join('?'),
    ...fixed,
    ...inQuery.map((each) => each.encode()).nonNulls,
  ];
  final start = root.replaceFirst(RegExp(r'/+$'), '') + path;
  return Uri.parse(query.isEmpty ? start : '$start?${query.join('&')}');
}

/// The key that fits [response]: that of the most specific status, and then of
/// the most specific content type.
String _caseOf(TransportResponse response, Iterable<String> keys) {
  final status = '${response.status}';
  final header = response.headers['content-type'] ?? '';
  final type = header.split(';').first.trim().toLowerCase();
  final range = '${type.split('/').first}/*';
  for (final code in [status, '${status[0]}XX', 'default']) {
    final own = keys.where((key) => key.split(' ').first == code);
    if (own.isEmpty) continue;
    for (final key in ['$code $type', '$code $range', '$code */*']) {
      if (own.contains(key)) return key;
    }
    // Servers often mislabel a body, and decoding shows whether it fits.
    if (own.length == 1 || type.isEmpty) return own.first;
    throw FormatException('Status $status came with the content type $type');
  }
  throw FormatException('The server answered with status $status');
}
