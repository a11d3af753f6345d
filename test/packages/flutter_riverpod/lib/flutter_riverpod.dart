/// Stands in for flutter_riverpod 3.4.
library;

import 'package:flutter/widgets.dart';

abstract class ProviderListenable<T> {
  T _read(Ref ref);
}

/// In place of a container, it has the overrides and what has been created.
class Ref {
  Ref(this._values);

  final Map<Object, Object?> _values;

  T read<T>(ProviderListenable<T> provider) => provider._read(this);

  T watch<T>(ProviderListenable<T> provider) => read(provider);
}

typedef WidgetRef = Ref;

final class Provider<T> extends ProviderListenable<T> {
  Provider(this._create);

  final T Function(Ref ref) _create;

  @override
  T _read(Ref ref) => (ref._values[this] ??= _create(ref)) as T;
}

abstract class Notifier<T> {
  late final Ref ref;
  late T state = build();

  T build();
}

final class NotifierProvider<N extends Notifier<T>, T>
    extends ProviderListenable<T> {
  NotifierProvider(N Function() create)
    : notifier = Provider((ref) => create()..ref = ref);

  final Provider<N> notifier;

  @override
  T _read(Ref ref) => ref.read(notifier).state;
}

abstract class ConsumerWidget extends Widget {
  const ConsumerWidget({super.key});

  Widget build(BuildContext context, WidgetRef ref);
}
