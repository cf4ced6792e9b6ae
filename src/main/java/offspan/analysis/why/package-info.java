/** Says why two source lines race, or why they do not, from the derivations of the rules. */
package offspan.analysis.why;
