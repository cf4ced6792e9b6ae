/**
 * The paper's state machine. It follows a trace event by event and writes down where each segment
 * stands: its task, unit, label, lockset and memory. It compares no two segments.
 */
package offspan.replay;
