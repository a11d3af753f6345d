/// What all transports share: they follow redirects and read bodies alike.
///
/// Redirects are not left to the HTTP libraries. `dart:io` takes every header
/// that it does not know to the other server, and never sends a body again.
library;

import 'dart:async';
import 'dart:typed_data';

import 'transport.dart';

const redirectStatuses = {301, 302, 303, 307, 308};

const isInBrowser = bool.fromEnvironment('dart.library.js_interop');

const _mostRedirects = 20;

/// Any other header may be a credential, whatever it is called.
final _harmlessHeader = RegExp(
  r'^(accept|content-(type|encoding)|(if-)?range|'
  r'if-(none-)?match|if-(un)?modified-since)$',
);

/// Whether [request] has a header that must not reach another origin.
bool hasPrivateHeaders(TransportRequest request) {
  return request.headers.keys.map((name) => name.toLowerCase()).any((name) {
    // A browser takes this one away by itself.
    if (isInBrowser && name == 'authorization') return false;
    return !_harmlessHeader.hasMatch(name);
  });
}

/// Reads a body, and drops the connection once [aborted] completes.
Future<Uint8List> readBody(Stream<List<int>> body, Future<void> aborted) async {
  final bytes = BytesBuilder(copy: false);
  final subscription = body.listen(bytes.add);
  aborted.then((_) => subscription.cancel()).ignore();
  await subscription.asFuture<void>();
  return bytes.takeBytes();
}

/// Sends [request], and then one for each redirect with one of the [statuses],
/// as the Fetch standard says. No credential goes to another origin.
///
/// [queryKeys] are the credentials in the query, which a server may repeat in
/// the address that it redirects to.
Future<TransportResponse> sendAndFollow(
  Transport transport,
  TransportRequest request, {
  Set<int> statuses = redirectStatuses,
  Map<String, String> queryKeys = const {},
  bool transportMayFollow = false,
}) async {
  final home = request.url;
  var hasLeft = false;
  var isAbandoned = false;
  request.abandoned?.then((_) => isAbandoned = true).ignore();
  // A transport may follow by itself only if nothing can leak. In a browser,
  // that is the only way to follow.
  request = request.copyWith(
    followsRedirects:
        transportMayFollow &&
        statuses.length == redirectStatuses.length &&
        queryKeys.isEmpty &&
        !hasPrivateHeaders(request),
  );
  for (var count = 0; count <= _mostRedirects; count++) {
    final response = await transport.send(request);
    final TransportResponse(:status, headers: received) = response;
    final location = received['location'];
    if (location == null || !statuses.contains(status)) return response;
    final url = _resolved(request.url, location);
    if (!hasLeft && url.origin != home.origin) {
      hasLeft = true;
      transport = response.plainTransport ?? transport;
    }
    final becomesGet = status == 303
        ? request.method != 'HEAD'
        : status < 303 && request.method == 'POST';
    if (isAbandoned) throw const CallCancelled();
    request = TransportRequest(
      becomesGet ? 'GET' : request.method,
      hasLeft ? _without(queryKeys, url) : url,
      headers: Map.of(request.headers)
        ..removeWhere((key, _) {
          final name = key.toLowerCase();
          if (becomesGet && name.startsWith('content-')) return true;
          return hasLeft && !_harmlessHeader.hasMatch(name);
        }),
      body: becomesGet ? null : request.body,
      followsRedirects: false,
      timeout: request.timeout,
      abandoned: request.abandoned,
    );
  }
  throw const FormatException('More than $_mostRedirects redirects in a row');
}

Uri _resolved(Uri base, String location) {
  // A header is read as Latin-1, so each of these characters is one byte.
  final escaped = location.trim().replaceAllMapped(
    RegExp('[\x80-\xFF]'),
    (match) => '%${match[0]!.codeUnitAt(0).toRadixString(16)}',
  );
  final url = base.resolve(escaped).removeFragment();
  if (url.isScheme('http') || url.isScheme('https')) return url;
  throw FormatException('A redirect leads to the scheme ${url.scheme}');
}

/// [url] without the credentials in [keys]. The other pairs of its query stay as
/// they are spelled, since they may be signed.
Uri _without(Map<String, String> keys, Uri url) {
  bool isKey(String pair) {
    final [name, ...value] = pair.split('=');
    try {
      final key = keys[Uri.decodeQueryComponent(name)];
      return key == Uri.decodeComponent(value.join('=')) ||
          key == Uri.decodeQueryComponent(value.join('='));
    } on FormatException {
      return false;
    }
  }

  if (keys.isEmpty || !url.hasQuery) return url;
  final rest = url.query.split('&').where((pair) => !isKey(pair)).join('&');
  final start = '$url'.split('?').first;
  return Uri.parse(rest.isEmpty ? start : '$start?$rest');
}
