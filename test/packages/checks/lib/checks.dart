/// What the Dart programs of the tests assert with.
library;

import 'dart:async';
import 'dart:convert';
import 'dart:io' show exit, stdout;

var _count = 0;

/// Collections compare by content and order, and `1` differs from `1.0`.
bool _same(Object? a, Object? b) {
  if (a is Map && b is Map) {
    return _same(a.keys.toList(), b.keys.toList()) &&
        _same(a.values.toList(), b.values.toList());
  }
  if (a is Set && b is Set) return _same(a.toList(), b.toList());
  if (a is List && b is List) {
    return a.length == b.length &&
        Iterable<int>.generate(a.length).every((i) => _same(a[i], b[i]));
  }
  return a == b && (a is int) == (b is int);
}

void expect(Object? actual, Object? wanted) {
  _count++;
  if (!_same(actual, wanted)) throw 'expected $wanted\n but got $actual';
}

/// Gives what `body` throws.
T expectThrows<T extends Object>(void Function() body) {
  _count++;
  try {
    body();
  } on T catch (error) {
    return error;
  }
  throw 'expected a $T';
}

/// Runs [program], and gives 'ok' or why it failed. A program that asserts
/// nothing fails, because it could never show a mistake.
Future<String> outcomeOf(FutureOr<void> Function() program) async {
  final before = _count;
  try {
    await program();
    return _count > before ? 'ok' : 'it checks nothing';
  } catch (error, stack) {
    return '$error\n${'$stack'.split('\n').take(5).join('\n')}';
  }
}

/// Prints the outcome of each of [programs], as one JSON object, and exits.
///
/// A call that a program has left unanswered would otherwise keep the VM
/// running until its time limit.
Future<void> runAll(Map<String, FutureOr<void> Function()> programs) async {
  print(
    jsonEncode({
      for (final MapEntry(:key, :value) in programs.entries)
        key: await outcomeOf(value),
    }),
  );
  await stdout.flush();
  exit(0);
}
