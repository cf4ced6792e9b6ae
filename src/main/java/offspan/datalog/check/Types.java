package offspan.datalog.check;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import offspan.datalog.ColumnType;
import offspan.datalog.syntax.SyntaxTree.Name;
import offspan.datalog.syntax.SyntaxTree.TypeDeclaration;

/** The declared types of a program. */
final class Types {
  /**
   * A type as the set of the subtypes that it covers, so that one type lies within another exactly
   * when its set does.
   */
  record Type(ColumnType primitive, Set<String> members) {}

  private final Map<String, TypeDeclaration> declarations = new LinkedHashMap<>();
  private final Map<String, Type> resolved = new HashMap<>();
  private final Set<String> entered = new HashSet<>();

  Types(List<TypeDeclaration> types) {
    for (ColumnType primitive : ColumnType.values()) {
      resolved.put(
          primitive.keyword(), new Type(primitive, new HashSet<>(Set.of(primitive.keyword()))));
    }
    for (TypeDeclaration type : types) {
      String name = type.name().text();
      if (resolved.containsKey(name) || declarations.put(name, type) != null) {
        throw type.name().at().error("the type " + name + " is declared twice");
      }
    }
    for (TypeDeclaration type : types) {
      named(type.name());
    }
    for (TypeDeclaration type : types) {
      addToSupertypes(type);
    }
  }

  Type named(Name name) {
    Type type = resolved.get(name.text());
    if (type == null) {
      type = resolve(name);
      resolved.put(name.text(), type);
    }
    return type;
  }

  private Type resolve(Name name) {
    TypeDeclaration declaration = declarations.get(name.text());
    if (declaration == null) {
      throw name.text().equals("float") || name.text().equals("unsigned")
          ? name.at().unsupported("the type " + name.text())
          : name.at().error("the type " + name.text() + " is not declared");
    }
    if (!entered.add(name.text())) {
      throw name.at().error("the type " + name.text() + " is defined by itself");
    }
    ColumnType primitive = named(declaration.bases().get(0)).primitive();
    Set<String> members = new HashSet<>();
    for (Name base : declaration.bases()) {
      if (named(base).primitive() != primitive) {
        throw base.at().error("a union cannot mix numbers and symbols");
      }
      members.addAll(named(base).members());
    }
    if (declaration.subtype()) {
      return new Type(primitive, new HashSet<>(Set.of(name.text())));
    }
    return new Type(primitive, members);
  }

  /** A subtype is a member of each type that has one of its ancestors. */
  private void addToSupertypes(TypeDeclaration type) {
    for (TypeDeclaration ancestor = type; ancestor != null && ancestor.bases().size() == 1; ) {
      Name base = ancestor.bases().get(0);
      for (Type other : resolved.values()) {
        if (type.subtype() && other.members().containsAll(named(base).members())) {
          other.members().add(type.name().text());
        }
      }
      ancestor = declarations.get(base.text());
    }
  }
}
