/** Events and footprints, and one reader for each format that holds them. */
package offspan.trace;
