package trpkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.function.Executable;

/** The files of the conformance suite, and files that no writer would make. */
final class Fixtures {
  static final Path FOLDER = Path.of("../../fixtures/v1");

  private Fixtures() {}

  static byte[] bytes(String name) {
    try {
      return Files.readAllBytes(FOLDER.resolve(name + ".trp"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static TrpFile open(String name) {
    return TrpFile.open(ByteBuffer.wrap(bytes(name)));
  }

  static void assertFails(TrpException.Code code, Executable action) {
    assertEquals(code, assertThrows(TrpException.class, action).code());
  }

  static byte[] varints(long... numbers) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (long number : numbers) {
      for (; number >= 0x80; number >>= 7) {
        out.write((int) number | 0x80);
      }
      out.write((int) number);
    }
    return out.toByteArray();
  }

  /** A file without keys or checksums. Code {@code i} names {@code entries[i]}, of one byte. */
  static TrpFile withValues(int depth, long unpackedSize, int[] entries, byte[] values) {
    ByteBuffer file = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.writeBytes(varints(0, 0, depth, unpackedSize, 0, 2));
    body.writeBytes(varints(2, 4 + entries.length, 5, values.length));
    body.writeBytes(varints(100, 1, entries.length, 0));
    for (int entry : entries) {
      body.write(entry);
    }
    body.writeBytes(values);
    int pageChecksums = body.size() <= 4096 ? 0 : 4 * ((body.size() + 4095) / 4096);
    file.put(new byte[] {(byte) 0x89, 'T', 'R', 'P', 1, 0});
    file.putInt(14 + pageChecksums + body.size()).put(new byte[pageChecksums]);
    return TrpFile.openUnchecked(file.put(body.toByteArray()).putInt(0).flip());
  }
}
