/**
 * Reads SWORD's {@code sword_data} folder as the OMPT events that the run must have had.
 *
 * <p>{@code RegionTree} rebuilds the teams from the metafiles. {@code Survey} goes through the data
 * files once, for their sites and their damage. {@code TeamWalk} then follows the tree and has
 * {@code RecordPlayer} stream each range of records to the sink.
 */
package offspan.trace.sword;
