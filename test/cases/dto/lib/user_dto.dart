import 'address_dto.dart';
import 'domain.dart';

enum RoleDto { admin, guest }

enum ShadeDto { red, teal }

DateTime fromSeconds(int seconds) =>
    DateTime.fromMillisecondsSinceEpoch(seconds * 1000, isUtc: true);

@pragma('dto', {'case': 'snake'})
class UserDto {
  final int id;
  final int? version;
  @pragma('domain:name')
  final String fullName;
  final String initial;
  @pragma('domain', {'toDomain': Email.new})
  final String email;
  final String role;
  @pragma('domain', {'unknown': null})
  final ShadeDto? shade;
  final AddressDto? office;
  @pragma('json', {'default': <AddressDto>[]})
  final List<AddressDto> homes;
  final List<AddressDto?>? visited;
  final Map<RoleDto, List<AddressDto>> byRole;
  final int? logins;
  @pragma('domain', {'toDomain': fromSeconds, 'fromDomain': toSeconds})
  final int? seen;
  @pragma('domain', {'ignore': true, 'default': 'v1'})
  final String api;

  static int toSeconds(DateTime time) => time.millisecondsSinceEpoch ~/ 1000;
}

@pragma('dto')
class PageDto<T> {
  final List<T> items;
  final int total;
}

@pragma('dto', Coin)
class Price {
  final int cents;
  final String? currency;
}

/// There is no class Ping.
@pragma('dto')
class PingDto {
  final DateTime at;
}

@pragma('data')
class Envelope {
  final PageDto<Price> page;
}
