// A comment comes first.
@Deprecated('and an annotation')
part of 'cart.dart';

const cartState = 'part';
