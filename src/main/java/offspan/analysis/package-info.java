/**
 * Finds the pairs of accesses that might race, puts them to the rules, and stores what those say.
 * {@link offspan.analysis.Check} shows the steps in order, and each has a subpackage.
 *
 * <p>Nothing here knows of OpenMP. Where a pair is not asked, that is by one of the shortcuts in
 * {@link offspan.analysis.shortcuts.Shortcut}, on the word of the rules.
 */
package offspan.analysis;
