import 'package:checks/checks.dart';
import 'package:mappers/domain.dart';
import 'package:mappers/person_mapper.dart';
import 'package:mappers/tag_mapper.dart';
import 'package:mappers/wire.dart' as wire;

void main() {
  final place = wire.Place(wire.Street('Elm'), '12');
  final tag = wire.Tag('a');
  final source = wire.Person(
    'ada',
    place: place,
    tags: [tag],
    friends: [wire.Person('bo')],
  );
  final ada = PersonMapperImpl().toPerson(source);
  expect([ada.username, ada.zip, ada.street], ['ada', '12', 'Elm']);
  expect([ada.length, ada.created], [3, DateTime(2020, 1, 2)]);
  expect(ada.tags, [const Tag(label: 'a')]);
  expect(ada.byColor, {Paint.red: const Tag(label: 'r')});
  expect([ada.color, ada.secret], [null, null]);
  expect([ada.scores, identical(ada.scores, source.scores)], [[1], false]);
  final bo = ada.friends.single;
  expect([bo.zip, bo.street, bo.tags], ['000', null, null]);
  expect(PersonMapperImpl().toPaint(wire.Color.teal), Paint.other);

  expect(TagMapper$.toTags({tag}), [const Tag(label: 'a')]);
  expect(TagMapper$.convert(tag)?.label, 'a');
  expect(TagMapper$.convert(null), null);
  expect(TagMapper$.toDto(const Tag(label: 'd')).toJson(), {'label': 'd'});
  expect(TagMapper.copy(const Tag(label: 'c')).label, 'c');

  final notes = NoteMapperImpl(const TagMapperImpl());
  final note = notes.toNote(tag, place);
  expect([note.label, note.zip, note.author], ['a', '12', 'nobody']);
  expect(note.text, '#12');
  expect(NoteMapperImpl.plain().toNote(tag, place, author: 'x').text, '12');
  expect(notes.toShortNote(tag).label, 'a');
  expect(notes.toTagSet([tag, tag]).length, 1);
}
