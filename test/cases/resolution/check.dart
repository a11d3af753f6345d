import 'package:checks/checks.dart';
import 'package:resolution/a/status.dart' as a;
import 'package:resolution/b/status.dart' as b;
import 'package:resolution/ticket.dart';

void main() {
  const json = '{"state":"closed","billing":"PAID","history":["x"],"cart":{"coupon":{"code":"c"}}}';
  final ticket = Ticket.fromJson(json)!;
  expect([ticket.state, ticket.payment, ticket.history], [a.Status.closed, b.Status.paid, [const b.Status('x')]]);
  expect(ticket.toJson(), json);
  expect(ticket.cart!.toJson(), '{"coupon":{"code":"c"}}');
}
