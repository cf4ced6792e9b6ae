/** Finds the slips in a user's rules. They are remarks, and change no verdict. */
package offspan.analysis.slips;
