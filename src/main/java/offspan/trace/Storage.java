package offspan.trace;

import java.util.Locale;

/** How a variable comes by its memory. */
public enum Storage {
  /** It lies in a frame. */
  AUTOMATIC,
  /** A frame has its address, as for a dummy argument. Its type is a reference. */
  INDIRECT,
  /** It is the copy of a scalar that gcc hands to a region. */
  COPY,
  /** It is declared outside all functions. */
  GLOBAL,
  /** It is declared {@code static} in a function. */
  STATIC,
  /** It belongs to a Fortran module. */
  MODULE,
  /** It lies in a common block. */
  COMMON,
  /** It belongs to a Fortran main program, and lies in no frame. */
  PROGRAM,
  /** A Fortran procedure saves it between calls. */
  SAVED,
  /** The same, only because its declaration gives it a value. */
  INITIALISED;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Storage of(String word) {
    return valueOf(word.toUpperCase(Locale.ROOT));
  }
}
