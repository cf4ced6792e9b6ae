/** Finds the user's compilers and libomp, and drives them so that every access is instrumented. */
package offspan.record.compile;
