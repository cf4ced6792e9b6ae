package offspan.oracle;

import java.util.List;
import java.util.Map;

/**
 * One run of a program, and what its schedule chose. The maps go by identity.
 *
 * @param runners for each part of a worksharing construct, the index of the member that ran it
 * @param seen for each read or update of a flag or a guarded cell, the write before it
 * @param lockedAtomics for each access to a flag under a lock, when its segment began
 * @param makers for each access, the thread that made it
 */
record Run(
    List<Statement> program,
    String log,
    Map<List<Statement>, Integer> runners,
    Map<Statement, Statement> seen,
    Map<Statement.Atomic, Integer> lockedAtomics,
    Map<Statement.Access, Integer> makers) {}
