export 'cycle_two.dart';
export 'b/status.dart' hide Status;
