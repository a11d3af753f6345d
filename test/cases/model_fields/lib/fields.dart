const data = 'top-level';
int _next = 0;

/// Its fields have the names of the generated code's locals, and of types that it uses.
@pragma('model', 'clone,patchWith')
class Shadows {
  @pragma('json:data')
  List<int> data = [];

  @pragma('json:json')
  String? json;

  @pragma('json:e')
  List<Shadows>? e;

  @pragma('json:k')
  Map<int, double> k = {};

  @pragma('json:num')
  int num = 0;

  @pragma('json:jsonEncode')
  bool? jsonEncode;

  int from = 1;
  int build = 2;
}

@pragma('model', 'clone,patchWith')
class Special {
  @pragma('json:token')
  late String token;

  @pragma('json:secret')
  int _secret = 1;

  @pragma('json:label')
  String label = data;

  @pragma('json:id')
  int id = _next > 5 ? -1 : ++_next;

  @pragma('json:tags')
  List<String> tags = [
    'a', // A comment stays here.
    "b" 'c',
  ];

  @pragma('json:kind')
  final String kind = 'special';

  String? _note;

  int get secret => _secret;
  String? get note => _note;
}
