import 'package:checks/checks.dart';
import 'package:data_json_serializable/index.dart';

void main() {
  expect(Person.fromJson({'n': null, 'cache': 1}).toJson(), {'n': 'nobody', 'nick_names': <Object>[], 'is_admin': 0, 'history': <Object>[]});
  final json = {'n': 'a', 'nick_names': ['b'], 'is_admin': 1, 'plan': 2, 'history': ['FREE', 'unknown']};
  expect(Person.fromJson(json).toJson(), json);
  expect(Person.fromJson({}).history..add(Plan.free), [Plan.free]);
  expect(Person.fromJson({'plan': 'zzz'}).plan, Plan.unknown);
}
