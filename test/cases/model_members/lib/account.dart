@pragma('model', 'patchWith, clone,serialize')
class Account {
  static const limit = 3;
  static int made = 0;

  @Deprecated('a second annotation')
  @pragma('json:user_name')
  String name = 'nobody';

  @pragma('json:nick')
  String? nickname;

  @pragma('json:active')
  bool? active = true;

  @pragma('json:kg')
  double kg = 1;

  @pragma('json:score')
  num? score;

  @pragma('json:any')
  dynamic any;

  @pragma(r'json:a:b $c')
  int? colon;

  @pragma("json:it's \\ \"\n")
  int? quote;

  int x = 1, y = 2;
  var guess = 1.5;
  var labels = <String>[];
  Type kind = int;
  void Function(int value)? onChange;

  int get area => x * y;
}

@pragma('model', 'clone,patchWith')
class Empty {}

@pragma('model')
class Pay$ {
  @pragma(r'json:$net')
  int $net = 0;
}
