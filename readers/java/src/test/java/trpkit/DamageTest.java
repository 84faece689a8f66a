package trpkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static trpkit.Fixtures.assertFails;
import static trpkit.Fixtures.varints;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import trpkit.TrpException.Code;

class DamageTest {
  private static final int NULL = 0x03;
  private static final int ARRAY_OF_1 = 0x2c;
  private static final int ARRAY_OF_2 = 0x3c;
  private static final int NUMBERS = 0x0f;
  private static final int SPARSE = 0x3f;
  private static final long HUGE = 1L << 50;

  @Test
  void changedBytesGiveNoOtherException() {
    Random random = new Random(1);
    int refused = 0;
    for (String name : List.of("table", "shape", "run", "column", "weights")) {
      byte[] sound = Fixtures.bytes("level-2/example-" + name);
      for (int i = 0; i < 1000; i++) {
        byte[] bytes = sound.clone();
        bytes[10 + random.nextInt(bytes.length - 14)] = (byte) random.nextInt();
        try {
          query(TrpFile.openUnchecked(ByteBuffer.wrap(bytes)));
        } catch (TrpException e) {
          refused++;
        }
      }
    }
    assertTrue(refused > 2500, "refused " + refused);
  }

  private static void query(TrpFile file) {
    if (file.root().kind() == Value.Kind.OBJECT) {
      TrpDictionary<String> words = file.textKeys();
      words.get("talking");
      words.floor("tem");
      words.longestPrefix("walkers");
      words.complete("t").forEach(Entry::value);
    }
    file.root().at(3, "name");
    file.root().decode();
  }

  @Test
  void aHugeCountIsRefusedBeforeRoomIsMadeForIt() {
    byte[] column = varints(0, Integer.MAX_VALUE, 7, 0);
    TrpFile understated = Fixtures.withValues(1, 100, new int[] {NUMBERS}, column);
    assertFails(Code.CORRUPT, () -> understated.root().decode());
    TrpFile huge = Fixtures.withValues(1, HUGE, new int[] {NUMBERS}, column);
    assertFails(Code.LIMIT, () -> huge.root().decode());
    assertFails(Code.LIMIT, () -> huge.withLimit(HUGE).root().decode());
  }

  @Test
  void theDeepestValuesFitASmallStack() throws Exception {
    // [[[…[null]…]], null]: the second item is behind a thousand levels.
    byte[] arrays =
        varints(LongStream.range(0, 1002).map(i -> i < 1 ? 0 : i < 1000 ? 1 : 2).toArray());
    int[] entries = {ARRAY_OF_2, ARRAY_OF_1, NULL, SPARSE};
    // Sparse columns of one item, each the part of the one before.
    ByteArrayOutputStream columns = new ByteArrayOutputStream();
    for (int i = 0; i < 999; i++) {
      columns.writeBytes(varints(3, 1, 0, 2, 0, 2));
    }
    columns.writeBytes(varints(1, 2));
    FutureTask<String> task =
        new FutureTask<>(
            () -> {
              assertFails(
                  Code.CORRUPT,
                  () -> Fixtures.withValues(999, 9000, entries, arrays).root().get(1));
              Object nested = Fixtures.withValues(1000, 9000, entries, arrays).root().decode();
              Value sparse =
                  Fixtures.withValues(1000, 20_000, entries, columns.toByteArray()).root();
              return ((List<?>) nested).size() + " " + sparse.decode();
            });
    new Thread(null, task, "small stack", 384 << 10).start();
    assertEquals("2 [null]", task.get());
  }
}
