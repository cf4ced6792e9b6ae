package offspan.report.stored;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.base.Resources;
import offspan.report.Frame;
import offspan.report.Memory;
import offspan.report.stored.StoredVariables.Placed;
import offspan.store.Database;
import offspan.trace.Code.Global;
import offspan.trace.Declarations.Source;
import offspan.trace.Storage;

/**
 * Names the memory of findings: what they race on, their mutexes, and the cells of hand-offs. Where
 * a name is in doubt, it gives none.
 */
final class StoredMemory {
  /** An object of the run, with the stack that allocated it or created its task. */
  record Block(int object, String kind, long start, long size, int stack) {}

  private record Use(int segment, long address) {}

  private final Stacks stacks;
  private final StoredVariables variables;
  private final Map<Use, Block> blocks = new HashMap<>();
  private final StoredPointers pointers;

  StoredMemory(Database database, Stacks stacks) {
    this.stacks = stacks;
    variables = new StoredVariables(database);
    database.execute(Resources.text("schemas/report/used_blocks.sql"));
    database
        .query(
            "FROM used_blocks",
            row ->
                Map.entry(
                    new Use(row.getInt("segment"), row.getLong("used")),
                    new Block(
                        row.getInt("object"),
                        row.getString("kind"),
                        row.getLong("address"),
                        row.getLong("size"),
                        row.getInt("stack"))))
        .forEach(each -> blocks.put(each.getKey(), each.getValue()));
    pointers = new StoredPointers(database, variables);
  }

  Memory at(long address, long length, Viewpoint viewpoint) {
    Optional<Block> block = Optional.ofNullable(blocks.get(new Use(viewpoint.segment(), address)));
    String kind = block.map(Block::kind).orElse("unknown");
    if (kind.equals("heap")) {
      return onHeap(block.orElseThrow(), address, length, viewpoint);
    }
    Optional<Global> symbol = variables.symbolAt(address);
    return variables
        .at(address, viewpoint)
        .map(variable -> inVariable(variable, symbol, address, length, viewpoint))
        .or(() -> symbol.map(global -> inSymbol(global, address)))
        .or(
            () ->
                block
                    .filter(known -> kind.equals("stack"))
                    .flatMap(stack -> onStack(stack, address, length, viewpoint)))
        .or(() -> block.map(known -> nameless(known, address)))
        .orElse(Memory.at(address));
  }

  private Memory onHeap(Block block, long address, long length, Viewpoint viewpoint) {
    return pointers
        .onHeap(block, address, length, viewpoint)
        .map(
            name ->
                new Memory(
                    "heap",
                    name.pointer().text(),
                    functionOf(name.variable().source(), viewpoint),
                    address,
                    address - block.start(),
                    block.size(),
                    placeOf(block),
                    new Memory.Detail(name.spelling(), "", "", "", "")))
        .orElseGet(() -> nameless(block, address));
  }

  private Optional<Memory> onStack(Block stack, long address, long length, Viewpoint viewpoint) {
    return pointers
        .onStack(stack, address, length, viewpoint)
        .map(
            name ->
                new Memory(
                    "stack",
                    name.pointer().text(),
                    functionOf(name.variable().source(), viewpoint),
                    address,
                    address - name.target(),
                    0,
                    Frame.NOWHERE,
                    new Memory.Detail(name.spelling(), "", "", "", "")));
  }

  private Memory inVariable(
      Placed placed, Optional<Global> symbol, long address, long length, Viewpoint viewpoint) {
    Source source =
        symbol.map(global -> withFunction(placed.source(), global)).orElse(placed.source());
    Storage storage = source.storage();
    long offset = address - placed.start();
    String linked = symbol.map(global -> FunctionNames.plain(global.name())).orElse("");
    // A symbol has all the namespaces and classes around a C++ variable.
    String declared =
        storage == Storage.GLOBAL && linked.endsWith("::" + source.name()) ? linked : source.name();
    String selectors =
        variables.selectorsOf(placed).into(placed.variable().type(), offset, length).text();
    boolean grouped = storage == Storage.MODULE || storage == Storage.COMMON;
    return new Memory(
        symbol.isPresent() ? "global" : "stack",
        storage == Storage.MODULE ? source.scope() + "::" + declared : declared,
        functionOf(source, viewpoint),
        address,
        offset,
        placed.variable().size(),
        Frame.NOWHERE,
        new Memory.Detail(
            placed.variable().type() == 0 ? "" : declared + selectors,
            symbol.isEmpty() || storage == Storage.GLOBAL ? "" : storage.word(),
            grouped && !source.scope().equals("__BLNK__") ? source.scope() : "",
            linked,
            symbol.map(Global::module).orElse("")));
  }

  /**
   * Where clang has inlined a function everywhere, only the symbols of its static variables name
   * it.
   */
  private static Source withFunction(Source source, Global symbol) {
    Matcher parts =
        Pattern.compile("(\\w+)\\." + Pattern.quote(source.name()) + "(\\.\\d+)?")
            .matcher(symbol.name());
    return source.storage() == Storage.GLOBAL && parts.matches()
        ? new Source(parts.group(1), source.name(), Storage.STATIC, false)
        : source;
  }

  /**
   * For a variable that debug information does not describe. gcc numbers the symbols of static
   * variables.
   */
  private static Memory inSymbol(Global symbol, long address) {
    String linked = FunctionNames.plain(symbol.name());
    return new Memory(
        "global",
        linked.replaceFirst("^([^.]+)\\.\\d+$", "$1"),
        "",
        address,
        address - symbol.address(),
        symbol.size(),
        Frame.NOWHERE,
        new Memory.Detail("", "", "", linked, symbol.module()));
  }

  /** Where in a whole stack a byte lies tells nobody anything. */
  private Memory nameless(Block block, long address) {
    boolean bounded = !block.kind().equals("stack");
    return new Memory(
        block.kind(),
        "",
        "",
        address,
        bounded ? address - block.start() : 0,
        bounded ? block.size() : 0,
        placeOf(block),
        Memory.Detail.NONE);
  }

  private Frame placeOf(Block block) {
    return block.kind().equals("heap")
        ? stacks.allocationOf(block.stack())
        : stacks.placeOf(block.stack());
  }

  /** The function that declares a variable, as the report's stacks call it. */
  private static String functionOf(Source source, Viewpoint viewpoint) {
    return switch (source.storage()) {
      case GLOBAL, MODULE, COMMON -> "";
      default ->
          viewpoint.frames().stream()
              .filter(frame -> frame.symbol().equals(source.scope()))
              .map(Frame::function)
              .findFirst()
              .orElse(FunctionNames.of(source.scope(), FunctionNames.Owner.UNKNOWN));
    };
  }
}
