@pragma('enum')
class Status {
  static const paid = Status('PAID');
}

typedef Statuses = List<Status>;
