package kith;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;

/** Text as the C library takes and gives it. */
final class Text {
  /** What the JDK itself turns file names into bytes with. */
  private static final Charset FILE_NAMES =
      Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));

  private Text() {}

  static String decode(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8);
  }

  /** The file's name with a final NUL. Only the default file system has names that C can open. */
  static byte[] encode(Path path) {
    String name = Objects.requireNonNull(path, "path").toFile().getPath();
    if (!FILE_NAMES.newEncoder().canEncode(name)) {
      throw Checks.invalid("the locale's encoding, " + FILE_NAMES + ", cannot spell " + name);
    }
    byte[] bytes = name.getBytes(FILE_NAMES);
    return Arrays.copyOf(bytes, bytes.length + 1);
  }
}
