package trpkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static trpkit.Fixtures.assertFails;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import trpkit.TrpException.Code;

class TrpFileTest {
  @Test
  void mappedFilesGiveTheAnswersOfTheConformanceSuite() throws IOException {
    List<Path> scripts;
    try (Stream<Path> files = Files.walk(Fixtures.FOLDER)) {
      scripts = files.filter(file -> file.toString().endsWith(".answers")).toList();
    }
    assertTrue(scripts.size() > 40);
    for (Path script : scripts) {
      String name = script.getFileName().toString().replace(".answers", ".trp");
      Path beside = script.resolveSibling(name);
      Conformance program = new Conformance();
      program.use(TrpFile.open(Files.exists(beside) ? beside : Fixtures.FOLDER.resolve(name)));
      List<String> lines = Files.readAllLines(script);
      for (int i = 0; i < lines.size(); i += 2) {
        assertEquals(lines.get(i + 1), program.answer(lines.get(i)), script + ": " + lines.get(i));
      }
    }
  }

  @Test
  void readsABufferFromItsPositionToItsLimitAndLeavesItAsItWas() {
    byte[] bytes = Fixtures.bytes("example");
    ByteBuffer buffer = ByteBuffer.allocateDirect(200).put(7, bytes).asReadOnlyBuffer();
    buffer.position(7).limit(7 + bytes.length);
    TrpFile file = TrpFile.open(buffer);
    assertEquals(List.of(7, bytes.length), List.of(buffer.position(), buffer.remaining()));
    assertEquals(ByteOrder.BIG_ENDIAN, buffer.order());
    buffer.limit(0);
    assertEquals(2, file.textKeys().rank("to"));
  }

  @Test
  void theChecksumCanBeWaived(@TempDir Path folder) throws IOException {
    byte[] bytes = Fixtures.bytes("example");
    bytes[bytes.length - 1] ^= 1;
    Path path = Files.write(folder.resolve("a.trp"), bytes);
    assertFails(Code.CHECKSUM, () -> TrpFile.open(path));
    assertEquals(3, TrpFile.openUnchecked(path).textKeys().size());
  }

  @Test
  void anEmptyFileIsNotTrp(@TempDir Path folder) {
    assertFails(Code.NOT_TRP, () -> TrpFile.open(Files.createFile(folder.resolve("a.trp"))));
  }

  @Test
  void keysOfTheWrongTypeAreRefused() {
    assertFails(Code.NOT_A_DICTIONARY, () -> Fixtures.open("scalar").textKeys());
    assertFails(Code.KEY_CODEC, () -> Fixtures.open("example").longKeys());
    assertFails(Code.KEY_CODEC, () -> Fixtures.open("int-keys").textKeys());
    assertFails(Code.KEY_CODEC, () -> Fixtures.open("int-keys").root().get("10"));
    assertEquals(KeyCodec.SHA1, Fixtures.open("sha1-keys").keyCodec());
  }

  @Test
  void theLimitRefusesALargeValueButNotItsParts() {
    TrpFile file = Fixtures.open("example");
    assertFails(Code.LIMIT, () -> file.withLimit(38).root().decode());
    assertEquals(file.root().decode(), file.withLimit(39).root().decode());
    assertFails(Code.LIMIT, () -> file.withLimit(12).textKeys().asMap().get("ten"));
    assertEquals(List.of(true, "x"), file.withLimit(13).textKeys().asMap().get("ten"));
  }
}
