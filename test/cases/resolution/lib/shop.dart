library shop;

import 'dart:async';
import 'dart:math';

part 'parts/cart.dart';
part 'parts/coupon.dart';

FutureOr<int> roll() => Random(1).nextInt(1);
