part of '../shop.dart';

@pragma('model')
class Cart {
  @pragma('json:coupon')
  Coupon? coupon;
}
