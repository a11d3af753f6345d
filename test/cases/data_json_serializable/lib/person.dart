import 'package:json_annotation/json_annotation.dart';

enum Plan {
  @JsonValue('FREE')
  free,
  @JsonValue(2)
  paid,
  unknown,
}

List<String> _none() => [];

@pragma('data')
class Person {
  @JsonKey(name: 'n', defaultValue: 'nobody')
  final String? name;
  @JsonKey(defaultValue: _none)
  final List<String> nickNames;
  @JsonKey(fromJson: _fromFlag, toJson: _toFlag)
  final bool isAdmin;
  @JsonKey(includeFromJson: false, includeToJson: false)
  final Object? cache;
  @JsonKey(includeIfNull: false, unknownEnumValue: Plan.unknown)
  final Plan? plan;
  @JsonKey(defaultValue: [])
  final List<Plan> history;

  Person({this.name, required this.nickNames, required this.isAdmin, this.cache, this.plan, this.history = const []});

  static bool _fromFlag(int? flag) => flag == 1;
  static int _toFlag(bool flag) => flag ? 1 : 0;

  factory Person.fromJson(Map<String, dynamic> json) => _$PersonFromJson(json);

  Map<String, dynamic> toJson() => _$PersonToJson(this);
}
