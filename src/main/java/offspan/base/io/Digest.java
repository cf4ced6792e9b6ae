package offspan.base.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import offspan.base.OffspanException;

/** A SHA-256 digest of a sequence of texts. */
public final class Digest {
  private final MessageDigest digest;

  public Digest() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  public Digest add(String text) {
    digest.update((text.length() + ":" + text).getBytes(UTF_8));
    return this;
  }

  /** Adds what a file holds. */
  public Digest addContent(Path file) {
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      return add(Long.toString(in.transferTo(OutputStream.nullOutputStream())));
    } catch (IOException e) {
      throw OffspanException.io("read", file, e);
    }
  }

  /** The first 128 bits, in hexadecimal. */
  public String finish() {
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }
}
