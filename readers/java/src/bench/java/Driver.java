import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Times lookups of strings for bench/languages/java.mjs, in the same way for both libraries. */
final class Driver {
  private static final int WARM_UP_PASSES = 5;
  private static final int TIMED_PASSES = 5;

  private Driver() {}

  static String[] lines(String path) throws IOException {
    try (var lines = Files.lines(Path.of(path))) {
      return lines.filter(line -> !line.isEmpty()).toArray(String[]::new);
    }
  }

  /**
   * Prints the size of the structure. Then, for each file of queries that a line of standard input
   * names, prints the time of a lookup in the best pass, after giving the queries to {@code check}.
   */
  static void serve(long bytes, Predicate<String> contains, Consumer<String[]> check)
      throws IOException {
    System.out.println("{\"bytes\":" + bytes + "}");
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String path = in.readLine(); path != null; path = in.readLine()) {
      String[] queries = lines(path);
      long best = Long.MAX_VALUE;
      int hits = 0;
      for (int pass = 0; pass < WARM_UP_PASSES + TIMED_PASSES; pass++) {
        long start = System.nanoTime();
        hits = count(queries, contains);
        best = pass < WARM_UP_PASSES ? best : Math.min(best, System.nanoTime() - start);
      }
      check.accept(queries);
      System.out.printf(
          Locale.ROOT, "{\"ns\":%.1f,\"hits\":%d}%n", (double) best / queries.length, hits);
    }
  }

  private static int count(String[] queries, Predicate<String> contains) {
    int hits = 0;
    for (String query : queries) {
      hits += contains.test(query) ? 1 : 0;
    }
    return hits;
  }
}
