/// Stands in for Flutter's material library. Nothing is drawn.
library;

import 'widgets.dart';

export 'widgets.dart';

class MaterialApp extends Widget {
  const MaterialApp({super.key, this.title, this.home});

  final String? title;
  final Widget? home;
}

class Scaffold extends Widget {
  const Scaffold({super.key, this.appBar, this.body});

  final AppBar? appBar;
  final Widget? body;
}

class AppBar extends Widget {
  AppBar({super.key, this.title});

  final Widget? title;
}

class CircularProgressIndicator extends Widget {
  const CircularProgressIndicator({super.key});
}

class Tooltip extends Widget {
  const Tooltip({super.key, this.message, this.child});

  final String? message;
  final Widget? child;
}
