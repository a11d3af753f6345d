import 'package:angel3_serialize/angel3_serialize.dart';

abstract class Owned extends Model {
  @HasAlias('by')
  String? owner;
}

abstract class Named {
  @DefaultsTo('nobody')
  String get name;
}
