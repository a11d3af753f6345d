import 'package:shop/assets/index.dart';
import 'package:shop/models/index.dart';

void main() {
  final order = Order.fromJson('{"lines": [{"sku": "tea", "price": 4}]}')!;
  print('${order.toJson()}\nTotal: ${order.total}\n$termstxt');
}
