import 'package:checks/checks.dart';
import 'package:take_over/constants/status.dart';
import 'package:take_over/models/index.dart';

void main() {
  final order = Order.fromJson(
    '{"order_id":7,"status":"on_hold","lines":[{"sku":"a","price":2}],"stock":{"3":1}}',
  )!;
  expect(order.status, Status.OnHold);
  expect(order.count, 1);
  expect(order.stock, {3: 1.0});
  expect(
    order.toJson(),
    '{"order_id":7,"note":null,"status":"on_hold","lines":[{"sku":"a","price":2.0}],"stock":{"3":1.0}}',
  );
  expect(order.serialize().keys.toList(), ['id', 'note', 'status', 'lines', 'stock', 'selected']);
  expect(identical(Order.clone(order).lines, order.lines), true);
  expect((Order()..patchWith(order)).id, 7);
  expect(Line.build(sku: 'b').toMap(), {'sku': 'b', 'price': null});
}
