import 'package:checks/checks.dart';
import 'package:constants/color.dart';

void main() {
  expect(Color.keys, ['Red', 'Green', 'Blue', 'Custom']);
  expect(Color.values, ['red', r"it's $green", r'b\ue', 'x-custom']);
  expect(Color.items, [Color.Red, Color.Green, Color.Blue, Color.Custom]);
  expect(Color.parse(null), null);
  expect(Color.parse('red')!.isWarm, true);
  expect(Color.parse('teal')!.value, 'teal');
  expect({Color.parse('red'), Color.Red}.length, 1);
  expect('${Color.Red + Color.Custom}', 'redx-custom');
  expect(['${Unit.metre}', Unit.parse('m') == Unit.metre], ['Unit(m)', true]);
  expect(None.items, <None>[]);
}
