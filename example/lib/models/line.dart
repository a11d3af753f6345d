@pragma('data', {'case': 'snake'})
class Line {
  final String sku;
  final double unitPrice;
}
