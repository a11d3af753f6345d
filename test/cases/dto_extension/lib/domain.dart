class Surname {
  Surname(this.value);

  final String value;
}

class Pet {
  Pet(this.name);

  final String name;
}

class User {
  User(this.firstName, {required this.surname, this.pet, required this.age});

  final String firstName;
  final Surname surname;
  final Pet? pet;
  final int age;
}

class Code {
  const Code(this.number);

  final int number;
}

String shout(String text) => text.toUpperCase();
String spell(int number) => '$number';
int numberOf(Code code) => code.number;
