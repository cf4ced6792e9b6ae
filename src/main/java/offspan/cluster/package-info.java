/** Runs the shards of a check on a cluster, through Slurm's own commands. */
package offspan.cluster;
