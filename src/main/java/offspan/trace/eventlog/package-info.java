/** Reads OMPT events and memory accesses written as JSON Lines; see docs/event-log.md. */
package offspan.trace.eventlog;
