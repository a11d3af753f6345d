enum Color { red, teal }

class Tag {
  Tag(this.label);

  final String label;
}

class Street {
  Street(this.name);

  final String name;
}

class Place {
  Place(this.street, this.zip);

  final Street? street;
  final String zip;
}

mixin Stamped {
  String get created => '2020-01-02';
}

class Person with Stamped {
  Person(this.userName, {this.place, this.tags, this.friends = const []});

  final String userName;
  final Place? place;
  final List<Tag>? tags;
  final List<Person> friends;
  final List<int> scores = [1];
  final Map<Color, Tag?> byColor = {Color.red: Tag('r')};
  final Color? color = Color.teal;
  final String secret = 'no';
}
