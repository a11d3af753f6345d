import 'domain.dart';
import 'pet_dto.dart';

/// Its comment stays above it.
@domainName(User)
class UserDto {
  @domainName(firstName)
  @fromJson(shout)
  @jsonName(given_name)
  final String name;
  @toJson(shout)
  @toDomain(Surname)
  final String surname;
  @jsonName('the "pet" \$') @domainName("pet") final PetDto? animal;
  @pragma('json', {'default': '0'})
  @jsonName(class)
  @toDomain(int.parse) // By the SDK.
  @fromDomain('spell')
  final String age;
}

class Ticket {
  @fromJson(Code)
  @toJson(numberOf)
  final Code? code;
}
