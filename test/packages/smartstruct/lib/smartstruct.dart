/// A stand-in for package:smartstruct: annotations that take the same arguments.
library;

class Mapper {
  const Mapper({
    bool useInjection = false,
    bool caseSensitiveFields = false,
    bool generateStaticProxy = false,
  });
}

class Mapping {
  const Mapping({required String target, Object? source, bool ignore = false});
}

class IgnoreMapping {
  const IgnoreMapping();
}
