/** Says why a program derives a fact, or why it does not, from its own rules and relations. */
package offspan.datalog.provenance;
