import 'package:checks/checks.dart';
import 'package:model_fields/fields.dart';

void main() {
  const json = '{"data":[1],"json":"j","e":[],"k":{"1":2.0},"num":3,"jsonEncode":true}';
  expect(Shadows.clone(Shadows.fromJson(json)!).toJson(), json);

  final special = Special.fromMap({'secret': 5, 'kind': 'other', 'label': 'l'})!;
  expectThrows<Error>(() => special.token);
  expect([special.secret, special.kind, special.id], [5, 'special', 2]);
  special.patch({'token': 't'});
  special.patch({});
  expect([special.token, special.label, special.tags], ['t', 'top-level', ['a', 'bc']]);

  final built = Special.build(token: 't', secret: 9, label: '', id: 0, tags: [], note: 'n');
  expect([Special.clone(built).secret, (special..patchWith(built)).note], [9, 'n']);
}
