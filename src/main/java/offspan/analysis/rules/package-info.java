/** Puts questions to the rules. Every step of a check does so through this package. */
package offspan.analysis.rules;
