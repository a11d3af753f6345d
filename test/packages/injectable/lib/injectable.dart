/// A stand-in for package:injectable.
library;

class LazySingleton {
  const LazySingleton({Type? as});
}
