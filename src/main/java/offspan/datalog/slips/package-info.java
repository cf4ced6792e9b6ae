/** Finds what is lawful in a program, but can hardly be meant. Evaluation never depends on it. */
package offspan.datalog.slips;
