package offspan.report;

import java.util.List;

/**
 * What it takes to know a source line again after its file was edited. A copy of the line is a line
 * with the same text.
 *
 * @param checksum of the line's text, with the earlier lines of a continued Fortran statement
 * @param path of the file in its Git work tree; empty if it lies in none
 * @param heading a hash of the line that opens its function; 0 if none was found
 * @param unique whether the file has no other copy
 * @param copy which of the copies under that heading it is, from 1 to {@code copies}
 */
public record Surroundings(
    String file,
    int line,
    long checksum,
    String path,
    int heading,
    boolean unique,
    int copy,
    int copies,
    Neighbours above,
    Neighbours below) {
  /**
   * The statements on one side of the line.
   *
   * @param hashes nearest first, with 0 for the function's end
   * @param shared how many of those some other copy has beside it too
   */
  public record Neighbours(List<Integer> hashes, int shared) {
    public boolean any() {
      return hashes.stream().anyMatch(hash -> hash != 0);
    }

    /** How many statements the two have in common before they differ. */
    public int inCommon(Neighbours other) {
      int most = Math.min(hashes.size(), other.hashes.size());
      int count = 0;
      while (count < most && hashes.get(count).equals(other.hashes.get(count))) {
        count++;
      }
      return count;
    }

    /** Whether the two have more in common than either has with another copy in its own file. */
    public boolean identify(Neighbours other) {
      return inCommon(other) > Math.max(shared, other.shared);
    }
  }

  public boolean isOf(Frame place) {
    return line == place.line() && file.equals(place.file());
  }
}
