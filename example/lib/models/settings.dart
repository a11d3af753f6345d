/// A mutable model, as dartgenerate has them.
@pragma('model')
class Settings {
  @pragma('json:currency')
  String currency = 'USD';
}
