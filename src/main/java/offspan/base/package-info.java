/** What every stage shares: the error that users see, clean-up at exit, and the jar's contents. */
package offspan.base;
