@pragma('data', {'case': 'snake'})
class Line {
  final String sku;
  final int count;
  final double unitPrice;
  final String? note;
}

@pragma('data', {'case': 'snake'})
class Order {
  final int id;
  final String customer;
  final String? coupon;
  final bool paid;
  final double total;
  final List<String> tags;
  final Map<String, int> stock;
  final List<Line> lines;
}
