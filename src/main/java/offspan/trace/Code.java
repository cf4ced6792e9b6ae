package offspan.trace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Numbers the call stacks and sites of a run, and holds the source lines of its instructions. */
public final class Code {
  /** The empty stack: the caller of an outermost frame, and the place of an event that has none. */
  public static final int NO_STACK = 0;

  /** The instruction at {@code pc}, reached through the stack {@code caller}. */
  public record Stack(int caller, long pc) {}

  /**
   * An instruction with its call stack.
   *
   * @param size 0 where it varies, as for memcpy
   * @param independent whether the compiler saw that any other thread would make the same access
   */
  public record Site(int stack, AccessKind kind, int size, Role role, boolean independent) {}

  /** What a site does with the value that it finds in memory. */
  public enum Role {
    /** A read uses it, and a write replaces it. */
    PLAIN,
    /** A write stores something computed from it, as in {@code x += 1}. */
    UPDATE,
    /** A read finds what its own segment has put there. */
    REREAD
  }

  /**
   * A variable with static storage, at its address in the recorded run.
   *
   * @param module the name of the executable's or library's file, or empty
   */
  public record Global(String name, long address, long size, String module) {
    public Global movedBy(long bias) {
      return new Global(name, address + bias, size, module);
    }
  }

  /** A variable at {@code offset} from the base of each frame of the function around {@code pc}. */
  public record Local(long pc, String function, String name, long offset, long size) {}

  /**
   * A call of a library function that keeps state of its own. Its {@code twin}, unless empty, has
   * none.
   */
  public record HiddenState(long pc, long address, long size, String function, String twin) {}

  private final List<HiddenState> hiddenStates = new ArrayList<>();
  private final Numbering<Stack> stacks = new Numbering<>();
  private final Numbering<Site> sites = new Numbering<>();
  private final List<Global> globals = new ArrayList<>();
  private final List<Local> locals = new ArrayList<>();
  private final List<Unchecked> unchecked = new ArrayList<>();
  private final Map<Long, List<SourceFrame>> sources = new HashMap<>();
  private Declarations declarations = Declarations.NONE;

  /** The number of a stack, from 1. */
  public int stack(int caller, long pc) {
    return stacks.numberOf(new Stack(caller, pc));
  }

  /** The number of a site, from 1. */
  public int site(int stack, AccessKind kind, int size) {
    return site(new Site(stack, kind, size, Role.PLAIN, false));
  }

  public int site(Site site) {
    return sites.numberOf(site);
  }

  public void declare(Global global) {
    globals.add(global);
  }

  public void declare(Local local) {
    locals.add(local);
  }

  public void declare(Unchecked place) {
    unchecked.add(place);
  }

  public void declare(HiddenState state) {
    hiddenStates.add(state);
  }

  public void declare(Declarations all) {
    declarations = all;
  }

  public Declarations declarations() {
    return declarations;
  }

  public List<HiddenState> hiddenStates() {
    return Collections.unmodifiableList(hiddenStates);
  }

  public List<Unchecked> unchecked() {
    return Collections.unmodifiableList(unchecked);
  }

  public List<Local> locals() {
    return Collections.unmodifiableList(locals);
  }

  public List<Global> globals() {
    return Collections.unmodifiableList(globals);
  }

  /** Says where an instruction comes from: the innermost frame, then those it is inlined into. */
  public void locate(long pc, List<SourceFrame> frames) {
    sources.put(pc, List.copyOf(frames));
  }

  /** The stacks, the first being number 1. */
  public List<Stack> stacks() {
    return Collections.unmodifiableList(stacks.values);
  }

  /** The sites, the first being number 1. */
  public List<Site> sites() {
    return Collections.unmodifiableList(sites.values);
  }

  /** Every instruction in some stack. */
  public SortedSet<Long> pcs() {
    SortedSet<Long> pcs = new TreeSet<>();
    stacks.values.forEach(stack -> pcs.add(stack.pc()));
    return pcs;
  }

  /** What {@link #locate} was told, or nothing. */
  public List<SourceFrame> sourceOf(long pc) {
    return sources.getOrDefault(pc, List.of());
  }

  private static final class Numbering<T> {
    final List<T> values = new ArrayList<>();
    final Map<T, Integer> numbers = new HashMap<>();

    int numberOf(T value) {
      Integer known = numbers.get(value);
      if (known != null) {
        return known;
      }
      values.add(value);
      numbers.put(value, values.size());
      return values.size();
    }
  }
}
