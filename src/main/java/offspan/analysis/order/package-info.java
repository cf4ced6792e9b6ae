/** Step 4: does a path lead from one segment to another in the graph that the rules give? */
package offspan.analysis.order;
