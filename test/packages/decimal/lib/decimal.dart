/// Stands in for package:decimal, with the members that generated code calls.
library;

class Decimal {
  final String _digits;

  const Decimal._(this._digits);

  factory Decimal.parse(String source) {
    double.parse(source);
    return Decimal._(
      source.contains('.') ? source.replaceFirst(RegExp(r'\.?0*$'), '') : source,
    );
  }

  static final zero = Decimal.parse('0');

  String toJson() => toString();

  double toDouble() => double.parse(_digits);

  @override
  bool operator ==(Object other) => other is Decimal && _digits == other._digits;

  @override
  int get hashCode => _digits.hashCode;

  @override
  String toString() => _digits;
}
