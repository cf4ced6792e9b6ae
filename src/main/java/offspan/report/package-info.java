/** The outcome of a check, as data. The subpackages make it, filter it and write it. */
package offspan.report;
