import 'domain.dart';
import 'wire.dart' as wire;

abstract interface class Converts<From, To> {
  To? convert(From? from);
}

@pragma('mapper', {'staticProxy': true, 'injectable': true})
abstract class TagMapper implements Converts<wire.Tag, Counter> {
  const TagMapper();

  Tag toTag(wire.Tag tag);

  List<Tag> toTags(Iterable<wire.Tag> tags);

  TagDto toDto(Tag tag);

  static Tag copy(Tag tag) => _$copy(tag);
}
