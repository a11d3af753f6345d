/// A stand-in for angel3_serialize: its annotations, and what it exports.
library;

export 'dart:convert' show Codec, Converter, json;

export 'package:angel3_model/angel3_model.dart';

const serializable = Serializable();
const exclude = Exclude();
const notNull = SerializableField(isNullable: false);

class Serializable {
  const Serializable({
    List<int>? serializers,
    bool? autoSnakeCaseNames,
    List<Object>? includeAnnotations,
  });
}

abstract final class Serializers {
  static const map = 0, json = 1, typescript = 2;
  static const all = [map, json, typescript];
}

class SerializableField {
  const SerializableField({
    String? alias,
    Object? defaultValue,
    Symbol? serializer,
    Symbol? deserializer,
    Type? serializesTo,
    String? errorMessage,
    bool? isNullable,
    bool? exclude,
    bool? canSerialize,
    bool? canDeserialize,
  });
}

class Exclude extends SerializableField {
  const Exclude({super.canSerialize, super.canDeserialize}) : super(exclude: true);
}

class DefaultsTo extends SerializableField {
  const DefaultsTo(Object? value) : super(defaultValue: value);
}

class HasAlias extends SerializableField {
  const HasAlias(String name) : super(alias: name);
}
