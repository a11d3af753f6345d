import 'package:checks/checks.dart';
import 'package:data_options/options.dart';

String failure(void Function() body) => expectThrows<FormatException>(body).message;

void main() {
  for (final json in [{'kept': null}, {'bio': null, 'kept': 1}, {'bio': 'b', 'max-http-age': 1, 'kept': null}]) {
    expect(Patch.fromJson(json).toJson(), json);
  }
  expect(failure(() => Patch.fromJson({})), 'Patch at kept: expected a value or null, but got no such key');
  expect(failure(() => Patch.fromJson({'kept': 1, 'typo': 2})), 'Patch at typo: expected no such key, but got 2');
  expect([Patch(kept: 1) == Patch(kept: 1), '${Patch(kept: 1)}'], [false, "Instance of 'Patch'"]);

  Account account() => Account.fromJson({'pin': 1, 'half': 3, 'groups': [[1], [2]]});
  expect(account().toJson(), {'pin': 1, 'flag': 0, 'half': 1.5, 'groups': [[1], [2]]});
  expect([account().flag, {account()..label, account().copyWith()}.length], [false, 1]);
  expect('${account()}', 'Account(flag: false, half: 1.5, groups: {[1], [2]})');
  expect(failure(() => Account.fromJson({'pin': '1234'})), 'Account at pin: expected an int, but got something else');

  Branch tree() {
    final root = Branch.fromJson({'children': [{'children': <Object>[]}]});
    return root..children.single.parent = root;
  }
  expect([{tree(), tree()}.length, '${tree()}'], [1, 'Branch(children: [Branch(children: [])])']);

  const tag = Tag(shortName: 't');
  const key = TagFields.shortName;
  expect(Tag.codec.encode(tag), {key: 't'});
  expect(Tag.codec.decode({'SHORT_NAME': 't'}), tag);
  expect(Tag.fromJsonString(tag.toJsonString()), tag);
  expect(Tag.listFromJson(Tag.listToJson([tag])), [tag]);
  expect(failure(() => Tag.listFromJson([{}])), 'Tag at [0].SHORT_NAME: expected a string, but got no such key');

  final json = {
    'utc': '2024-01-01T02:00:00+02:00',
    'day': '2024-02-29',
    'seconds': [86400, null],
    'milliseconds': 1500,
    'price': '1.50',
    'moods': {'a': ['zzz', 'calm']},
    'known': ['zzz', 'calm'],
    'wait': 5,
  };
  final event = Event.fromJson(json);
  expect([event.price, event.seconds.first], [150, DateTime.utc(1970, 1, 2)]);
  expect(event.toJson(), {
    'utc': '2024-01-01T00:00:00.000Z',
    'day': '2024-02-29',
    'seconds': [86400, null],
    'milliseconds': 1500,
    'price': '1.50',
    'moods': {'a': ['other', 'calm']},
    'known': ['calm'],
    'note': 'none',
    'wait': 1000000,
  });
  final cleared = Event.fromJson({...json, 'note': null, 'price': null});
  expect([cleared.note, cleared.toJson()['price']], [null, null]);
  expect(failure(() => Event.fromJson({...json, 'price': 'x'})), 'Event at price: expected a valid price, but got "x"');
}
