@pragma('enum')
class Status {
  static const open = Status('open');
  static const onHold = Status('on_hold');
}
