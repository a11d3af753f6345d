import 'package:checks/checks.dart';
import 'package:mappers_smartstruct/boats.dart';

void main() {
  final boat = BoatMapperImpl().fromRow(BoatRow('Fram', [null, Flag('a')], 3));
  expect([boat.name, boat.home?.code, boat.masts], ['Fram', 'NO', null]);
  expect(boat.flags.single.code, 'a');
  expect(BoatMapper$.fromRow(BoatRow('', null, 0)).flags, []);
  expect(FlagMapper.copy(Flag('b')).code, 'b');
}
