export 'cart.dart';
export 'it\'s\$%231.dart';
export 'part_of_speech.dart';
