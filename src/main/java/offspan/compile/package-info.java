/** Finds the user's compilers and libomp, and builds programs that report every access. */
package offspan.compile;
