import 'dart:convert' as convert;

import 'b/status.dart' as billing show Status;
import 'cycle_one.dart';

@pragma('model')
class Ticket {
  @pragma('json:state')
  Status? state;

  @pragma('json:billing')
  billing.Status? payment;

  @pragma('json:history')
  Statuses history = [];

  @pragma('json:cart')
  Cart? cart;

  List<int> get bytes => convert.utf8.encode(toJson());
}
