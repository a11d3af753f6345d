@pragma('model')
class Item {
  @pragma('json:n')
  int n = 1;
}

@pragma('model', 'clone,patchWith')
class Box<T extends Object> {
  @pragma('json:label')
  String label = '';

  T? content;
  List<T?> items = [];
  Map<String, List<T>> groups = {};
}

@pragma('model')
class Shelf {
  @pragma('json:boxes')
  List<Box<Item>> boxes = [];
}
