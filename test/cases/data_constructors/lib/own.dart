import 'base.dart' hide Level;

@pragma('data')
class Positional {
  final int a;
  final String b;
  final List<int> c;
  final int sum;
  bool seen = false;

  Positional(this.a, [this.b = 'b', List<int>? c]) : c = c ?? [1], sum = a + 1;

  @override
  String toString() => 'mine';
}

@pragma('data')
class Private {
  final int _n;
  const Private._({int n = 4}) : _n = n;
}

@pragma('data')
class Child extends Entity with Noted implements Named {
  final bool isNew;
}

@pragma('data')
class GrandChild extends Child {
  final int? age;
}

@pragma('data')
class OnPlain extends Plain {
  final int z;
}

@pragma('data')
class Forwarding extends Plain {
  const Forwarding(super.x, [super.y]);
}
