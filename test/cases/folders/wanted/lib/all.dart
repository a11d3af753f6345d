export 'cart/cart.dart';
export 'cart/index.dart';
export 'cart/it\'s\$%231.dart';
export 'cart/part_of_speech.dart';
export 'files/index.dart';
export 'z.dart';
