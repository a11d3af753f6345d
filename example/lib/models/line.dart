@pragma('model')
class Line {
  @pragma('json:sku')
  String sku = '';

  @pragma('json:price')
  double price = 0;
}
