package kith;

/**
 * A call that was refused or failed. The objects it was given are as they were.
 *
 * @since 0.1
 */
public final class KithException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why the call failed. */
  private final ErrorCode code;

  KithException(ErrorCode code, String message) {
    super(message);
    this.code = code;
  }

  /** Why the call failed. */
  public ErrorCode code() {
    return code;
  }
}
