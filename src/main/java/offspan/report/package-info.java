/** What a check found, and its forms for people and programs. */
package offspan.report;
