/// Stands in for get_it: what a scaffold calls, with the real bounds.
library;

class GetIt {
  static final GetIt instance = GetIt();

  final Map<Type, Object Function()> _makers = {};

  T call<T extends Object>() => _makers[T]!() as T;

  void registerFactory<T extends Object>(T Function() make) {
    _makers[T] = make;
  }

  void registerLazySingleton<T extends Object>(T Function() make) {
    late final value = make();
    _makers[T] = () => value;
  }
}
