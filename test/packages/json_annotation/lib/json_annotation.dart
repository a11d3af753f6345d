/// Stands in for package:json_annotation, with the declarations that the cases use.
library;

abstract class JsonConverter<T, S> {
  const JsonConverter();
  T fromJson(S json);
  S toJson(T object);
}

class JsonValue {
  const JsonValue(Object? value);
}

class JsonKey {
  const JsonKey({
    String? name,
    Object? defaultValue,
    Function? fromJson,
    Function? toJson,
    bool? includeFromJson,
    bool? includeToJson,
    bool? includeIfNull,
    Enum? unknownEnumValue,
  });
}
