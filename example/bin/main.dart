import 'package:shop/assets/index.dart';
import 'package:shop/constants/status.dart';
import 'package:shop/models/index.dart';

void main() {
  final order = Order.fromJson({
    'lines': [
      {'sku': 'tea', 'unit_price': 4},
    ],
  });
  print(order.copyWith(status: Status.onHold).toJson());
  print('Total: ${order.total} ${Settings().currency}\n$termstxt');
}
