import 'package:checks/checks.dart';
import 'package:model_members/account.dart';

void main() {
  expect(Account().toMap(), {
    'user_name': 'nobody',
    'nick': null,
    'active': true,
    'kg': 1.0,
    'score': null,
    'any': null,
    r'a:b $c': null,
    'it\'s \\ "\n': null,
  });
  expect(Account.fromMap(null), null);
  expect(Account.fromJson('null'), null);

  final account = Account.fromMap({'user_name': 'a', 'nick': 'b', 'active': false, 'kg': 4, r'a:b $c': 1})!;
  expect([account.name, account.kg, account.colon], ['a', 4.0, 1]);
  account.patch(null);
  expect(account.name, 'a');
  account.patch({'user_name': null, 'any': [1]});
  expect([account.name, account.nickname, account.active, account.any], ['nobody', 'b', true, [1]]);
  expectThrows<TypeError>(() => account.patch({r'a:b $c': 2.5}));

  final built = Account.build(name: 'n', kg: 2, x: 3, y: 4, guess: 5, labels: ['l'], kind: String);
  expect(built.serialize(), {
    'name': 'n',
    'nickname': null,
    'active': null,
    'kg': 2.0,
    'score': null,
    'any': null,
    'colon': null,
    'quote': null,
    'x': 3,
    'y': 4,
    'guess': 5.0,
    'labels': ['l'],
    'kind': 'Type<kind>',
    'onChange': null,
  });
  expect(Account.clone(built).serialize(), built.serialize());
  expect((Account()..patchWith(built)).serialize(), built.serialize());

  expect(Empty.clone(Empty.build()..patchWith(Empty.fromJson('{}')!)).toJson(), '{}');
  expect(Pay$.fromMap({r'$net': 2})!.serialize(), {r'$net': 2});
}
