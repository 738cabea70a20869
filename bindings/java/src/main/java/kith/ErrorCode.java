package kith;

/**
 * Why a call failed. Later versions may add more.
 *
 * @since 0.1
 */
public enum ErrorCode {
  /** An argument breaks the method's contract. */
  INVALID_ARGUMENT(Native.KITH_ERROR_INVALID_ARGUMENT),
  /** The call cannot serve this dimension, metric or method. */
  UNSUPPORTED(Native.KITH_ERROR_UNSUPPORTED),
  /** The job would pass the memory limit, or its result would not fit a Java array. */
  MEMORY_LIMIT(Native.KITH_ERROR_MEMORY_LIMIT),
  /** The system refused an allocation. */
  OUT_OF_MEMORY(Native.KITH_ERROR_OUT_OF_MEMORY),
  /** The call was cancelled or its thread interrupted. */
  CANCELLED(Native.KITH_ERROR_CANCELLED),
  /** An id is not in the index. */
  UNKNOWN_ID(Native.KITH_ERROR_UNKNOWN_ID),
  /** An id is given twice, or is in the index already. */
  DUPLICATE_ID(Native.KITH_ERROR_DUPLICATE_ID),
  /** A file could not be read or written. */
  IO(Native.KITH_ERROR_IO),
  /** Saved data is foreign, truncated or altered. */
  BAD_FORMAT(Native.KITH_ERROR_BAD_FORMAT),
  /** Saved data comes from a later version of Kith. */
  NEWER_FORMAT(Native.KITH_ERROR_NEWER_FORMAT),
  /** A fault in Kith itself. */
  INTERNAL(Native.KITH_ERROR_INTERNAL);

  final int value;

  ErrorCode(int value) {
    this.value = value;
  }

  static ErrorCode of(int value) {
    for (ErrorCode code : values()) {
      if (code.value == value) {
        return code;
      }
    }
    return INTERNAL;
  }
}
