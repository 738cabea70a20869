package kith;

import java.nio.Buffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.Objects;

/** Checks a buffer for C, and gives a view of its remaining elements alone. */
final class Buffers {
  private Buffers() {}

  static Buffer input(Buffer buffer, String name) {
    if (!Objects.requireNonNull(buffer, name).isDirect()) {
      throw Checks.invalid(name + " must be a direct buffer");
    }
    if (orderOf(buffer) != ByteOrder.nativeOrder()) {
      throw Checks.invalid(name + " must be in ByteOrder.nativeOrder()");
    }
    return buffer.slice();
  }

  static Buffer output(Buffer buffer, String name) {
    if (Objects.requireNonNull(buffer, name).isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    return input(buffer, name);
  }

  private static ByteOrder orderOf(Buffer buffer) {
    if (buffer instanceof DoubleBuffer) {
      return ((DoubleBuffer) buffer).order();
    }
    if (buffer instanceof FloatBuffer) {
      return ((FloatBuffer) buffer).order();
    }
    if (buffer instanceof IntBuffer) {
      return ((IntBuffer) buffer).order();
    }
    return buffer instanceof LongBuffer ? ((LongBuffer) buffer).order() : ByteOrder.nativeOrder();
  }
}
