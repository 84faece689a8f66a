/**
 * Queries a {@code .trp} file, a packed dictionary or JSON document, where it lies. Start at {@link
 * trpkit.TrpFile}.
 *
 * <p>Files, dictionaries, entries and values are safe for concurrent use. A stream or an iterator
 * belongs to one thread. A file is checked as it is read, so any method may throw a {@link
 * trpkit.TrpException}.
 */
package trpkit;
