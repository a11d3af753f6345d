import '../constants/status.dart';
import 'line.dart';

@pragma('model', 'clone')
class Order {
  @pragma('json:status')
  Status status = Status.open;

  @pragma('json:placed_at')
  DateTime? placedAt;

  @pragma('json:lines')
  List<Line> lines = [];

  double get total => lines.fold(0, (sum, line) => sum + line.price);
}
