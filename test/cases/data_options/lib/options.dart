import 'helpers.dart' as helpers;

enum Mood { calm, other }

int parseCents(String text) => (double.parse(text) * 100).round();
String printCents(int cents) => (cents / 100).toStringAsFixed(2);

@pragma('data', {'omitNull': true, 'strict': true, 'case': 'kebab', 'without': ['copyWith', 'equality', 'toString']})
class Patch {
  @pragma('json', {'absent': true})
  final (String?,)? bio;
  final int? maxHTTPAge;
  @pragma('json', {'omitNull': false, 'required': true})
  final int? kept;
}

@pragma('data', {'with': ['fields', 'codec', 'jsonString', 'list'], 'case': 'screaming'})
class Tag {
  final String shortName;
}

@pragma('data')
class Event {
  @pragma('json', {'date': 'utc'})
  final DateTime utc;
  @pragma('json', {'date': 'date'})
  final DateTime? day;
  @pragma('json', {'date': 'seconds'})
  final List<DateTime?> seconds;
  @pragma('json', {'date': 'milliseconds'})
  final DateTime? milliseconds;
  @pragma('json', {'fromJson': parseCents, 'toJson': printCents})
  final int? price;
  @pragma('json', {'unknown': Mood.other})
  final Map<String, List<Mood>> moods;
  @pragma('json', {'skipUnknown': true})
  final List<Mood> known;
  @pragma('json', {'default': 'none'})
  final String? note;
  @pragma('json', {'default': Duration(seconds: 1), 'read': false})
  final Duration wait;
  @pragma('json', {'ignore': true})
  final void Function()? onDone;
}

@pragma('data')
class Account {
  @pragma('json', {'secret': true})
  final int pin;
  @pragma('json', {'fromJson': helpers.flag, 'toJson': helpers.unflag})
  final bool? flag;
  @pragma('json', {'fromJson': helpers.half})
  final double half;
  final Set<List<int>> groups;
  @pragma('json', {'ignore': true})
  late String session;
  @pragma('json', {'ignore': true})
  String? _label;

  String get label => _label ??= 'pin $pin';
}

@pragma('data')
class Branch {
  final List<Branch> children;
  @pragma('json', {'ignore': true, 'compare': false})
  Branch? parent;
}
