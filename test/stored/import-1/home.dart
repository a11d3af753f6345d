import '../dartgen_support.dart' as dartgen;

@pragma('import:user', 'User.home')
@pragma('data')
class Home {
  @pragma('json:zip')
  final int zip;

  // #region dartgen
  const Home({required this.zip});

  factory Home.fromJson(Map<String, dynamic> json) => dartgen.read(
    'Home',
    json,
    (json) => Home(zip: dartgen.asInt(json['zip'])),
  );

  Map<String, dynamic> toJson() => {'zip': zip};

  Home Function({int zip}) get copyWith =>
      ({Object? zip = dartgen.keep}) => Home(zip: dartgen.pick(zip, this.zip));

  @override
  bool operator ==(Object other) =>
      other is Home && other.runtimeType == runtimeType && other.zip == zip;

  @override
  int get hashCode => Object.hash(runtimeType, zip);

  @override
  String toString() => 'Home(zip: $zip)';
  // #endregion
}
