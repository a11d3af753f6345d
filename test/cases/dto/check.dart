import 'package:checks/checks.dart';
import 'package:dto/address_dto.dart';
import 'package:dto/domain.dart';
import 'package:dto/user_dto.dart';

void main() {
  final json = {
    'id': 7,
    'version': 3,
    'full_name': 'Ada',
    'initial': 'A',
    'email': 'a@example.com',
    'role': 'admin',
    'shade': 'red',
    'office': {'street': 'Mill', 'postcode': '12'},
    'homes': [
      {'street': 'Elm'},
    ],
    'visited': [
      null,
      {'street': 'Oak'},
    ],
    'by_role': {
      'guest': [
        {'street': 'Ash'},
      ],
    },
    'logins': 2,
    'seen': 60,
    'api': 'v1',
  };
  final user = UserDto.fromJson(json).toDomain();
  expect([user.id, user.version, user.name], [7, 3, 'Ada']);
  expect([user.email.text, user.role], ['a@example.com', Role.admin]);
  expect([user.office?.zip, user.office?.floor], ['12', 0]);
  expect(user.visited?.map((e) => e?.street).toSet(), {null, 'Oak'});
  expect(user.byRole[Role.guest]?.single.street, 'Ash');
  expect([user.logins, user.seen], [2, DateTime.utc(1970, 1, 1, 0, 1)]);
  expect(UserDto.fromDomain(user).toJson(), json);

  const absent = ['version', 'office', 'homes', 'visited', 'logins', 'seen'];
  final bare = UserDto.fromJson(
    {...json, 'shade': 'teal'}..removeWhere((key, _) => absent.contains(key)),
  ).toDomain();
  expect([bare.version, bare.logins, bare.homes], [1, 5, []]);
  expect([bare.shade, bare.office, bare.visited], [null, null, null]);
  expect(UserDto.fromDomain(bare).seen, null);
  expectThrows<FormatException>(() => UserDto.fromJson({...json, 'id': 'x'}));
  expectThrows<ArgumentError>(UserDto.fromJson({...json, 'role': 'x'}).toDomain);

  expect(const AddressDto(street: 'Elm').toDomain().street, 'Elm');
  expect(PageDto.fromDomain(Page([1], 9)).toDomain().items, [1]);
  final page = {
    'items': [
      {'cents': 5, 'currency': null},
    ],
    'total': 1,
  };
  final envelope = Envelope.fromJson({'page': page});
  expect(envelope.toJson(), {'page': page});
  expect(envelope.page.items.single.toDomain().currency, 'EUR');
  expect(Price.fromDomain(const Coin(cents: 2)).cents, 2);
  expect(PingDto.fromJson({'at': '2020-01-01T00:00:00Z'}).at.year, 2020);
}
