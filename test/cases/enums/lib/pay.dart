@pragma('enum', {'case': 'snake', 'unknown': Pay.other, 'converter': true})
enum Pay {
  applePay,
  @pragma(r'json:ca$h')
  cash,
  other,
}

@pragma('enum')
enum Level {
  @pragma('json', {'value': 7})
  low('l'),
  @pragma('json', {'value': -1})
  high('h');

  const Level(this.label);
  final String label;
}

@pragma('enum', {'case': 'pascal'})
enum Short { aB, c }

@pragma('enum')
enum Own {
  a;

  String toJson() => name.toUpperCase();
}

@pragma('data')
class Bill {
  final Pay pay;
  final Map<Level, Short?> levels;
}

@pragma('model')
class OldBill {
  @pragma('json:pay')
  List<Pay?> pay = [];
}
