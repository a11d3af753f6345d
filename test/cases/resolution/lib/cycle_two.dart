export 'cycle_one.dart';
export 'package:resolution/a/status.dart' show Status;
export 'shop.dart';
