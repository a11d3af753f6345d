/// Stands in for cloud_firestore: the type that the manual writes converters for.
library;

class Timestamp {
  Timestamp.fromDate(this._date);

  final DateTime _date;

  DateTime toDate() => _date;
}
