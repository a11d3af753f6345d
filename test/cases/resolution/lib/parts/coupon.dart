part of shop;

@pragma('model')
class Coupon {
  @pragma('json:code')
  String? code;
}
