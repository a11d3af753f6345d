import 'package:decimal/decimal.dart';

import 'kinds.dart';

typedef Row = List<Seat?>;
typedef ByName<T> = Map<String, T>;

@pragma('model')
class Hall {
  @pragma('json:row')
  Row? row;

  @pragma('json:floors')
  ByName<List<List<Seat>>> floors = {};

  @pragma('json:marks')
  List<int>? marks;

  @pragma('json:weights')
  Set<double?> weights = {};

  @pragma('json:opened')
  DateTime opened = DateTime.utc(2000);

  @pragma('json:visits')
  List<DateTime?>? visits;

  @pragma('json:fee')
  Decimal fee = Decimal.zero;

  @pragma('json:fees')
  Map<Size, Decimal?> fees = const {};

  @pragma('json:size')
  Size size = Size.small;

  @pragma('json:planet')
  Planet? planet;

  @pragma('json:column')
  Column? column;

  @pragma('json:moods')
  Map<Mood, Set<Mood?>> moods = {};

  @pragma('json:seen')
  Map<int, bool> seen = {3: true};

  @pragma('json:keys')
  Map<double, Map<num, Map<bool, Map<DateTime, int>>>>? keys;

  @pragma('json:extra')
  Map? extra;

  @pragma('json:loose')
  Map<String, dynamic>? loose;

  @pragma('json:items')
  List? items;

  @pragma('json:next')
  Hall? next;
}
