import 'domain.dart';

@pragma('dto', {'domain': Address.at, 'public': true, 'omitNull': true, 'omits': ['floor']})
class AddressDto {
  final String street;
  @pragma('domain:zip')
  final String? postcode;
}
