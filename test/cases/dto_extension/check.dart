import 'package:checks/checks.dart';
import 'package:dto_extension/a_user_dto.dart';

void main() {
  const pet = {'pet-name': 'Rex'};
  final user = UserDto.fromJson({
    'given_name': 'ada',
    'surname': 'King',
    r'the "pet" $': pet,
    'class': '36',
  }).toDomain();
  expect([user.firstName, user.surname.value], ['ADA', 'King']);
  expect([user.pet?.name, user.age], ['Rex', 36]);
  expect(UserDto.fromDomain(user).toJson(), {
    'given_name': 'ADA',
    'surname': 'KING',
    r'the "pet" $': pet,
    'class': '36',
  });
  expect(Ticket.fromJson({'code': 4}).code?.number, 4);
  expect(Ticket.fromJson({'code': 4}).toJson(), {'code': 4});
  expect(Ticket.fromJson({}).toJson(), {'code': null});
}
