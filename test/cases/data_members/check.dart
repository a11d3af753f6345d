import 'package:checks/checks.dart';
import 'package:data_members/shop.dart';

String failure(void Function() body) => expectThrows<FormatException>(body).message;

void main() {
  const user = User(id: 1, fullName: 'N', address: Address(city: 'C'), password: 'p');
  final json = {'id': 1, 'full_name': 'N', 'address': {'city': 'C'}, 'roles_v2': <Object>[]};
  expect(user.toJson(), json);
  expect(User.fromJson({...json, 'password': 'p'}), user);
  expect(User.fromJson({'id': 2.0, 'full_name': ''}), const User(id: 2, fullName: ''));
  expect('$user', 'User(id: 1, fullName: N, address: Address(city: C), roles: [])');

  expect(user.copyWith(), user);
  expect(user.copyWith(address: null).address, null);
  expect([user.copyWith(id: 5).id, user.copyWith(id: 5).address], [5, user.address]);
  expect(user.copyWith is User Function({int? id}), true);
  expect(const Order(unitPrice: 1).copyWith(unitPrice: 2).unitPrice, 2.0);

  Shop shop(int last) => Shop(orders: [Order(unitPrice: 1)], stock: {'a': [1, last]});
  expect({shop(2), shop(2), shop(3)}.length, 2);
  expect(Shop.fromJson(shop(2).toJson()), shop(2));

  const good = {'unit_price': 4};
  expect(
    failure(() => Shop.fromJson({'orders': [good, good, {'unit_price': 'x'}]})),
    'Shop at orders[2].unit_price (in Order): expected a number, but got "x"',
  );
  expect(failure(() => Shop.fromJson({})), 'Shop at orders: expected a list, but got no such key');
  expect(
    failure(() => Shop.fromJson({'orders': [], 'stock': {'a': [1, 2.5]}})),
    'Shop at stock.a[1]: expected an int, but got 2.5',
  );
  expect(
    failure(() => User.fromJson({...json, 'roles_v2': ['zzz']})),
    'User at roles_v2[0]: expected one of "admin", "guest", but got "zzz"',
  );
  expect(failure(() => User.fromJson({...json, 'id': null})), 'User at id: expected an int, but got null');

  expect([const Pay$($net: 1).toJson(), '${const Pay$($net: 1)}'], [{r'$net': 1}, r'Pay$($net: 1)']);
  expect([Empty.fromJson({}).copyWith(), '${const Empty()}'], [const Empty(), 'Empty()']);

  final odd = Odd.fromJson({'hidden': 1, 'json': 'j'})..tags.add('t');
  expect(odd.copyWith(hidden: 2).toJson(), {'count': 3, 'tags': ['t'], 'hidden': 2, 'json': 'j', 'other': null, 'v': null, 'dartgen': null});
  expect(odd == odd.copyWith(other: 'o'), false);
}
