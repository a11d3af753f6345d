import 'domain.dart';
import 'tag_mapper.dart';
import 'wire.dart' as wire;

String describe(wire.Place place, {required NoteMapper mapper}) =>
    '${mapper.prefix}${place.zip}';

@pragma('mapper')
abstract class PersonMapper {
  static int lengthOf(wire.Person person) => person.userName.length;

  @pragma('map:zip', {'source': 'place.zip', 'default': '000'})
  @pragma('map:street', 'person.place.street.name')
  @pragma('map:length', lengthOf)
  @pragma('map:created', {'convert': DateTime.parse})
  @pragma('map:color', {'unknown': null})
  @pragma('map:secret', {'ignore': true})
  Person toPerson(wire.Person person);

  @pragma('map', {'unknown': Paint.other})
  Paint toPaint(wire.Color color);
}

@pragma('mapper', {'caseSensitive': true})
abstract base class NoteMapper {
  NoteMapper(this._tags, {this.prefix = '#'});

  NoteMapper.plain([this.prefix = '']) : _tags = const TagMapperImpl();

  final TagMapper _tags;
  final String prefix;

  @pragma('map:text', describe)
  Note toNote(wire.Tag tag, wire.Place result, {String author = 'nobody'});

  @pragma('map', {'constructor': 'short'})
  Note toShortNote(wire.Tag tag);

  Set<Tag> toTagSet(List<wire.Tag> tags);
}
