import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.IntsRefBuilder;
import org.apache.lucene.util.fst.FST;
import org.apache.lucene.util.fst.FSTCompiler;
import org.apache.lucene.util.fst.NoOutputs;
import org.apache.lucene.util.fst.Util;

/**
 * Times lookups in Lucene's FST of a word list, with its default settings and no outputs. Unlike
 * {@code Util.get}, it keeps one arc, one reader and one buffer, which spares Lucene allocation.
 */
final class LuceneDriver {
  private final FST<Object> fst;
  private final FST.BytesReader reader;
  private final FST.Arc<Object> arc = new FST.Arc<>();
  private final BytesRefBuilder key = new BytesRefBuilder();

  private LuceneDriver(String[] words) throws IOException {
    NoOutputs outputs = NoOutputs.getSingleton();
    FSTCompiler<Object> compiler = new FSTCompiler.Builder<>(FST.INPUT_TYPE.BYTE1, outputs).build();
    IntsRefBuilder labels = new IntsRefBuilder();
    for (BytesRef word : Arrays.stream(words).map(BytesRef::new).sorted().distinct().toList()) {
      compiler.add(Util.toIntsRef(word, labels), outputs.getNoOutput());
    }
    fst = FST.fromFSTReader(compiler.compile(), compiler.getFSTReader());
    reader = fst.getBytesReader();
  }

  public static void main(String[] arguments) throws IOException {
    LuceneDriver driver = new LuceneDriver(Driver.lines(arguments[0]));
    Driver.serve(driver.fst.numBytes(), driver::contains, queries -> {});
  }

  private boolean contains(String word) {
    key.copyChars(word);
    fst.getFirstArc(arc);
    try {
      for (int i = 0; i < key.length(); i++) {
        if (fst.findTargetArc(key.byteAt(i) & 0xff, arc, arc, reader) == null) {
          return false;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return arc.isFinal();
  }
}
