/** Small jobs on text: quoting, spelling, ranges, and what is safe on a terminal. */
package offspan.base.text;
