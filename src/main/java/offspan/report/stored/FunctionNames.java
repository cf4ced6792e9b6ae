package offspan.report.stored;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import offspan.report.Construct;
import offspan.report.Frame;

/** Turns the names that compilers give to functions back into those of the source. */
public final class FunctionNames {
  /** The construct whose task a stack belongs to, and the function in which that stands. */
  public record Owner(String construct, String host) {
    public static final Owner UNKNOWN = new Owner("OpenMP construct", "");

    /** The owner of the tasks that a construct makes, which stands at this frame of our own. */
    Owner forking(String name, Frame place) {
      String noun = name.equals(Construct.TASK) ? name : name + " region";
      return new Owner(
          noun, outlined(place.symbol()) ? hostOf(place.symbol(), this) : plain(place.symbol()));
    }
  }

  private static final Pattern OUTLINED =
      Pattern.compile(
          "(?: \\(| \\[clone )?\\.(?:_?omp[._]|red_(?:init|comb|fini))|^__omp_offloading_");
  private static final Pattern TARGET =
      Pattern.compile("__omp_offloading_\\p{XDigit}+_\\p{XDigit}+_(\\w+?)_l\\d+.*");
  private static final Pattern FORTRAN_MODULE = Pattern.compile("^__(\\w+?)_MOD_");

  private static final String FORTRAN_MAIN = "MAIN__";

  private FunctionNames() {}

  /** Names each frame, and keeps one of the several functions that a construct is outlined into. */
  public static List<Frame> readable(List<Frame> stack, Owner owner) {
    List<Frame> readable = new ArrayList<>();
    String callee = "";
    for (Frame frame : stack) {
      // gfortran starts a main program from a function of its own.
      if (!(outlined(frame.symbol()) && outlined(callee)) && !callee.equals(FORTRAN_MAIN)) {
        readable.add(frame.named(of(frame.symbol(), owner)));
      }
      callee = frame.symbol();
    }
    return readable;
  }

  static String of(String symbol, Owner owner) {
    if (!outlined(symbol)) {
      return plain(symbol);
    }
    boolean target = TARGET.matcher(symbol).matches() && !symbol.contains(".omp");
    String host = hostOf(symbol, owner);
    return (target ? "target region" : owner.construct()) + (host.isEmpty() ? "" : " in " + host);
  }

  /** The name of a function or variable that was not outlined. */
  static String plain(String symbol) {
    return symbol.equals(FORTRAN_MAIN) || symbol.equals("_QQmain")
        ? "main program"
        : FORTRAN_MODULE.matcher(symbol).replaceFirst("$1::");
  }

  private static boolean outlined(String symbol) {
    return OUTLINED.matcher(symbol).find();
  }

  private static String hostOf(String symbol, Owner owner) {
    Matcher target = TARGET.matcher(symbol);
    Matcher suffix = OUTLINED.matcher(symbol);
    if (!owner.host().isEmpty() || !suffix.find()) {
      return owner.host();
    }
    return plain(target.matches() ? target.group(1) : symbol.substring(0, suffix.start()));
  }
}
