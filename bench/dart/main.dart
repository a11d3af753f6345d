/// Times the generated fromJson and toJson against the plain casts that a person would write.
library;

import 'dart:convert';

import 'lib/models/order.dart';

Line readLine(Map<String, dynamic> json) => Line(
  sku: json['sku'] as String,
  count: (json['count'] as num).toInt(),
  unitPrice: (json['unit_price'] as num).toDouble(),
  note: json['note'] as String?,
);

Order readOrder(Map<String, dynamic> json) => Order(
  id: (json['id'] as num).toInt(),
  customer: json['customer'] as String,
  coupon: json['coupon'] as String?,
  paid: json['paid'] as bool,
  total: (json['total'] as num).toDouble(),
  tags: [for (final e in json['tags'] as List) e as String],
  stock: (json['stock'] as Map<String, dynamic>).map((k, v) => MapEntry(k, (v as num).toInt())),
  lines: [for (final e in json['lines'] as List) readLine(e as Map<String, dynamic>)],
);

Map<String, dynamic> writeLine(Line line) => {
  'sku': line.sku,
  'count': line.count,
  'unit_price': line.unitPrice,
  'note': line.note,
};

Map<String, dynamic> writeOrder(Order order) => {
  'id': order.id,
  'customer': order.customer,
  'coupon': order.coupon,
  'paid': order.paid,
  'total': order.total,
  'tags': order.tags,
  'stock': order.stock,
  'lines': [for (final line in order.lines) writeLine(line)],
};

Object? kept;

int time(Object Function() work) {
  final watch = Stopwatch()..start();
  for (var run = 0; run < 10000; run++) {
    kept = work();
  }
  return watch.elapsedMicroseconds;
}

/// The median of rounds that take turns, after ten that warm the compiler up.
String ratio(Object Function() generated, Object Function() byHand) {
  final ratios = [for (var round = 0; round < 41; round++) time(generated) / time(byHand)].sublist(10)..sort();
  return ratios[ratios.length ~/ 2].toStringAsFixed(2);
}

void main() {
  const line = '{"sku":"tea","count":2,"unit_price":4.5,"note":null}';
  final json =
      jsonDecode(
            '{"id":1,"customer":"c","coupon":"x","paid":true,"total":9,"tags":["a","b"],'
            '"stock":{"a":1,"b":2},"lines":[$line,$line,$line]}',
          )
          as Map<String, dynamic>;
  final order = Order.fromJson(json);
  if (order != readOrder(json) || jsonEncode(order.toJson()) != jsonEncode(writeOrder(order))) {
    throw StateError('the two differ');
  }
  final reading = ratio(() => Order.fromJson(json), () => readOrder(json));
  print('fromJson $reading x, toJson ${ratio(order.toJson, () => writeOrder(order))} x');
}
