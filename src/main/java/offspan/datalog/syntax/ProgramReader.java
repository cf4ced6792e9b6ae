package offspan.datalog.syntax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import offspan.base.OffspanException;
import offspan.datalog.RuleFiles;
import offspan.datalog.grammar.DatalogLexer;
import offspan.datalog.grammar.DatalogParser.ColumnContext;
import offspan.datalog.grammar.DatalogParser.DirectiveContext;
import offspan.datalog.grammar.DatalogParser.ItemContext;
import offspan.datalog.grammar.DatalogParser.ParameterContext;
import offspan.datalog.grammar.DatalogParser.QualifierContext;
import offspan.datalog.grammar.DatalogParser.RelationDeclarationContext;
import offspan.datalog.grammar.DatalogParser.TypeDeclarationContext;
import offspan.datalog.syntax.SyntaxTree.Action;
import offspan.datalog.syntax.SyntaxTree.Attribute;
import offspan.datalog.syntax.SyntaxTree.Declaration;
import offspan.datalog.syntax.SyntaxTree.Directive;
import offspan.datalog.syntax.SyntaxTree.Name;
import offspan.datalog.syntax.SyntaxTree.TypeDeclaration;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Reads the files of a program, and those that they include, into one syntax tree. */
public final class ProgramReader {
  private static final int MAX_INCLUDE_DEPTH = 64;

  private final List<Path> includeFolders;
  private final Set<Path> readOnce = new HashSet<>();
  private final SyntaxTree tree =
      new SyntaxTree(
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new ArrayList<>(),
          new HashSet<>());

  private ProgramReader(List<Path> includeFolders) {
    this.includeFolders = includeFolders;
  }

  public static SyntaxTree read(RuleFiles rules) {
    ProgramReader reader = new ProgramReader(rules.includeFolders());
    for (Path file : rules.files()) {
      reader.readFile(file, 0);
    }
    return reader.tree;
  }

  private void readFile(Path path, int depth) {
    Path identity = identity(path);
    if (readOnce.contains(identity)) {
      return;
    }
    ParsedFile file = new ParsedFile(path);
    for (ItemContext item : file.items()) {
      if (item.clause() != null) {
        WrittenRule rule = new RuleBuilder(file).rule(item.clause());
        tree.written().add(rule);
        tree.rules().addAll(rule.rules());
      } else if (item.relationDeclaration() != null) {
        declareRelations(file, item.relationDeclaration());
      } else if (item.typeDeclaration() != null) {
        declareType(file, item.typeDeclaration());
      } else if (item.directive() != null) {
        addDirectives(file, item.directive());
      } else if (item.include() != null) {
        include(file, item.include().path, depth);
      } else if (item.once() != null) {
        readOnce.add(identity);
      } else {
        tree.pragmas().add(file.unquote(item.pragma().key));
      }
    }
  }

  private void include(ParsedFile file, Token path, int depth) {
    Position at = file.at(path);
    if (depth == MAX_INCLUDE_DEPTH) {
      throw at.error("this file includes itself; start it with .once");
    }
    String name =
        path.getType() == DatalogLexer.STRING
            ? file.unquote(path)
            : path.getText().replaceAll("^[^\"<]*.|.$", "");
    if (name.indexOf('\0') < 0) {
      List<Path> candidates = new ArrayList<>(List.of(at.file().resolveSibling(name)));
      includeFolders.forEach(folder -> candidates.add(folder.resolve(name)));
      for (Path candidate : candidates) {
        if (Files.isRegularFile(candidate)) {
          readFile(candidate, depth + 1);
          return;
        }
      }
    }
    throw at.error("cannot find the included file " + name);
  }

  private static Path identity(Path file) {
    try {
      return Files.isRegularFile(file) ? file.toRealPath() : file;
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
  }

  private void declareType(ParsedFile file, TypeDeclarationContext type) {
    Name name = file.name(type.name);
    if (type.bases.isEmpty()) {
      Name base = new Name(type.NUMBER_TYPE() == null ? "symbol" : "number", name.at());
      tree.types().add(new TypeDeclaration(name, true, List.of(base)));
      return;
    }
    boolean subtype = type.getChild(2).getText().equals("<:");
    if (type.branch != null) {
      throw file.at(type.branch).unsupported("algebraic data types");
    }
    if (subtype && type.bases.size() > 1) {
      throw file.at(type.bases.get(1)).error("a subtype has one base; declare a union with =");
    }
    tree.types()
        .add(new TypeDeclaration(name, subtype, type.bases.stream().map(file::name).toList()));
  }

  private void declareRelations(ParsedFile file, RelationDeclarationContext declaration) {
    List<Attribute> attributes = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (ColumnContext column : declaration.column()) {
      if (!taken.add(column.name.getText())) {
        throw file.at(column.name).error("two columns are named " + column.name.getText());
      }
      attributes.add(new Attribute(column.name.getText(), file.name(column.type)));
    }
    for (TerminalNode relation : declaration.NAME()) {
      Name name = file.name(relation.getSymbol());
      boolean inline = false;
      for (QualifierContext qualifier : declaration.qualifier()) {
        inline |= qualifier.INLINE() != null;
        if (qualifier.IO_QUALIFIER() != null) {
          tree.directives().add(new Directive(action(qualifier.getText()), name, Map.of()));
        }
      }
      tree.relations()
          .add(new Declaration(name, attributes, inline, file.docBefore(declaration.start)));
    }
  }

  private void addDirectives(ParsedFile file, DirectiveContext directive) {
    Map<String, String> parameters = new HashMap<>();
    for (ParameterContext parameter : directive.parameter()) {
      Token value = parameter.value;
      boolean quoted = value.getType() == DatalogLexer.STRING;
      parameters.put(parameter.key.getText(), quoted ? file.unquote(value) : value.getText());
    }
    Action action = action(directive.start.getText().substring(1));
    for (TerminalNode relation : directive.NAME()) {
      tree.directives().add(new Directive(action, file.name(relation.getSymbol()), parameters));
    }
  }

  private static Action action(String keyword) {
    return Action.valueOf(keyword.strip().toUpperCase(Locale.ROOT));
  }
}
