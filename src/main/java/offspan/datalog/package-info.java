/** Evaluates programs in Soufflé's dialect of Datalog. Nothing here knows of OpenMP. */
package offspan.datalog;
