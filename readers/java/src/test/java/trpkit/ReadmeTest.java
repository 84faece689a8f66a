package trpkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
  private static String block(String readme, String language) {
    return readme.split("```" + language + "\\R")[1].split("```")[0];
  }

  @Test
  void theExamplePrintsWhatTheReadmeSays(@TempDir Path folder) throws Exception {
    String readme = Files.readString(Path.of("README.md"));
    Path source = Files.writeString(folder.resolve("Example.java"), block(readme, "java"));
    Process example =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                "target/classes",
                source.toString(),
                Fixtures.FOLDER.resolve("level-2/example-weights.trp").toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String printed = new String(example.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(block(readme, "text").lines().toList(), printed.lines().toList());
    assertEquals(0, example.waitFor());
  }
}
