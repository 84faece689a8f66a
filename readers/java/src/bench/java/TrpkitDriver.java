import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import trpkit.TrpDictionary;
import trpkit.TrpFile;

/** Times lookups in a mapped file, and fails if they allocate. */
final class TrpkitDriver {
  private TrpkitDriver() {}

  public static void main(String[] arguments) throws IOException {
    Path path = Path.of(arguments[0]);
    TrpDictionary<String> words = TrpFile.open(path).textKeys();
    Driver.serve(path.toFile().length(), words::contains, all -> checkAllocation(words, all));
  }

  private static void checkAllocation(TrpDictionary<String> words, String[] queries) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (String query : queries) {
      words.contains(query);
    }
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    // An object takes 16 bytes or more, and the just-in-time compiler may make a few of its own.
    if (allocated > queries.length / 100) {
      throw new AssertionError(queries.length + " lookups allocated " + allocated + " bytes");
    }
  }
}
