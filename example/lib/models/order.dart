import '../constants/status.dart';
import 'line.dart';

@pragma('data', {'case': 'snake'})
class Order {
  @pragma('json', {'default': Status.open})
  final Status status;
  final DateTime? placedAt;
  final List<Line> lines;

  double get total => lines.fold(0, (sum, line) => sum + line.unitPrice);
}
