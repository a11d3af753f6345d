@pragma('model')
class Owner {
  @pragma('json:name')
  String name = '';
}
