/**
 * Edits clang's textual IR before and after the sanitizer's pass. Text changes far less between
 * releases of LLVM than its C++ interface does, and whatever is not recognised is left as it is.
 */
package offspan.record.ir;
