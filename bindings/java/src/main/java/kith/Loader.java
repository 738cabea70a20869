package kith;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Loads the native libraries, which the JAR carries by platform. */
final class Loader {
  private static final String LIBRARY = System.mapLibraryName("kith_jni");
  private static boolean loaded;

  private Loader() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    String folder = System.getProperty("kith.library.path");
    if (folder != null) {
      System.load(Path.of(folder, LIBRARY).toAbsolutePath().toString());
    } else {
      loadFromJar(platform());
    }
    loaded = true;
  }

  private static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT).replace(" ", "");
    return system + "-" + System.getProperty("os.arch").replace("amd64", "x86_64");
  }

  private static void loadFromJar(String platform) {
    String prefix = "/META-INF/native/" + platform + "/";
    try (InputStream index = Loader.class.getResourceAsStream(prefix + "index")) {
      if (index == null) {
        throw new UnsatisfiedLinkError("Kith does not support " + platform
            + ": this JAR has no native library for it. Build one from source and name its folder"
            + " in the system property kith.library.path.");
      }
      String names = new String(index.readAllBytes(), StandardCharsets.UTF_8);
      unpackAndLoad(prefix, names.lines().toList());
    } catch (IOException cause) {
      throw failure("Kith could not unpack its native libraries; check java.io.tmpdir", cause);
    }
  }

  /** A loaded library outlives its file, so nothing is left behind even if the JVM is killed. */
  private static void unpackAndLoad(String prefix, List<String> names) throws IOException {
    Path folder = Files.createTempDirectory("kith").toAbsolutePath();
    try {
      for (String name : names) {
        try (InputStream bytes = Loader.class.getResourceAsStream(prefix + name)) {
          Files.copy(bytes, folder.resolve(name));
        }
      }
      System.load(folder.resolve(LIBRARY).toString());
    } catch (UnsatisfiedLinkError cause) {
      throw failure("Kith's native library does not load here. It needs glibc, libstdc++ and a"
          + " java.io.tmpdir that allows programs", cause);
    } finally {
      for (String name : names) {
        Files.deleteIfExists(folder.resolve(name));
      }
      Files.delete(folder);
    }
  }

  private static UnsatisfiedLinkError failure(String message, Throwable cause) {
    UnsatisfiedLinkError error = new UnsatisfiedLinkError(message + ": " + cause.getMessage());
    error.initCause(cause);
    return error;
  }
}
