/** Turns the addresses of instructions into functions and source lines. */
package offspan.trace.symbols;
