/**
 * Finds the accesses that share bytes, puts them to the rules, and stores what the rules say.
 *
 * <p>Nothing here decides that two accesses are ordered, protected or racing. To avoid asking about
 * every pair, it relies on what {@code docs/rules.md} lists under "Narrowing", and an exhaustive
 * check relies on none of that.
 */
package offspan.analysis;
