/// Stands in for Flutter's widgets: some parameters of some constructors, which
/// are const where the real ones are.
library;

class BuildContext {
  const BuildContext();
}

class Key {
  const Key(this.value);

  final String value;
}

enum TextDirection { rtl, ltr }

enum ConnectionState { none, waiting, active, done }

abstract class Widget {
  const Widget({this.key});

  final Key? key;
}

abstract class StatelessWidget extends Widget {
  const StatelessWidget({super.key});

  Widget build(BuildContext context);
}

class Text extends Widget {
  const Text(String this.data, {super.key, this.textDirection});

  final String? data;
  final TextDirection? textDirection;
}

class SizedBox extends Widget {
  const SizedBox({super.key, this.width, this.height, this.child});

  const SizedBox.shrink({super.key, this.child}) : width = 0, height = 0;

  final double? width;
  final double? height;
  final Widget? child;
}

class Center extends Widget {
  const Center({super.key, this.child});

  final Widget? child;
}

class Column extends Widget {
  const Column({super.key, this.children = const []});

  final List<Widget> children;
}

class Padding extends Widget {
  const Padding({super.key, required this.padding, this.child});

  final EdgeInsets padding;
  final Widget? child;
}

class EdgeInsets {
  const EdgeInsets.all(double value)
    : this.symmetric(vertical: value, horizontal: value);

  const EdgeInsets.symmetric({double vertical = 0, double horizontal = 0})
    : left = horizontal,
      top = vertical,
      right = horizontal,
      bottom = vertical;

  const EdgeInsets.only({
    this.left = 0,
    this.top = 0,
    this.right = 0,
    this.bottom = 0,
  });

  final double left, top, right, bottom;
}

class Radius {
  const Radius.circular(this.x);

  final double x;
}

class BorderRadius {
  const BorderRadius.all(this.topLeft);

  BorderRadius.circular(double radius) : this.all(Radius.circular(radius));

  final Radius topLeft;
}

class RoundedRectangleBorder {
  const RoundedRectangleBorder({
    this.borderRadius = const BorderRadius.all(Radius.circular(0)),
  });

  final BorderRadius borderRadius;
}
