import 'package:checks/checks.dart';
import 'package:model_generics/box.dart';

void main() {
  final box = Box<Item>.build(label: 'b', content: Item(), items: [null, Item()], groups: {'g': [Item()]});
  const item = {'n': 1};
  expect(box.serialize(), {'label': 'b', 'content': item, 'items': [null, item], 'groups': {'g': [item]}});
  expect((Box<int>()..content = 3).serialize()['content'], 3);
  expect((Box<List<Item>>()..content = [Item()]).serialize()['content'], [item]);

  final Box<Item> copy = Box.clone(box);
  expect(copy.content, box.content);
  expect(Box.fromJson('{"label":"x"}')!.label, 'x');
  expect(Shelf.fromMap({'boxes': [{'label': 'y'}]})!.boxes.single.runtimeType, Box<Item>);
}
