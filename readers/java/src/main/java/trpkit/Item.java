package trpkit;

/** A value that has been found but not decoded. {@link Value} is its public face. */
sealed interface Item permits Scalar, Container {
  Value.Kind kind();
}
