part 'cart_state.dart';
