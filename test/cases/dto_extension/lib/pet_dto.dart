import 'domain.dart';

class PetDto {
  @jsonName(pet-name)
  final String name;
}
