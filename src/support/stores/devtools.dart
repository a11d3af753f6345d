/// Shows the changes of stores in Dart's DevTools.
library;

import 'dart:async';
import 'dart:developer';

import 'stores.dart';

/// Posts an event `dartgen.store` for each change to a cache of [stores], which
/// DevTools lists under Logging. A release build posts nothing.
///
/// A row is given as its `toString`, which in a data class hides the secrets.
StreamSubscription<StoreChange> reportToDevTools(
  StoreGroup stores, {
  void Function(String kind, Map<String, Object?> data) post = postEvent,
}) {
  const isRelease = bool.fromEnvironment('dart.vm.product');
  final changes = isRelease
      ? const Stream<StoreChange>.empty()
      : stores.changes;
  return changes.listen((change) {
    post('dartgen.store', {
      'model': change.model,
      'row': '${change.row}',
      'isRemoved': change.isRemoved,
    });
  });
}
