/** What every stage shares: the error that users see, and careful use of files and processes. */
package offspan;
