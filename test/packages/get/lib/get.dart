/// Stands in for get 5.
library;

import 'package:flutter/widgets.dart';

// ignore: non_constant_identifier_names
final Get = GetInterface();

class GetInterface {
  final _instances = <Type, Object?>{};

  void lazyPut<S>(S Function() builder) => _instances[S] = builder();

  S find<S>() => _instances[S] as S;
}

class Rx<T> {
  Rx(this.value);

  T value;
}

abstract class GetxController {
  void update([List<Object>? ids, bool condition = true]) {}
}

abstract class Bindings {
  void dependencies();
}

abstract class GetView<T> extends StatelessWidget {
  const GetView({super.key});

  T get controller => Get.find<T>();
}

class Obx extends Widget {
  const Obx(this.builder, {super.key});

  final Widget Function() builder;
}

extension Trans on String {
  String get tr => this;
}
