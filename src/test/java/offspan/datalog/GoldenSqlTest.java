package offspan.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import offspan.datalog.check.Checker;
import offspan.datalog.check.Clause;
import offspan.datalog.sql.ClauseQuery;
import offspan.datalog.syntax.ProgramReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shapes of SQL on which the engine's speed depends. */
class GoldenSqlTest {
  @TempDir Path folder;

  @Test
  void wildcardsDoNotMultiplyRowsAndFiltersComeLast() throws IOException, SQLException {
    assertThat(sql("o(x, y) :- a(x, _), !b(x, 7), b(_, x), a(x, y), x < y."))
        .isEqualTo(
            """
            SELECT t0.c0 AS c0, t3.c1 AS c1
            FROM (SELECT DISTINCT c0 FROM a) t0
            JOIN a t3 ON t3.c0 = t0.c0
            ANTI JOIN (SELECT * FROM b WHERE c1 = 7) t1 ON t1.c0 = t0.c0
            SEMI JOIN b t2 ON t2.c1 = t0.c0
            WHERE t0.c0 < t3.c1""");
  }

  @Test
  void aKeyedAggregateJoinsItsGroups() throws IOException, SQLException {
    assertThat(sql("o(x, n) :- a(x, _), n = count : b(x, _)."))
        .isEqualTo(
            """
            SELECT t0.c0 AS c0, coalesce(t1.result, 0) AS c1
            FROM a t0
            LEFT JOIN (SELECT count(*) AS result, c1 FROM (SELECT 1::BIGINT AS c0, t1_0.c0 AS c1, t1_0.c1 AS c2
            FROM b t1_0) GROUP BY c1) t1 ON t1.c1 = t0.c0""");
  }

  @Test
  void theNextValueIsFoundBySorting() throws IOException, SQLException {
    assertThat(sql("o(x, n) :- a(k, x), n = min y : { b(k, y), x < y }."))
        .isEqualTo(
            """
            SELECT t0.c1 AS c0, t1.c0 AS c1
            FROM a t0
            ASOF JOIN (SELECT t1_0.c1 AS c0, t1_0.c0 AS c1
            FROM b t1_0) t1 ON t1.c1 = t0.c0 AND t1.c0 > t0.c1""");
  }

  @Test
  void aDivisionSeesOnlyGuardedRows() throws IOException, SQLException {
    assertThat(sql("o(x, y) :- a(x, y), x / y = 2, y != 0."))
        .isEqualTo(
            """
            SELECT t1.c0 AS c0, t1.c1 AS c1
            FROM (SELECT t0.c0 AS c0, t0.c1 AS c1
            FROM a t0
            WHERE t0.c1 <> 0 OFFSET 0) t1
            WHERE (t1.c0 // t1.c1) = 2""");
  }

  private String sql(String rule) throws IOException, SQLException {
    RuleFiles rules = Programs.save(folder, ".decl a, b, o(x: number, y: number)\n" + rule);
    Clause clause = Checker.check(ProgramReader.read(rules)).clausesOf("o").get(0);
    return ClauseQuery.of(clause, Optional::of);
  }
}
