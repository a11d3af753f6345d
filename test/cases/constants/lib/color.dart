const _prefix = 'x-';

@pragma('enum')
class Color {
  static const Red = Color('red');
  static const Color Green = const Color("it's \$green"), Blue = Color(r'b\ue');
  static const Custom = Color('${_prefix}custom');

  static const Default = Red;
  static const count = 4;

  bool get isWarm => this == Red;
}

@pragma('enum')
class Unit {
  static const metre = Unit('m', symbolLength: 1);

  final int symbolLength;

  const Unit(this.value, {this.symbolLength = 0});

  @override
  String toString() => 'Unit($value)';
}

@pragma('enum')
class None {}
